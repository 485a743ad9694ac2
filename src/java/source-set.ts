import type { ClassFile } from "../classfile/structure/class-file.js";
import type { Classpath } from "../classpath/classpath.js";
import type { ClassLookup, Definition } from "../scene/definition.js";
import { packageOf, withoutPackage } from "../scene/descriptor.js";
import { unlessBadInput } from "../support/diagnostic.js";
import { append, obtain } from "../support/maps.js";
import { BinaryClass } from "./names/binary-class.js";
import type { ClassFinder, ClassSymbol } from "./names/class-symbol.js";
import { JDK_DEFINITIONS } from "./names/jdk-definitions.js";
import { findCanonical } from "./names/resolve.js";
import { definitionInSource } from "./names/source-definition.js";
import { SourceUnit } from "./names/source-unit.js";
import { parseJava } from "./syntax/parse.js";

export interface SourceInput {
  readonly file: string;
  read(): string;
}

/** Trees take about ten times the room of their text, and each thread keeps its own. */
const CACHED_CHARACTERS = 2_000_000;
/** Up to this many files, folders need not be named after packages for a class to be found in any of them. */
const FEW_FILES = 200;
const TOP_LEVEL_NAME = /^(?:[@\w](?:[^\r\n{]|(?<=[(=] ?)\{)*?[\s@]|@)?(?:class|interface|enum|record)\s+([^\s<({]+)/gm;

/**
 * Finds classes among the sources of a run, then on the classpath. A source is parsed when it is first needed. A bad
 * one is reported when it is worked on itself; until then it is only a class that cannot be found.
 */
export class SourceSet implements ClassLookup, ClassFinder {
  private readonly byFileName = new Map<string, SourceInput[]>();
  private readonly byFolder = new Map<string, SourceInput[]>();
  private readonly declarersByPackage = new Map<string, Map<string, SourceInput[]>>();
  private readonly units = new Map<SourceInput, SourceUnit>();
  private readonly classes = new Map<string, ClassSymbol | undefined>();
  private readonly packages = new Map<string, boolean>();
  private cachedCharacters = 0;
  /** The source that is being worked on, as long as no search has found a class in it. */
  private unshared?: SourceInput;

  constructor(
    private readonly inputs: readonly SourceInput[],
    readonly classpath: Classpath,
  ) {
    for (const input of inputs) {
      const [, folder = "", name = ""] = /^(.*?)\/?([^/]*?)(?:\.\w+)?$/s.exec(input.file.replaceAll("\\", "/")) ?? [];
      append(this.byFileName, name, input);
      append(this.byFolder, `/${folder}`, input);
    }
  }

  /**
   * Parses a source, or throws an `InputError`. This starts the work on a new file: symbols from before may be
   * dropped, and are then no longer the same objects as the ones found later.
   */
  open(input: SourceInput, text?: string): SourceUnit {
    // Most sources are needed by no other. Dropping them at once spares the collector from moving their trees.
    if (this.unshared && this.unshared !== input) {
      this.cachedCharacters -= this.units.get(this.unshared)?.source.text.length ?? 0;
      this.units.delete(this.unshared);
      this.unshared = undefined;
    }
    if (this.cachedCharacters > CACHED_CHARACTERS) {
      this.units.clear();
      this.classes.clear();
      this.cachedCharacters = 0;
    }
    if (!this.units.has(input)) this.unshared = input;
    return this.unitOf(input, text);
  }

  findClass(binaryName: string): ClassSymbol | undefined {
    let symbol = this.classes.get(binaryName);
    if (symbol || this.classes.has(binaryName)) return symbol;
    symbol = this.findInSources(binaryName) ?? this.findOnClasspath(binaryName);
    this.classes.set(binaryName, symbol);
    return symbol;
  }

  hasSourcesIn(packageName: string): boolean {
    const ending = `/${packageName.replaceAll(".", "/")}`;
    return obtain(this.packages, ending, () => [...this.byFolder.keys()].some((folder) => folder.endsWith(ending)));
  }

  findCompiled(binaryName: string): ClassFile | undefined {
    return unlessBadInput(() => this.classpath.findOutsideJdk(binaryName));
  }

  definitionOf(annotationType: string): Definition | undefined {
    const symbol = this.findClass(annotationType);
    if (symbol?.medium === "source") return definitionInSource(symbol);
    return this.classpath.definitionOf(annotationType) ?? JDK_DEFINITIONS.get(annotationType);
  }

  binaryNameOf(dottedName: string): string | undefined {
    return findCanonical(dottedName, this)?.name;
  }

  private unitOf(input: SourceInput, text?: string): SourceUnit {
    let unit = this.units.get(input);
    if (!unit) {
      const source = { file: input.file, text: text ?? input.read() };
      unit = new SourceUnit(source, parseJava(source), this);
      this.units.set(input, unit);
      this.cachedCharacters += source.text.length;
    }
    return unit;
  }

  private findOnClasspath(binaryName: string): ClassSymbol | undefined {
    return unlessBadInput(() => {
      const file = this.classpath.find(binaryName);
      return file && new BinaryClass(file, this);
    });
  }

  private findInSources(binaryName: string): ClassSymbol | undefined {
    const packageName = packageOf(binaryName);
    const inPackage = withoutPackage(binaryName);
    const topLevelName = inPackage.replace(/(?<=.)\$.*/, "");
    const search = (candidates: readonly SourceInput[] | undefined) => {
      for (const input of candidates ?? []) {
        const unit = unlessBadInput(() => (this.mayBeIn(input, packageName) ? this.unitOf(input) : undefined));
        const found = unit?.topLevel.find(({ name }) => name === binaryName) ?? unit?.classes.get(binaryName);
        if (found && input === this.unshared) this.unshared = undefined;
        if (found) return found;
      }
      return undefined;
    };
    return (
      search(this.byFileName.get(topLevelName)) ??
      search(this.byFileName.get(inPackage)) ??
      search(this.declarersIn(packageName).get(topLevelName))
    );
  }

  private mayBeIn(input: SourceInput, packageName: string): boolean {
    return this.inputs.length <= FEW_FILES || this.units.has(input) || mayDeclarePackage(input.read(), packageName);
  }

  /** Finds the top-level classes that are not named after their file, by a look at the text. */
  private declarersIn(packageName: string): Map<string, SourceInput[]> {
    const key = this.inputs.length <= FEW_FILES ? "" : `/${packageName.replaceAll(".", "/")}`;
    let declarers = this.declarersByPackage.get(key);
    if (declarers) return declarers;
    declarers = new Map();
    for (const [folder, inputs] of this.byFolder) {
      if (!folder.endsWith(key)) continue;
      for (const input of inputs) {
        const text = this.units.get(input)?.source.text ?? unlessBadInput(() => input.read()) ?? "";
        // The name is copied, since a slice would keep the whole text alive.
        for (const [, name = ""] of text.matchAll(TOP_LEVEL_NAME)) append(declarers, structuredClone(name), input);
      }
    }
    this.declarersByPackage.set(key, declarers);
    return declarers;
  }
}

function mayDeclarePackage(text: string, packageName: string): boolean {
  const declared = /^package ([\w.]+);/m.exec(text)?.[1];
  return declared === undefined || declared === packageName;
}

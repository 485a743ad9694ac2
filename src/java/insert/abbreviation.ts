import type { Annotation, EnumValue } from "../../scene/annotation.js";
import type { Definition } from "../../scene/definition.js";
import { dottedName, packageOf, qualify, withoutPackage } from "../../scene/descriptor.js";
import { type ClassSymbol, canonicalName } from "../names/class-symbol.js";
import { memberClass, onDemandImports, resolveSimpleName } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { tokenize } from "../syntax/lexer.js";
import type { ClassSpelling } from "../syntax/print-java-annotation.js";

/** Chooses between simple and full names in one file. A simple name is used only where it changes no meaning. */
export class Abbreviation implements ClassSpelling {
  /** The full names of the types that are written by their simple names. */
  private readonly short = new Set<string>();
  private knownWords?: { annotations: Set<string>; others: Set<string> };

  constructor(
    private readonly unit: SourceUnit,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly readsComments: boolean,
  ) {}

  /** Abbreviates these annotations and their enum types where it can. `owners` are the classes that will hold them. */
  shorten(annotations: readonly Annotation[], owners: ReadonlySet<SourceClass>): void {
    const types = new Set(annotations.map(({ type }) => type));
    const wanted = new Set([...types].flatMap((type) => this.namesNeededBy(type)));
    const rivals = [...wanted, ...[...this.definitions.keys()].map(dottedName)];
    for (const name of wanted) {
      const simple = withoutPackage(name);
      const hasRival = rivals.some(
        (other) => other !== name && other.endsWith(simple) && withoutPackage(other) === simple,
      );
      if (!hasRival && this.isFree(name, owners)) this.short.add(name);
    }
  }

  /** Whether an import would give the simple name this meaning in the owners, and change no other. */
  isFree(name: string, owners: ReadonlySet<SourceClass>): boolean {
    return this.canImport(name) && !this.isTaken(name, owners);
  }

  /** The imports that an annotation type needs and the file lacks. */
  importsFor(type: string): string[] {
    const isMissing = (name: string) =>
      this.short.has(name) && !["", "java.lang"].includes(packageOf(name)) && !this.isImported(name);
    return this.namesNeededBy(type).filter(isMissing);
  }

  annotationType(binaryName: string): string {
    const name = this.fullName(binaryName);
    return this.short.has(name) ? withoutPackage(name) : name;
  }

  enumType({ type, qualifier }: EnumValue): string {
    const name = this.fullName(type);
    const written = qualifier && dottedName(qualifier);
    if (!written || written === name) return written ?? this.annotationType(type);
    const prefix = name.slice(0, -written.length - 1);
    const first = `${prefix}.${written.split(".")[0]}`;
    const resolves =
      this.short.has(first) || this.isImported(first) || this.isOnDemand(first) || !name.endsWith(`.${written}`);
    return resolves ? written : this.annotationType(type);
  }

  /** A `$` may be part of a class's own name. */
  readonly fullName = (binaryName: string): string => {
    const symbol = binaryName.includes("$") ? this.unit.finder.findClass(binaryName) : undefined;
    return symbol ? canonicalName(symbol) : dottedName(binaryName);
  };

  private namesNeededBy(type: string): string[] {
    const elements = this.definitions.get(type)?.elements ?? [];
    return [type, ...elements.flatMap((element) => (element.type.kind === "enum" ? element.type.name : []))].map(
      this.fullName,
    );
  }

  private isImported(name: string): boolean {
    return this.unit.node.imports.some(
      (each) => each.form === "single" && each.name === name && (this.readsComments || !each.comment),
    );
  }

  private isOnDemand(name: string): boolean {
    return [this.unit.packageName, "java.lang", ...onDemandImports(this.unit)].includes(packageOf(name));
  }

  /** Nothing can be imported from the default package, nor a private class even into its own file. */
  private canImport(name: string): boolean {
    if (this.unit.packageName === "" && /^\p{Lu}[^.]*\./u.test(name)) return false;
    const declared = [...this.unit.classes.values()].find((each) => each.simpleName === withoutPackage(name));
    for (let each = declared; each; each = each.outer) if (each.visibility === "private") return false;
    return true;
  }

  private isTaken(name: string, owners: ReadonlySet<SourceClass>): boolean {
    const { unit } = this;
    const simple = withoutPackage(name);
    const isOther = (symbol: ClassSymbol | undefined) => symbol !== undefined && canonicalName(symbol) !== name;
    for (const owner of owners) {
      for (let each: SourceClass | undefined = owner; each; each = each.outer) {
        if (isOther(memberClass(each, simple))) return true;
      }
    }
    if (packageOf(name) === "java.lang" && isOther(unit.finder.findClass(qualify(unit.packageName, simple)))) {
      return true;
    }
    if (!unit.source.text.includes(simple) && !unit.source.text.includes("\\u")) return false;
    for (const each of unit.classes.values()) {
      const generic = [each.node, ...each.node.members.filter((member) => member.kind === "Method")];
      if (generic.some(({ typeParameters }) => typeParameters.some((parameter) => parameter.name === simple))) {
        return true;
      }
      if (each.simpleName === simple && isOther(each)) return true;
    }
    if (this.isImported(name)) return false;
    if (
      unit.node.imports.some(
        (each) => each.form === "single" && each.name !== name && withoutPackage(each.name) === simple,
      )
    ) {
      return true;
    }
    // An import would capture the uses that the file already makes of the name.
    if (!this.words.annotations.has(simple) && !this.words.others.has(simple)) return false;
    const meaning = resolveSimpleName(simple, unit.scope);
    return meaning.kind === "class" ? isOther(meaning.symbol) : !this.isOnDemand(name) && this.words.others.has(simple);
  }

  /** The names that the file uses without a dot in front. */
  private get words(): { annotations: Set<string>; others: Set<string> } {
    if (this.knownWords) return this.knownWords;
    const tokens = tokenize(this.unit.source);
    this.knownWords = { annotations: new Set(), others: new Set() };
    for (const index of tokens.unqualifiedNames()) {
      this.knownWords[tokens.typeAt(index - 1) === "@" ? "annotations" : "others"].add(tokens.textAt(index));
    }
    return this.knownWords;
  }
}

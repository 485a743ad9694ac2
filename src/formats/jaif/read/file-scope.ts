import type { ClassLookup, Definition } from "../../../scene/definition.js";
import { qualify, withoutPackage } from "../../../scene/descriptor.js";
import { append } from "../../../support/maps.js";
import { nearest } from "../../../support/nearest.js";
import { binaryNameOf } from "../syntax/class-names.js";
import type { WrittenName } from "../syntax/clauses.js";
import type { JaifText } from "../syntax/jaif-text.js";
import { BUILT_INS } from "./built-ins.js";

/** A set of annotation types, by each name that a use may give. */
export class NameIndex {
  readonly fullNames = new Set<string>();
  private readonly byOtherName = new Map<string, string[]>();

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name);
  }

  add(name: string): void {
    if (this.fullNames.has(name)) return;
    this.fullNames.add(name);
    for (const other of new Set([withoutPackage(name), name.replaceAll("$", ".")])) {
      append(this.byOtherName, other, name);
    }
  }

  matches({ text, quoted }: WrittenName): readonly string[] {
    if (this.fullNames.has(text)) return [text];
    return (!quoted && this.byOtherName.get(text)) || [];
  }
}

const BUILT_IN_NAMES = new NameIndex(BUILT_INS.map(({ name }) => name));

/** What all the JAIFs of one run share. */
export interface Run {
  readonly names: NameIndex;
  readonly definitions: Map<string, Definition>;
  /** The annotation types that some entry uses. */
  readonly used: Set<string>;
  readonly lookup?: ClassLookup;
}

/** Says what the names in one JAIF mean. */
export class FileScope {
  readonly own = new NameIndex();
  packageName = "";
  /** As for AFU, a definition further down does not make a short name ambiguous. */
  private above = new NameIndex();

  constructor(
    readonly source: JaifText,
    readonly run: Run,
  ) {}

  /** Starts another pass over the file. */
  rewind(): void {
    this.above = new NameIndex();
  }

  passDefinition(name: string): void {
    this.above.add(name);
  }

  hasPassed(name: string): boolean {
    return this.above.fullNames.has(name);
  }

  readonly className = (written: string): string => binaryNameOf(written, this.packageName, this.run.lookup);

  /** The full names that `name` may stand for, from the nearest source of definitions that has any. */
  candidates(name: WrittenName, isMeta = false): readonly string[] {
    const indexes = [this.above, this.own, BUILT_IN_NAMES, this.run.names];
    for (const index of isMeta ? [BUILT_IN_NAMES, ...indexes] : indexes) {
      const matches = index.matches(name);
      if (matches.length > 0) return matches;
    }
    return [];
  }

  /** The definition for a use. When there is none, an error is reported. */
  definitionOf(name: WrittenName, isMeta: boolean): Definition | undefined {
    const candidates = this.candidates(name, isMeta);
    const [fullName] = candidates;
    if (candidates.length > 1) {
      this.source.error(name.offset, `@${name.text} is ambiguous: write @${candidates.join(" or @")}`);
      return undefined;
    }
    const found = fullName === undefined ? this.lookUp(name) : this.known(fullName, isMeta);
    if (!found) this.source.error(name.offset, this.undefinedMessage(name.text));
    else if (!isMeta) this.use(found);
    return found;
  }

  private known(fullName: string, isMeta: boolean): Definition | undefined {
    const defined = this.run.definitions.get(fullName);
    const builtIn = BUILT_INS.find(({ name }) => name === fullName);
    return isMeta ? (builtIn ?? defined) : (defined ?? builtIn);
  }

  private use(definition: Definition): void {
    this.run.used.add(definition.name);
    if (!this.run.definitions.has(definition.name)) this.run.definitions.set(definition.name, definition);
  }

  private lookUp({ text, quoted }: WrittenName): Definition | undefined {
    const { lookup, definitions } = this.run;
    const find = (name: string) => definitions.get(name) ?? lookup?.definitionOf(name);
    if (quoted) return find(text);
    if (text.includes(".")) return find(text) ?? find(this.className(text));
    return find(qualify(this.packageName, text)) ?? find(text) ?? find(`java.lang.${text}`);
  }

  private undefinedMessage(name: string): string {
    const known = [...this.run.names.fullNames];
    const meant = nearest(name, name.includes(".") ? known : known.map(withoutPackage));
    const advice = `add 'annotation @${withoutPackage(name)}:' under its package`;
    return `@${name} is not defined; ${meant ? `did you mean @${meant}?` : advice}`;
  }
}

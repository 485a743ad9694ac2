import { dottedName, packageOf, qualify, withoutPackage } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { canonicalName } from "../names/class-symbol.js";
import { findCanonical, type Scope } from "../names/resolve.js";
import type { SourceUnit } from "../names/source-unit.js";
import { unneededImports } from "../strip/unneeded-imports.js";
import { tokenize } from "../syntax/lexer.js";
import type { ImportNode, Span } from "../syntax/tree.js";
import type { AnnotationNames } from "./annotation-names.js";

/** Spells the new annotations of one file, and works out which imports come and go. */
export class NewNames {
  readonly added: string[] = [];
  readonly removed: Set<ImportNode>;
  /** Whether each full name can be imported. */
  private readonly verdicts = new Map<string, boolean>();
  private readonly claimed = new Set<string>();

  /** `gone` is the text that goes, in source order. `unwanted` are simple names whose imports may be unused already. */
  constructor(
    private readonly unit: SourceUnit,
    private readonly names: AnnotationNames,
    private readonly gone: readonly Span[],
    unwanted: readonly string[],
  ) {
    this.removed = new Set(unneededImports(unit, gone, unwanted).filter(({ comment }) => !comment));
  }

  /** The simple name wherever that can mean this class, and else the full one. */
  spell(binaryName: string, scope: Scope): string {
    const name = dottedName(binaryName);
    const simple = withoutPackage(name);
    const hider = this.names.hiderOf(simple, scope);
    if (hider) return hider.kind === "class" && hider.symbol.name === binaryName ? simple : name;
    return obtain(this.verdicts, name, () => this.claim(name, simple)) ? simple : name;
  }

  private claim(name: string, simple: string): boolean {
    const { unit } = this;
    const imports = unit.node.imports.filter((each) => !each.comment && !this.removed.has(each));
    const single = imports.find((each) => each.form === "single" && withoutPackage(each.name) === simple);
    if (single?.name === name) return true;
    const declared = unit.topLevel.find(({ simpleName }) => simpleName === simple);
    if (declared || this.claimed.has(simple)) return declared?.name === name;
    const providers = single ? [single.name] : this.providersOf(simple, imports);
    const isMeantAlready = providers.length === 1 && providers[0] === name;
    if (!isMeantAlready && this.isUsedInCode(simple)) return false;
    // All that kept the old import is a link in a comment, which is best left to lead to the new class.
    if (single) this.removed.add(single);
    if (!isMeantAlready && name !== simple && packageOf(name) !== unit.packageName) this.added.push(name);
    this.claimed.add(simple);
    return true;
  }

  /** The classes that a simple name may mean without a single import. */
  private providersOf(simple: string, imports: readonly ImportNode[]): string[] {
    const { finder, packageName } = this.unit;
    const neighbour = finder.findClass(qualify(packageName, simple));
    if (neighbour) return [neighbour.name];
    const containers = imports.filter(({ form }) => form === "on-demand").map(({ name }) => name);
    return containers.flatMap((each) => findCanonical(`${each}.${simple}`, finder) ?? []).map(canonicalName);
  }

  private isUsedInCode(simple: string): boolean {
    const { source, node } = this.unit;
    const passedOver = [...node.imports, ...this.gone];
    const starts = new Set(this.gone.map(({ start }) => start));
    const isLeft = (offset: number) =>
      !starts.has(offset - 1) && !passedOver.some(({ start, end }) => start <= offset && offset < end);
    // Tokens are needed only to tell code from comments, and most files have the word nowhere else.
    const words = source.text.matchAll(new RegExp(`(?<![\\w$.])${simple.replaceAll("$", "\\$")}(?![\\w$])`, "g"));
    if (![...words].some(({ index }) => isLeft(index)) && !source.text.includes("\\u")) return false;
    const tokens = tokenize(source);
    return [...tokens.unqualifiedNames()].some((at) => tokens.textAt(at) === simple && isLeft(tokens.startAt(at)));
  }
}

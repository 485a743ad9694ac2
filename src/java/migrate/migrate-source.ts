import type { Annotation } from "../../scene/annotation.js";
import { dottedName, innermostName, packageOf } from "../../scene/descriptor.js";
import type { Translator } from "../../scene/translation.js";
import { sortedImportLines } from "../imports/import-lines.js";
import { SourceUnit } from "../names/source-unit.js";
import { parseJava, reparsed } from "../syntax/parse.js";
import { fullSpelling, printJavaAnnotation } from "../syntax/print-java-annotation.js";
import type { ImportNode, Span } from "../syntax/tree.js";
import { NewNames } from "./new-names.js";
import { type Move, type Plan, planMoves } from "./plan.js";
import { splitDeclaration } from "./split-declarations.js";
import { edited, type TextEdit } from "./text-edits.js";

export interface SourceMigration {
  readonly text: string;
  readonly moves: readonly Move[];
  /** Imports of old annotations that have to stay, although no annotation that stays is the reason. */
  readonly lingering: readonly { readonly name: string; readonly line: number }[];
}

/** Rewrites the annotations of a source that have a translation, and its imports. Every other byte stays. */
export function migrateSource(original: SourceUnit, translator: Translator): SourceMigration {
  const { unit, moves, staying } = planWithSplits(original, translator);
  const { text, file } = unit.source;
  const imported = [...translator.concerns].filter((type) => unit.node.imports.some((each) => provides(each, type)));
  if (moves.length + imported.length === 0) return { text, moves, lingering: [] };
  const made = moves.flatMap((move) => (move.change ? { ...move.change, ...move.written } : []));
  const gone = made.map(({ node, keepsValues }) => ({
    start: node.start,
    end: keepsValues ? valuesStart(text, node) : node.end,
  }));
  const names = new NewNames(unit, gone, imported.map(innermostName));
  const edits: TextEdit[] = [];
  const removed: Span[] = [];
  for (const { node, scope, annotation, keepsValues, isRenamed, offsets } of made) {
    if (!isRenamed) removed.push(node);
    if (!isRenamed && offsets.length === 0) continue;
    const values = keepsValues ? text.slice(valuesStart(text, node), node.end) : "";
    const printed = print(keepsValues ? { ...annotation, elements: [] } : annotation, (name) =>
      names.spell(name, scope),
    );
    if (isRenamed) edits.push({ start: node.start, end: node.end, text: printed + values });
    for (const offset of offsets) edits.push(insertion(text, offset, printed + values));
  }
  const added = names.added.map((name) => ({ name, form: "single", isStatic: false }) as const);
  for (const line of sortedImportLines(text, unit.node, added)) {
    edits.push({ start: line.offset, end: line.offset, text: line.text });
  }
  const cut = new Set([...removed, ...names.removed]);
  const keptEnds = unit.node.annotations.flatMap(({ node }) => (cut.has(node) ? [] : node.end));
  const old = unit.node.imports.filter((each) => !each.comment && imported.some((type) => provides(each, type)));
  const lingering = unexplained(
    old.filter((each) => !cut.has(each) && (each.form === "single" || made.some(({ type }) => provides(each, type)))),
    staying,
  );
  const result = edited(text, edits, [...cut], keptEnds);
  return {
    text: result === text ? text : reparsed({ file, text: result }, "with the new annotations"),
    moves,
    lingering: lingering.map(({ name, form, start }) => ({
      name: form === "single" ? name : `${name}.*`,
      line: unit.lines.lineOf(start),
    })),
  };
}

/** Variables that cannot share the new annotation are first declared apart. */
function planWithSplits(unit: SourceUnit, translator: Translator): Plan & { readonly unit: SourceUnit } {
  const plan = planMoves(unit, translator);
  const splits = plan.shared.flatMap((holder) => splitDeclaration(unit.source.text, holder));
  if (splits.length === 0) return { ...plan, unit };
  const source = { ...unit.source, text: edited(unit.source.text, splits) };
  const apart = new SourceUnit(source, parseJava(source), unit.finder);
  return { ...planMoves(apart, translator), unit: apart };
}

function valuesStart(text: string, { start }: Span): number {
  return text.indexOf("(", start);
}

function print(annotation: Annotation, spell: (binaryName: string) => string): string {
  return printJavaAnnotation(annotation, fullSpelling(spell));
}

/** An annotation follows a dot directly, and stands apart from the type that it is in front of the brackets of. */
function insertion(text: string, offset: number, annotation: string): TextEdit {
  const needsSpace = /[[.]/.test(text.charAt(offset)) && /\S/.test(text.charAt(offset - 1));
  return { start: offset, end: offset, text: `${needsSpace ? " " : ""}${annotation} ` };
}

function provides({ name, form }: ImportNode, type: string): boolean {
  return name === (form === "single" ? dottedName(type) : packageOf(type));
}

/** Of the old imports that stay, those that no annotation explains. One that is not found may come from any `*`. */
function unexplained(imports: readonly ImportNode[], staying: ReadonlySet<string>): ImportNode[] {
  const isExplained = (each: ImportNode) =>
    [...staying].some((type) => provides(each, type) || (each.form !== "single" && !type.includes(".")));
  return imports.filter((each) => !isExplained(each));
}

import type { Translator } from "../../scene/translation.js";
import { sortedImportLines } from "../imports/import-lines.js";
import { SourceUnit } from "../names/source-unit.js";
import { parseJava, reparsed } from "../syntax/parse.js";
import { fullSpelling, printJavaAnnotation } from "../syntax/print-java-annotation.js";
import type { ImportNode, Span } from "../syntax/tree.js";
import type { AnnotationNames } from "./annotation-names.js";
import { NewNames } from "./new-names.js";
import { OldImports } from "./old-imports.js";
import { type Change, type Move, type Plan, planMoves } from "./plan.js";
import { splitDeclaration } from "./split-declarations.js";
import { edited, type TextEdit } from "./text-edits.js";
import { piecesOf } from "./written-annotation.js";

export interface SourceMigration {
  readonly text: string;
  readonly moves: readonly Move[];
  /** Imports of old annotations that have to stay, although no annotation that stays is the reason. */
  readonly lingering: readonly ImportNode[];
}

interface Made extends Move {
  readonly change: Change;
  /** The text of the old annotation, around the comments in it that stay. */
  readonly pieces: readonly Span[];
}

/** Rewrites the annotations of a source that have a translation, and its imports. Every other byte stays. */
export function migrateSource(original: SourceUnit, translator: Translator, known: AnnotationNames): SourceMigration {
  const { unit, moves, staying } = planWithSplits(original, (each) => planMoves(each, translator, known));
  const { text, file } = unit.source;
  const old = new OldImports(unit.node, translator.concerns);
  if (moves.length + old.simpleNames.length === 0) return { text, moves, lingering: [] };
  const made = moves.flatMap(({ written, place, change }): Made | [] => {
    if (!change) return [];
    return {
      written,
      place,
      change,
      pieces: change.keepsValues ? [written.node] : piecesOf(unit.source, written.node),
    };
  });
  const gone = [
    ...made.map((each) => ({ start: each.written.node.start, end: keptFrom(text, each) })),
    ...old.commentedUses,
  ];
  const names = new NewNames(
    unit,
    known,
    gone.sort((a, b) => a.start - b.start),
    old.simpleNames,
  );
  const edits = made.flatMap((each) => editsFor(text, each, names));
  const added = names.added.map((name) => ({ name, form: "single", isStatic: false }) as const);
  for (const line of sortedImportLines(text, unit.node, added)) {
    edits.push({ start: line.offset, end: line.offset, text: line.text });
  }
  const cuts = made.flatMap(({ pieces, change }) => (change.isRenamed ? pieces.slice(0, -1) : pieces));
  const cutEnds = new Set(cuts.map(({ end }) => end));
  const keptEnds = unit.node.annotations.flatMap(({ node }) => (cutEnds.has(node.end) ? [] : node.end));
  const result = edited(text, edits, [...cuts, ...names.removed], keptEnds);
  return {
    text: result === text ? text : reparsed({ file, text: result }, "with the new annotations"),
    moves,
    lingering: old.lingering(names.removed, staying, new Set(made.map(({ written }) => written.type))),
  };
}

/** Variables that cannot share the new annotation are first declared apart. */
function planWithSplits(unit: SourceUnit, planFor: (unit: SourceUnit) => Plan): Plan & { readonly unit: SourceUnit } {
  const plan = planFor(unit);
  const splits = plan.shared.flatMap((holder) => splitDeclaration(unit.source.text, holder));
  if (splits.length === 0) return { ...plan, unit };
  const source = { ...unit.source, text: edited(unit.source.text, splits) };
  const apart = new SourceUnit(source, parseJava(source), unit.finder);
  return { ...planFor(apart), unit: apart };
}

/** Where the part of the old annotation's text starts that the new one takes over. */
function keptFrom(text: string, { written: { node }, change: { keepsValues } }: Made): number {
  return keepsValues ? text.indexOf("(", node.start) : node.end;
}

function editsFor(text: string, made: Made, names: NewNames): TextEdit[] {
  const { node, scope } = made.written;
  const { annotation, keepsValues, isRenamed, offsets } = made.change;
  if (!isRenamed && offsets.length === 0) return [];
  const spelling = fullSpelling((name) => names.spell(name, scope));
  const printed = printJavaAnnotation(keepsValues ? { ...annotation, elements: [] } : annotation, spelling);
  const whole = printed + text.slice(keptFrom(text, made), node.end);
  const insertions = offsets.map((offset) => insertion(text, offset, whole));
  // Parentheses may have been all that parted the old annotation from the next word.
  const gap = /[\s@/[]/.test(text.charAt(node.end)) || whole.endsWith(")") ? "" : " ";
  const { start } = made.pieces.at(-1) ?? node;
  return isRenamed ? [{ start, end: node.end, text: whole + gap }, ...insertions] : insertions;
}

/** In front of brackets or dots, a space parts the annotation from the type. */
function insertion(text: string, offset: number, annotation: string): TextEdit {
  const needsSpace = /[[.]/.test(text.charAt(offset)) && /\S/.test(text.charAt(offset - 1));
  return { start: offset, end: offset, text: `${needsSpace ? " " : ""}${annotation} ` };
}

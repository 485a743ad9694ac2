// The imports of an insertion: where they were recorded, and otherwise in their sorted places.

import { withoutPackage } from "../../../scene/descriptor.js";
import type { ImportLayout } from "../../../scene/layout.js";
import { unlessBadInput } from "../../../support/diagnostic.js";
import { sortedImportLines } from "../../imports/import-lines.js";
import { type Import, importText } from "../../imports/sorted-place.js";
import type { SourceUnit } from "../../names/source-unit.js";
import { tokenize } from "../../syntax/lexer.js";
import { parseJava } from "../../syntax/parse.js";
import { lineEndAt, whiteSpaceAfter } from "../../syntax/source-text.js";
import type { ImportNode } from "../../syntax/tree.js";
import { importInComment } from "../comments.js";
import { type Fragment, Rank } from "../draft.js";
import { commentsBetween, labelled } from "./row.js";

/** The white space between two neighbours at the top of a file. */
export interface Opening extends Pick<ImportLayout, "after" | "before"> {
  readonly start: number;
  readonly end: number;
}

export function openingsIn({ source: { text }, node }: SourceUnit): Opening[] {
  const written = node.imports.filter(({ comment }) => !comment);
  const first = node.classes[0] ?? node.module;
  const parts = [
    ...(node.package ? [{ ...node.package, text: "package" }] : []),
    ...written.map((each) => ({ ...each, text: importText(each) })),
    { start: first?.start ?? text.length, end: text.length, text: "" },
  ];
  const items = parts.flatMap((part, index) => {
    const comments = commentsBetween(text, parts[index - 1]?.end ?? 0, part.start);
    const spans = labelled(comments).map(({ start, text, label }) => ({
      start,
      end: start + text.length,
      text: label,
    }));
    return [...spans, part];
  });
  return items.map(({ text: label, start }, index) => {
    const previous = items[index - 1];
    const from = previous?.end ?? 0;
    const end = Math.min(whiteSpaceAfter(text, from), start);
    return {
      start: from,
      end,
      after: previous?.text ?? "",
      before: start > (written.at(-1)?.start ?? -1) ? "" : label,
    };
  });
}

/** The imports in a record. It has none unless it holds nothing else. */
export function importsIn({ text }: ImportLayout): readonly ImportNode[] {
  const imports = unlessBadInput(() => parseJava({ file: "", text }))?.imports ?? [];
  const rest = imports.reduceRight((all, { start, end }) => all.slice(0, start) + all.slice(end), text);
  return /[^\s;]/.test(rest) ? [] : imports;
}

/** Those of the candidates that the texts of the annotations need. `classes` are all that those mention. */
export function neededImports(
  candidates: readonly Import[],
  texts: ReadonlySet<string>,
  classes: readonly string[],
): Import[] {
  const tokens = tokenize({ file: "", text: [...texts].join("\n") });
  const used = new Set(Array.from(tokens.unqualifiedNames(), (index) => tokens.textAt(index)));
  const supplies = (container: string) => (type: string) => type.replaceAll("$", ".").startsWith(`${container}.`);
  const hasValues = [...texts].some((text) => text.includes("("));
  return candidates.filter(({ name, form }) =>
    form === "single" ? used.has(withoutPackage(name)) : hasValues || classes.some(supplies(name)),
  );
}

/** A record is used whole or not at all: when its neighbours are still side by side, and all its imports are wanted. */
export function importFragments(
  unit: SourceUnit,
  wanted: readonly Import[],
  records: readonly ImportLayout[],
  inComments: boolean,
): Fragment[] {
  const { text } = unit.source;
  const rest = new Map(wanted.map((each) => [importText(each), each]));
  const openings = records.length > 0 ? openingsIn(unit) : [];
  const restored: Fragment[] = [];
  for (const record of records) {
    const opening = openings.find(({ after, before }) => after === record.after && before === record.before);
    const imports = importsIn(record).map(importText);
    if (!opening || imports.length === 0 || !imports.every((each) => rest.has(each))) continue;
    if (opening.after.startsWith("//") && !/^[ \t]*[\r\n]/.test(record.text)) continue;
    openings.splice(openings.indexOf(opening), 1);
    for (const each of imports) rest.delete(each);
    const content = record.text.replaceAll("\n", lineEndAt(text, opening.start));
    restored.push({ offset: opening.start, end: opening.end, rank: Rank.imports, order: 1, content });
  }
  const sorted = sortedImportLines(text, unit.node, [...rest.values()], inComments ? importInComment : undefined);
  return [...restored, ...sorted.map(({ offset, text }) => ({ offset, rank: Rank.imports, order: 0, content: text }))];
}

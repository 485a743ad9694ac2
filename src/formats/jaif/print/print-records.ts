// The lines that say how annotations were written. Without them, a JAIF means the same.

import { annotationKey, scalarsIn } from "../../../scene/annotation.js";
import { type ImportLayout, type Layout, layoutsOf } from "../../../scene/layout.js";
import type { Entry } from "../../../scene/scene.js";
import { groupBy } from "../../../support/maps.js";
import { quote } from "../syntax/quoting.js";
import { printQualifiedName } from "../syntax/spelling.js";
import { printWithNames } from "./print-annotation.js";

/** The lines that follow the clause which has these entries. Of equal entries, the first with a record counts. */
export function recordsOf(entries: readonly Entry[]): string[] {
  if (!entries.some((entry) => entry.layouts || hasNames(entry))) return [];
  return [...groupBy(entries, ({ annotation }) => annotationKey(annotation)).values()].flatMap((equal) => {
    const named = equal.find(hasNames);
    const layouts = equal.map(layoutsOf).find((each) => each.length > 0) ?? [];
    return [...(named ? [`with-names: ${printWithNames(named.annotation)}`] : []), ...layouts.map(printLayout)];
  });
}

function hasNames({ annotation }: Entry): boolean {
  if (annotation.elements.length === 0) return false;
  return scalarsIn(annotation).some((value) => "value" in value && value.expression !== undefined);
}

function printLayout({ type, checksum, text, before, order, lead, trail, margin }: Layout): string {
  const words = ["source-layout", printQualifiedName(type)];
  if (checksum !== undefined) words.push(`#${checksum}`);
  for (const [keyword, value] of Object.entries({ text, before, order, lead, trail })) {
    if (value !== undefined) words.push(keyword, typeof value === "string" ? quote(value) : String(value));
  }
  if (margin) words.push("margin");
  return words.join(" ");
}

export function printImportLayout({ text, after, before }: ImportLayout): string {
  return `source-imports ${quote(text)} after ${quote(after)} before ${quote(before)}`;
}

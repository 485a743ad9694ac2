// The lines that say how annotations were written. Without them, a JAIF means the same.

import { scalarsIn } from "../../../scene/annotation.js";
import type { Entry } from "../../../scene/scene.js";
import { printWithNames } from "./print-annotation.js";

/** The lines that follow the clause which has these entries. */
export function recordsOf(entries: readonly Entry[]): Iterable<string> {
  let lines: Set<string> | undefined;
  for (const { annotation } of entries) {
    if (annotation.elements.length === 0) continue;
    if (!scalarsIn(annotation).some((value) => "value" in value && value.expression !== undefined)) continue;
    lines ??= new Set();
    lines.add(`with-names: ${printWithNames(annotation)}`);
  }
  return lines ?? [];
}

import { countWhile } from "../../support/count-while.js";
import { without } from "../strip/removal.js";
import type { Span } from "../syntax/tree.js";

/** Puts `text` in place of a span, which is empty for an insertion. */
export interface TextEdit extends Span {
  readonly text: string;
}

/**
 * Applies edits, and takes out `removed` with the white space that only they needed. All address the original text.
 * `keptEnds` are the ends of the annotations that stay, edited or not.
 */
export function edited(
  text: string,
  edits: readonly TextEdit[],
  removed: readonly Span[] = [],
  keptEnds: readonly number[] = [],
): string {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const parts: string[] = [];
  const growths = [0];
  let position = 0;
  for (const { start, end, text: replacement } of sorted) {
    parts.push(text.slice(position, start), replacement);
    growths.push((growths.at(-1) ?? 0) + replacement.length - (end - start));
    position = end;
  }
  // What is inserted at either edge of a span stays outside it.
  const startOf = (offset: number) => offset + (growths[countWhile(sorted, ({ end }) => end <= offset)] ?? 0);
  const endOf = (offset: number) => offset + (growths[countWhile(sorted, ({ start }) => start < offset)] ?? 0);
  const spans = removed.map(({ start, end }) => ({ start: startOf(start), end: endOf(end) }));
  return without(parts.join("") + text.slice(position), spans, new Set(keptEnds.map(endOf)));
}

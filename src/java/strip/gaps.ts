import { whiteSpaceAfter, whiteSpaceBefore } from "../syntax/source-text.js";
import type { Span } from "../syntax/tree.js";
import type { Stripped } from "./strip-source.js";

/** A run of cuts with only white space between them, and what is left of it in the stripped text. */
export interface Gap {
  readonly cuts: Span[];
  /** The white space that is left. */
  readonly left: Span;
}

/** Stripping changes only the white space next to a cut, so the text between two gaps is found by its length. */
export function gapsOf(original: string, { text, cuts }: Stripped): Gap[] {
  const gaps: Gap[] = [];
  let position = 0;
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    const last = gaps.at(-1);
    if (last && cut.start <= position) last.cuts.push(cut);
    else {
      const start = (last?.left.end ?? 0) + whiteSpaceBefore(original, cut.start) - position;
      gaps.push({ cuts: [cut], left: { start, end: whiteSpaceAfter(text, start) } });
    }
    position = whiteSpaceAfter(original, cut.end);
  }
  return gaps;
}

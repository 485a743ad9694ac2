// Takes pieces out of a text, with the white space that only they needed.

import { blanksBefore, isLineStart, wouldMerge } from "../syntax/source-text.js";
import type { Span } from "../syntax/tree.js";

/** Something to remove, which may be one of several things in a comment. */
interface Removable extends Span {
  readonly comment?: Span;
}

const BLANKS = /[ \t]*/y;
const LINE_END = /\r\n?|\n|$/y;
const BLANK_LINE = /[ \t]*(?:\r\n?|\n)/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The spans to cut for `removed`. A comment goes as a whole when it holds nothing that is `kept`. */
export function spansOf(removed: readonly Removable[], kept: readonly Removable[]): Span[] {
  const keptComments = new Set(kept.map(({ comment }) => comment?.start));
  return removed.map((each) => (each.comment && !keptComments.has(each.comment.start) ? each.comment : each));
}

/** `keptEnds` has the ends of the annotations that stay. */
export function without(text: string, spans: readonly Span[], keptEnds: ReadonlySet<number>): string {
  const runs = joined(spans, (end, start) => (endOfMatch(BLANKS, text, end) ?? end) >= start);
  const cuts = joined(
    runs.map((run) => withWhiteSpace(text, run, keptEnds)),
    (end, start) => end >= start,
  );
  const parts: string[] = [];
  let position = 0;
  for (const { start, end } of cuts) {
    parts.push(text.slice(position, start));
    if (wouldMerge(text.charAt(start - 1), text.charAt(end))) parts.push(" ");
    const leavesBlankLines = followsBlankLine(text, start) && isLineStart(text, end);
    position = leavesBlankLines ? (endOfMatch(BLANK_LINE, text, end) ?? end) : end;
  }
  return parts.join("") + text.slice(position);
}

function joined(spans: readonly Span[], touch: (end: number, start: number) => boolean): Span[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && touch(last.end, start)) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

/** The reverse of how insertion spaces an annotation. */
function withWhiteSpace(text: string, run: Span, keptEnds: ReadonlySet<number>): Span {
  const start = blanksBefore(text, run.start);
  const end = endOfMatch(BLANKS, text, run.end) ?? run.end;
  const nextLine = endOfMatch(LINE_END, text, end);
  if (isLineStart(text, start)) return nextLine === undefined ? { start: run.start, end } : { start, end: nextLine };
  const isInArrayType = (text[end] === "[" || text.startsWith("...", end)) && !keptEnds.has(start);
  return nextLine !== undefined || isInArrayType || text.startsWith("*/", end)
    ? { start, end }
    : { start: run.start, end };
}

/** Lines that stood between two blank lines leave only one of those behind. */
function followsBlankLine(text: string, offset: number): boolean {
  if (offset === 0 || !isLineStart(text, offset)) return false;
  const lineEnd = offset - (text.startsWith("\r\n", offset - 2) ? 2 : 1);
  return isLineStart(text, blanksBefore(text, lineEnd));
}

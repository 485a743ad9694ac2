// Recorded text has a line feed for each line end with its indentation, so it outlives a change of either.

import { indentationOfLine, lineEndAt } from "../../syntax/source-text.js";

export interface Lines {
  readonly lineEnd: string;
  readonly indentation: string;
}

/** With `margin`, lines are not indented. */
export function linesAt(text: string, offset: number, margin = false): Lines {
  return { lineEnd: lineEndAt(text, offset), indentation: margin ? "" : indentationOfLine(text, offset) };
}

/** Blank lines get no indentation. */
export function fromRecorded(recorded: string, { lineEnd, indentation }: Lines): string {
  return recorded.replace(/\n(?=(\n)?)/g, (_, next?: string) => (next ? lineEnd : lineEnd + indentation));
}

/** `fromRecorded` undoes this unless a line is indented less, or is blank and indented. */
export function toRecorded(written: string, { lineEnd, indentation }: Lines): string {
  const [first = "", ...rest] = written.split(lineEnd);
  return [first, ...rest.map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line))].join(
    "\n",
  );
}

import { InputError } from "../../scene/diagnostic.js";

export interface SourceText {
  readonly file: string;
  readonly text: string;
}

/** Turns offsets into line numbers. CR, LF and CRLF all end a line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  /** Counts from 1. */
  lineOf(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOfLine(line: number): number {
    return this.starts[line - 1] ?? 0;
  }
}

export function errorAt({ file, text }: SourceText, offset: number, message: string): InputError {
  const lines = new LineIndex(text);
  const line = lines.lineOf(offset);
  const start = lines.startOfLine(line);
  const excerpt = /[^\r\n]*/.exec(text.slice(start))?.[0];
  return InputError.at({ file, line, column: offset - start + 1, excerpt }, message);
}

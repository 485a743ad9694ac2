import { countWhile } from "../../support/count-while.js";
import { InputError } from "../../support/diagnostic.js";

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
    return countWhile(this.starts, (start) => start <= offset);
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

/** Where the spaces and tabs that end at the offset start. */
export function blanksBefore(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start;
}

export function isLineStart(text: string, offset: number): boolean {
  return offset === 0 || text[offset - 1] === "\n" || text[offset - 1] === "\r";
}

/** The spaces and tabs before the offset, if nothing else precedes it on its line. */
export function indentationBefore(text: string, offset: number): string | undefined {
  const start = blanksBefore(text, offset);
  return isLineStart(text, start) ? text.slice(start, offset) : undefined;
}

/** How the offset's line ends, or the file's first line if that one has no end. */
export function lineEndAt(text: string, offset: number): string {
  const ahead = /\r\n?|\n/g;
  ahead.lastIndex = offset;
  return (ahead.exec(text) ?? /\r\n?|\n/.exec(text))?.[0] ?? "\n";
}

/** The spaces and tabs that start the offset's line. */
export function indentationOfLine(text: string, offset: number): string {
  let start = offset;
  while (!isLineStart(text, start)) start--;
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}

function isWhiteSpace(character: string | undefined): boolean {
  return character !== undefined && " \t\r\n\f".includes(character);
}

/** Like `blanksBefore`, across line ends. */
export function whiteSpaceBefore(text: string, offset: number): number {
  let start = offset;
  while (isWhiteSpace(text[start - 1])) start--;
  return start;
}

export function whiteSpaceAfter(text: string, offset: number): number {
  let end = offset;
  while (isWhiteSpace(text[end])) end++;
  return end;
}

const REST_OF_LINE = /[ \t]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n])*\*\/[ \t]*)?(?=[\r\n])/y;

/** Where the offset's line ends, if no more than a comment follows the offset there. */
export function endOfLine(text: string, offset: number): number | undefined {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : undefined;
}

const WORD_PART = /[\p{L}\p{N}_$]/u;

/** Whether two characters would be read as parts of one word. */
export function wouldMerge(left: string, right: string): boolean {
  return WORD_PART.test(left) && WORD_PART.test(right);
}

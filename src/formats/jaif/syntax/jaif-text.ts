import type { Diagnostic, Origin } from "../../../support/diagnostic.js";

export interface JaifInput {
  readonly file: string;
  readonly text: string;
}

/** More than this many errors in one file are more likely one mistake, or not a JAIF at all. */
const MAX_ERRORS = 20;

/** The text of one JAIF, with LF line ends, and the problems found in it. */
export class JaifText {
  readonly file: string;
  readonly text: string;
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  // Offsets are asked for in nearly ascending order, so a cursor is cheaper than a table of lines.
  private line = 1;
  private lineStart = 0;
  private lineEnd: number;

  constructor({ file, text }: JaifInput) {
    this.file = file;
    const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
    this.text = unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
    this.lineEnd = this.endOfLine(0);
  }

  get hasTooManyErrors(): boolean {
    return this.errors.length >= MAX_ERRORS;
  }

  originAt(offset: number): Origin {
    this.moveTo(offset);
    return { file: this.file, line: this.line };
  }

  error(offset: number, message: string): void {
    if (!this.hasTooManyErrors) this.errors.push(this.diagnostic("error", offset, message));
  }

  warn(offset: number, message: string): void {
    this.warnings.push(this.diagnostic("warning", offset, message));
  }

  diagnostic(severity: Diagnostic["severity"], offset: number, message: string): Diagnostic {
    const origin = this.originAt(offset);
    const excerpt = this.text.slice(this.lineStart, this.lineEnd);
    return { severity, message, ...origin, column: offset - this.lineStart + 1, excerpt };
  }

  private moveTo(offset: number): void {
    while (offset < this.lineStart && this.line > 1) {
      this.line--;
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : this.text.lastIndexOf("\n", this.lineEnd - 1) + 1;
    }
    while (offset > this.lineEnd && this.lineEnd < this.text.length) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(this.lineStart);
    }
  }

  private endOfLine(start: number): number {
    const end = this.text.indexOf("\n", start);
    return end < 0 ? this.text.length : end;
  }
}

/** Whether only blanks precede the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && /\s/.test(text.charAt(start - 1))) start--;
  return start === 0 || text[start - 1] === "\n";
}

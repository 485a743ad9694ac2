import { type Diagnostic, locationOf } from "../support/diagnostic.js";
import { unicodeEscape } from "../support/escapes.js";

/** Control characters, and those that reorder the text around them. */
const UNSAFE = /(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const EXCERPT_WIDTH = 120;
const DIFF_COLOURS: readonly [RegExp, number][] = [
  [/^(---|\+\+\+) /, 1],
  [/^@@/, 36],
  [/^\+/, 32],
  [/^-/, 31],
];

/** Text from an input must not be able to drive the terminal. */
function printable(text: string): string {
  return text.replace(UNSAFE, unicodeEscape);
}

function oneLine(text: string): string {
  return printable(text.replaceAll("\n", "\\n"));
}

/** A reader that has gone away, as `head` does, is no failure. A full disk is one. */
function write(stream: NodeJS.WriteStream, content: string | Uint8Array): void {
  if (stream.listenerCount("error") === 0) {
    stream.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      if (code === "EPIPE" || stream !== process.stdout) return;
      printError(`error: cannot write to standard output: ${message}`);
      process.once("exit", () => process.exit(1));
    });
  }
  stream.write(content);
}

/** Prints a result: exactly to a file or a pipe, and safely to a terminal. */
export function printOutput(content: string | Uint8Array): void {
  write(process.stdout, process.stdout.isTTY ? printable(Buffer.from(content).toString()) : content);
}

export function printDiff(content: string | Uint8Array): void {
  if (!process.stdout.isTTY || process.env.NO_COLOR) {
    printOutput(content);
    return;
  }
  const coloured = printable(Buffer.from(content).toString()).replace(/^.+/gm, (line) => {
    const colour = DIFF_COLOURS.find(([start]) => start.test(line))?.[1];
    return colour ? `\x1b[${colour}m${line}\x1b[0m` : line;
  });
  write(process.stdout, coloured);
}

export function printLine(line: string): void {
  write(process.stdout, `${oneLine(line)}\n`);
}

export function printError(line: string): void {
  write(process.stderr, `${printable(line)}\n`);
}

/** The line with a caret under the column, cut down to the part around it. */
function pointAt(excerpt: string, column: number): string {
  const start = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const indent = oneLine(excerpt.slice(start, column - 1)).replace(/[^\t]/gu, " ");
  return `${oneLine(excerpt.slice(start, Math.max(start + EXCERPT_WIDTH, column + 20)))}\n${indent}^`;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const lines = diagnostics.map((diagnostic) => {
    const { severity, message, excerpt, column } = diagnostic;
    const line = oneLine(`${locationOf(diagnostic)}${severity}: ${message}`);
    return excerpt === undefined || column === undefined ? line : `${line}\n${pointAt(excerpt, column)}`;
  });
  if (lines.length > 0) printError(lines.join("\n"));
}

const BAR_WIDTH = 30;
const BAR_DELAY_MS = 500;
const BAR_INTERVAL_MS = 100;

/** Draws a bar once a run has proved long, if a person is watching, and wipes it when the work is done. */
export function progressBar(): (done: number, total: number) => void {
  let nextDraw = BAR_DELAY_MS;
  let isShown = false;
  return (done, total) => {
    const now = process.uptime() * 1000;
    if (done === total) {
      if (isShown) write(process.stderr, "\r\x1b[K");
      isShown = false;
    } else if (done > 0 && now >= nextDraw && process.stderr.isTTY && process.env.TERM !== "dumb") {
      const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
      write(process.stderr, `\r[${bar}] ${Math.floor((100 * done) / total)}%`);
      isShown = true;
      nextDraw = now + BAR_INTERVAL_MS;
    }
  };
}

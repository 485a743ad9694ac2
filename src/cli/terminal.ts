import { isClosedPipe, writeAll } from "../files/descriptors.js";
import { bytesOf, causeOf } from "../files/input.js";
import { type Diagnostic, InputError, locationOf } from "../support/diagnostic.js";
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

/** Only Node's stream can write Unicode to a Windows console. Elsewhere a direct write reports its failure at once. */
function write(stream: typeof process.stdout | typeof process.stderr, content: string | Uint8Array): void {
  if (stream.isTTY) stream.write(content);
  else writeAll(stream.fd, bytesOf(content));
}

/** A reader that has gone away, as `head` does, is no failure, unless the content must arrive. A full disk is one. */
function writeOutput(content: string | Uint8Array, mustArrive = false): void {
  try {
    write(process.stdout, content);
  } catch (error) {
    if (isClosedPipe(error) && !mustArrive) return;
    throw InputError.at({}, `cannot write to standard output: ${causeOf(error as NodeJS.ErrnoException)}`);
  }
}

function writeError(text: string): void {
  try {
    write(process.stderr, text);
  } catch {
    // There is nowhere left to say so.
  }
}

/** Prints a result: exactly to a file or a pipe, and safely to a terminal. */
export function printOutput(content: string | Uint8Array, mustArrive = false): void {
  writeOutput(process.stdout.isTTY ? printable(Buffer.from(content).toString()) : content, mustArrive);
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
  writeOutput(coloured);
}

export function printLine(line: string): void {
  writeOutput(`${oneLine(line)}\n`);
}

export function printError(line: string): void {
  writeError(`${printable(line)}\n`);
}

/** The line with a caret under the column, cut down to the part around it. */
function pointAt(excerpt: string, column: number): string {
  const start = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const indent = oneLine(excerpt.slice(start, column - 1)).replace(/[^\t]/gu, " ");
  return `${oneLine(excerpt.slice(start, Math.max(start + EXCERPT_WIDTH, column + 20)))}\n${indent}^`;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const lines = diagnostics.map((diagnostic) => {
    const { severity, message, excerpt, column, notes = [] } = diagnostic;
    const line = oneLine(`${locationOf(diagnostic)}${severity}: ${message}`);
    const pointer = excerpt === undefined || column === undefined ? [] : [pointAt(excerpt, column)];
    return [line, ...pointer, ...notes.map((note) => `  ${oneLine(note)}`)].join("\n");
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
      if (isShown) writeError("\r\x1b[K");
      isShown = false;
    } else if (done > 0 && now >= nextDraw && process.stderr.isTTY && process.env.TERM !== "dumb") {
      const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
      writeError(`\r[${bar}] ${Math.floor((100 * done) / total)}%`);
      isShown = true;
      nextDraw = now + BAR_INTERVAL_MS;
    }
  };
}

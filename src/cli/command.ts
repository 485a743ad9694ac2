import { descriptorNamed } from "../files/descriptors.js";
import { contentOf } from "../files/output.js";
import { writeFiles } from "../files/write.js";
import type { Result } from "../pipeline/deliver/result.js";
import type { NamedOptions, Settings } from "../pipeline/settings.js";
import { settingsOf } from "../pipeline/settings.js";
import type { ThreadSettings } from "../pipeline/threads/run-task.js";
import { isError } from "../support/diagnostic.js";
import { type Syntax, UsageError } from "./command-line.js";
import type { Flags } from "./flags.js";
import { printDiagnostics, printDiff, printError, printLine, printOutput } from "./terminal.js";

/** The exit statuses that differ between commands. */
export interface Statuses {
  readonly help: number;
  readonly usage: number;
  readonly error: number;
}

export interface Command extends Syntax {
  readonly statuses: Statuses;
  /** Loads the code for the job, which no other command pays for, and runs it. */
  run(operands: string[], flags: Flags & ThreadSettings): Promise<Result>;
}

export interface Subcommand extends Command {
  readonly summary: string;
}

/** Those of `jaif` and its subcommands. */
export const STATUSES: Statuses = { help: 0, usage: 2, error: 1 };

export function needs(operands: readonly string[], least: number, what: string): void {
  if (operands.length < least) throw new UsageError(`name ${what}`);
}

export const STANDARD_OUTPUT = "-";

/** The settings for a command line. The default classpath is the one that `java` has. */
export function settingsFor(flags: NamedOptions, defaultOutdir?: string): Settings {
  return settingsOf({ ...flags, classpath: flags.classpath ?? (process.env.CLASSPATH || ".") }, defaultOutdir);
}

/** Prints what `--verbose` asks for, out of the way of any result that goes to standard output. */
export function narrate({ verbose, output, dryRun, diff, report, save }: Flags, lines: readonly string[]): void {
  if (!verbose) return;
  const isStandardOutput = (name?: string) => name === STANDARD_OUTPUT || (name && descriptorNamed(name) === 1);
  const print = dryRun || diff || [output, report, save].some(isStandardOutput) ? printError : printLine;
  for (const line of lines) print(line);
}

/** Writes and prints a result, and returns the exit status. */
export async function finish(result: Result, flags: Flags, errorStatus: number): Promise<number> {
  const { diagnostics, outputs = [], folders, diff, differs } = result;
  printDiagnostics(flags.nowarn ? diagnostics.filter(isError) : diagnostics);
  const files = outputs.filter(({ path }) => path !== STANDARD_OUTPUT);
  // What is printed may be the only record of what the files are about to lose, so it goes first.
  for (const output of outputs) {
    if (output.path === STANDARD_OUTPUT) printOutput(contentOf(output), flags.save === STANDARD_OUTPUT);
  }
  const warnings = await writeFiles(files, folders);
  if (!flags.nowarn) printDiagnostics(warnings);
  if (diff?.length) printDiff(diff);
  narrate(
    flags,
    files.map(({ path }) => `printing results to : ${path}`),
  );
  if (result.summary) narrate({ ...flags, verbose: true }, result.summary);
  if (diagnostics.some(isError)) return errorStatus;
  return differs || (flags.strict && diagnostics.length + warnings.length > 0) ? 1 : 0;
}

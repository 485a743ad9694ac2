import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../support/diagnostic.js";
import { didYouMean } from "../support/wording.js";
import { ANNCAT_HELP, runAnncat } from "./anncat.js";
import { expandArgfiles } from "./argfile.js";
import { expandPatterns, withTheirBytes } from "./arguments.js";
import { extractAnnotations, insertAnnotations, insertAnnotationsToSource } from "./classic.js";
import { type Command, finish, narrate, STATUSES, type Statuses } from "./command.js";
import { parseCommandLine, UsageError } from "./command-line.js";
import { SUBCOMMANDS } from "./subcommands.js";
import { printDiagnostics, printError, printLine, printOutput, progressBar } from "./terminal.js";
import { tuneFor, tuneHeapFor, undoTuning } from "./tuning.js";

/** The completion script passes this first, and then the words typed so far. */
const COMPLETION_REQUEST = "--get-yargs-completions";

const PROGRAMS = {
  // The Annotation File Utilities print these three commands' usage errors on standard output.
  "extract-annotations": (args) => runCommand(extractAnnotations, args, printLine),
  "insert-annotations": (args) => runCommand(insertAnnotations, args, printLine),
  "insert-annotations-to-source": (args) => runCommand(insertAnnotationsToSource, args, printLine),
  anncat,
  jaif,
} satisfies Record<string, (args: readonly string[]) => Promise<number>>;

export type CommandName = keyof typeof PROGRAMS;

/** Runs a command and returns its exit status. Only a bug makes it throw. */
export function main(name: CommandName, args: readonly string[]): Promise<number> {
  return PROGRAMS[name](withTheirBytes(args)).finally(undoTuning);
}

function isProgram(name: string): name is CommandName {
  return Object.hasOwn(PROGRAMS, name);
}

function show(text: string, status = 0): number {
  printOutput(`${text.trimEnd()}\n`);
  return status;
}

/** Turns a user's mistake into a message and a status. */
async function guarded(
  { name, statuses }: { name: string; statuses: Omit<Statuses, "help"> },
  printUsageError: (line: string) => void,
  run: () => Promise<number>,
): Promise<number> {
  const explain = (error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    printUsageError(`${name}: ${error.message}`);
    printUsageError(`Run "${name} --help" for usage.`);
    return error.status ?? statuses.usage;
  };
  try {
    return await run().catch(explain);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printDiagnostics(error.diagnostics);
    return statuses.error;
  }
}

function runCommand(command: Command, args: readonly string[], printUsageError = printError): Promise<number> {
  return guarded(command, printUsageError, async () => {
    const { flags, operands } = parseCommandLine(expandArgfiles(args), command);
    if (flags.help) return show(await (await import("./help.js")).helpOf(command), command.statuses.help);
    if (flags.version) return show(manifest.version);
    narrate(
      flags,
      operands.map((name) => `reading: ${name}`),
    );
    const drawBar = progressBar();
    const onProgress = (done: number, total: number) => {
      tuneHeapFor(total);
      drawBar(done, total);
    };
    const names = expandPatterns(operands);
    tuneFor(names, command.options.includes("analysis"));
    return finish(await command.run(names, { ...flags, onProgress }), flags, command.statuses.error);
  });
}

function anncat(args: readonly string[]): Promise<number> {
  return guarded({ name: "anncat", statuses: { usage: 3, error: 1 } }, printError, async () => {
    if (args.includes("--help") || args.includes("-h")) return show(ANNCAT_HELP);
    if (args.includes("--version")) return show(manifest.version);
    const words = expandPatterns(args);
    tuneFor(words);
    return finish(await runAnncat(words), { strict: args.includes("--strict") }, 1);
  });
}

function jaif(args: readonly string[]): Promise<number> {
  return guarded({ name: "jaif", statuses: STATUSES }, printError, async () => {
    const [first, ...rest] = args;
    const command = SUBCOMMANDS.get(first ?? "");
    if (command) return runCommand(command, rest);
    if (first !== undefined && first !== "jaif" && isProgram(first)) return PROGRAMS[first](rest);
    if (first === "--version") return show(manifest.version);
    const { completionScript, completionsFor, overviewHelp } = await import("./overview.js");
    if (first === undefined) return show(await overviewHelp(), STATUSES.usage);
    if (first === "help" && rest[0] !== undefined) return jaif([rest[0], "--help"]);
    if (["help", "--help", "-h"].includes(first)) return show(await overviewHelp());
    if (first === "completion") return show(await completionScript());
    if (first === COMPLETION_REQUEST) return show(await completionsFor(rest));
    throw new UsageError(`unknown command ${first}${didYouMean(first, SUBCOMMANDS.keys())}`);
  });
}

// What `jaif` does before it has a subcommand: list them, and complete command lines for a shell.
import type { Argv } from "yargs";
import { declareOptions, helpWidth, newParser } from "./command-line.js";
import { SUBCOMMANDS } from "./subcommands.js";

/** The shell script passes this first, and then the words typed so far. */
export const COMPLETION_REQUEST = "--get-yargs-completions";

const EPILOGUE = `Run "jaif COMMAND --help" for the options of a command.

Examples:
# Carry the annotations of a jar into its sources
jaif extract --output lib.jaif lib.jar
jaif insert --in-place lib.jaif src/

# Turn on completion in bash or zsh
source <(jaif completion)`;

function overview(): Argv {
  const parser = newParser([])
    .scriptName("jaif")
    .usage("Usage: jaif COMMAND [options] FILE...\n\nMove Java annotations between class files, sources and JAIFs.")
    .epilogue(EPILOGUE);
  for (const [name, command] of SUBCOMMANDS) {
    parser.command(name, command.summary, (subparser) => declareOptions(subparser, command));
  }
  return parser.completion("completion", "Print a script that makes a shell complete jaif's command lines");
}

export function overviewHelp(): Promise<string> {
  return declareOptions(overview(), { options: [] }).wrap(helpWidth()).getHelp();
}

/** Answers `jaif completion`, and the requests of the script that it prints. */
export function completionFor(args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    overview().parse(args, {}, (error, _, output) => (error ? reject(error) : resolve(output)));
  });
}

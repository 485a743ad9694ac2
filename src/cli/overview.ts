// What `jaif` does before it has a subcommand: list them, and complete command lines for a shell.

import type { Argv } from "yargs";
import { declareOptions, helpWidth, newParser } from "./help.js";
import { SUBCOMMANDS } from "./subcommands.js";

const EPILOGUE = `Run "jaif COMMAND --help" for the options of a command.

The commands of the Annotation File Utilities also run as "jaif extract-annotations",
"jaif insert-annotations", "jaif insert-annotations-to-source" and "jaif anncat".

Examples:
# Carry the annotations of a jar into its sources
jaif extract --output lib.jaif lib.jar
jaif insert --in-place lib.jaif src/

# Turn on completion in bash or zsh
source <(jaif completion)`;

function overview(): Argv {
  const parser = newParser()
    .scriptName("jaif")
    .usage(
      "Usage: jaif COMMAND [options] FILE...\n\nMove Java annotations between sources, jars and annotation files, or infer them from bytecode.",
    )
    .epilogue(EPILOGUE);
  for (const [name, { summary }] of SUBCOMMANDS) parser.command(name, summary);
  return parser.completion("completion", "Print a script that makes a shell complete jaif's command lines");
}

export function overviewHelp(): Promise<string> {
  return declareOptions(overview(), { options: [] }).wrap(helpWidth()).getHelp();
}

export function completionScript(): Promise<string> {
  return new Promise((resolve, reject) => {
    overview().parse(["completion"], {}, (error, _, output) => (error ? reject(error) : resolve(output)));
  });
}

/** Offers commands and options. File names are left to the shell. */
export async function completionsFor([, ...words]: readonly string[]): Promise<string> {
  const [name = "", ...rest] = words;
  if (rest.length === 0) return (await overview().getCompletion(words)).join("\n");
  const command = SUBCOMMANDS.get(name);
  if (!command || !rest.at(-1)?.startsWith("-")) return "";
  return (await declareOptions(newParser(), command).getCompletion(rest)).join("\n");
}

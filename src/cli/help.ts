// Help texts, which yargs lays out. It is slow to load, so nothing that runs a job imports this file.

import type { Argv } from "yargs";
import yargs from "yargs/yargs";
import { optionsOf, type Syntax } from "./command-line.js";

export function newParser(): Argv {
  return yargs([]).locale("en").help(false).version(false).exitProcess(false);
}

export function declareOptions(parser: Argv, syntax: Pick<Syntax, "options" | "meanings">): Argv {
  return parser.options(Object.fromEntries(optionsOf(syntax).map(({ spelling, option }) => [spelling, option])));
}

export function helpWidth(): number {
  const { columns } = process.stdout;
  return Math.min(columns || 100, 120);
}

export function helpOf(syntax: Syntax): Promise<string> {
  const { name, forms, description, examples } = syntax;
  const usage = forms.map((form, index) => `${index === 0 ? "Usage" : "Or"}: ${name} ${form}`).join("\n");
  const shown = examples.map(([args, effect]) => `# ${effect}\n${name} ${args}`).join("\n\n");
  const parser = declareOptions(newParser(), syntax).usage(`${usage}\n\n${description}`);
  return parser.epilogue(`Examples:\n${shown}`).wrap(helpWidth()).getHelp();
}

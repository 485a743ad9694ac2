import type { Argv, Options } from "yargs";
import yargs from "yargs/yargs";
import { nearest } from "../support/nearest.js";
import { anyOf, suggestion } from "../support/wording.js";
import { type Flags, OPTIONS, type OptionName, spellingOf } from "./flags.js";

/** A command line that makes no sense. Each command has a status for these, which `status` overrides. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

export interface Syntax {
  readonly name: string;
  /** Each way to write the arguments. */
  readonly forms: readonly string[];
  readonly description: string;
  readonly options: readonly OptionName[];
  /** What an option means for this command alone, such as the choices of `--to`. */
  readonly meanings?: Partial<Record<OptionName, Pick<Options, "choices" | "describe">>>;
  readonly examples: readonly (readonly [args: string, effect: string])[];
}

function optionsOf({ options, meanings }: Pick<Syntax, "options" | "meanings">): [spelling: string, option: Options][] {
  const names = [...options, "help" as const, "version" as const];
  return names.map((name) => [spellingOf(name), { ...OPTIONS[name], ...meanings?.[name] }]);
}

export function newParser(args: readonly string[]): Argv {
  return yargs(args)
    .locale("en")
    .help(false)
    .version(false)
    .exitProcess(false)
    .parserConfiguration({ "dot-notation": false, "greedy-arrays": false, "parse-positional-numbers": false })
    .fail((message, error) => {
      throw new UsageError(message ?? error.message);
    });
}

export function declareOptions(parser: Argv, syntax: Pick<Syntax, "options" | "meanings">): Argv {
  return parser.options(Object.fromEntries(optionsOf(syntax)));
}

export function helpWidth(): number {
  const { columns } = process.stdout;
  return Math.min(columns || 100, 120);
}

export function helpOf(syntax: Syntax): Promise<string> {
  const { name, forms, description, examples } = syntax;
  const usage = forms.map((form, index) => `${index === 0 ? "Usage" : "Or"}: ${name} ${form}`).join("\n");
  const shown = examples.map(([args, effect]) => `# ${effect}\n${name} ${args}`).join("\n\n");
  const parser = declareOptions(newParser([]), syntax).usage(`${usage}\n\n${description}`);
  return parser.epilogue(`Examples:\n${shown}`).wrap(helpWidth()).getHelp();
}

function truthOf(option: string, value: string): boolean {
  if (!/^(t|true|f|false)$/i.test(value)) throw new UsageError(`${option} takes true or false, not "${value}"`);
  return /^t/i.test(value);
}

/** The start of a long option, such as `-o` or `--dry`, says more than a likeness does. */
function optionMeantBy(written: string, spellings: readonly string[]): string | undefined {
  const long = spellings.filter((spelling) => spelling.startsWith("--"));
  return long.find((spelling) => spelling.startsWith(written.replace(/^-+/, "--"))) ?? nearest(written, long);
}

/**
 * Rewrites each option as `--name=value`. The Annotation File Utilities take spellings that yargs does not (`-cp`,
 * `--in_place`, `-a=F`), and refuse some that yargs would misread (`-outdir`, `--abbreviate=maybe`).
 */
function respell(args: readonly string[], syntax: Syntax): string[] {
  const known = new Map<string, { name: string; isFlag: boolean; choices?: Options["choices"]; negated?: boolean }>();
  for (const [name, { alias, type, choices }] of optionsOf(syntax)) {
    const option = { name, isFlag: type === "boolean", choices };
    known.set(`--${name}`, option);
    if (alias) known.set(`-${alias}`, option);
    if (name === "classpath") known.set("-cp", option).set("-classpath", option).set("--class-path", option);
    if (option.isFlag) known.set(`--no-${name}`, { ...option, negated: true });
  }
  const options: string[] = [];
  const operands: string[] = [];
  const rest = args.values();
  for (const arg of rest) {
    if (arg === "--") for (const operand of rest) operands.push(operand);
    else if (!/^-./.test(arg)) operands.push(arg);
    else {
      const [written = arg, attached] = arg.split(/=(.*)/s);
      const option = known.get(written.replaceAll("_", "-"));
      if (!option) {
        const meant = optionMeantBy(written, [...known.keys()]);
        throw new UsageError(`unknown option ${written}${suggestion(meant)}`);
      }
      const value = option.isFlag
        ? truthOf(written, attached ?? "true") !== (option.negated ?? false)
        : (attached ?? rest.next().value);
      if (value === undefined || (value === "" && option.name !== "classpath")) {
        throw new UsageError(`${written} needs a value`);
      }
      if (option.choices && !option.choices.includes(String(value))) {
        throw new UsageError(`${written} takes ${anyOf(option.choices.map(String))}, not "${value}"`);
      }
      options.push(`--${option.name}=${value}`);
    }
  }
  return [...options, "--", ...operands];
}

function threadCountOf(jobs: unknown): number | undefined {
  if (jobs === undefined || jobs === "auto") return undefined;
  if (!/^[1-9]\d*$/.test(String(jobs))) throw new UsageError(`--jobs takes a number from 1 up, or auto, not "${jobs}"`);
  return Number(jobs);
}

export function parseCommandLine(args: readonly string[], syntax: Syntax): { flags: Flags; operands: string[] } {
  const parsed = declareOptions(newParser(respell(args, syntax)), syntax).parseSync();
  const flags: Record<string, unknown> = { help: parsed.help, version: parsed.version };
  for (const name of syntax.options) {
    const value = parsed[spellingOf(name)];
    // Lists gather their repeats; any other option keeps its last value.
    if (!Array.isArray(value)) flags[name] = value;
    else flags[name] = "array" in OPTIONS[name] ? value.flatMap((item) => item.split(",")) : value.at(-1);
  }
  return { flags: { ...flags, jobs: threadCountOf(flags.jobs) }, operands: parsed._.map(String) };
}

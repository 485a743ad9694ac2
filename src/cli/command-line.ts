import type { Options } from "yargs";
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

interface Declared {
  readonly name: OptionName;
  readonly spelling: string;
  readonly option: Options;
}

export function optionsOf({ options, meanings }: Pick<Syntax, "options" | "meanings">): Declared[] {
  const names = [...options, "help" as const, "version" as const];
  return names.map((name) => ({ name, spelling: spellingOf(name), option: { ...OPTIONS[name], ...meanings?.[name] } }));
}

/** The options by each way to write them. */
function spellingsOf(syntax: Syntax): Map<string, Declared & { isNegated?: boolean }> {
  const known = new Map<string, Declared & { isNegated?: boolean }>();
  for (const declared of optionsOf(syntax)) {
    const { name, spelling, option } = declared;
    known.set(`--${spelling}`, declared);
    if (option.alias) known.set(`-${option.alias}`, declared);
    if (name === "classpath") known.set("-cp", declared).set("-classpath", declared).set("--class-path", declared);
    if (option.type === "boolean") known.set(`--no-${spelling}`, { ...declared, isNegated: true });
  }
  return known;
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

function checked(written: string, { name, option: { choices } }: Declared, value: string | undefined): string {
  if (value === undefined || (value === "" && name !== "classpath")) throw new UsageError(`${written} needs a value`);
  if (choices && !choices.includes(value)) {
    throw new UsageError(`${written} takes ${anyOf(choices.map(String))}, not "${value}"`);
  }
  return value;
}

function threadCountOf(jobs: unknown): number | undefined {
  if (jobs === undefined || jobs === "auto") return undefined;
  if (!/^[1-9]\d*$/.test(String(jobs))) throw new UsageError(`--jobs takes a number from 1 up, or auto, not "${jobs}"`);
  return Number(jobs);
}

/**
 * Reads options as the Annotation File Utilities do, which take `-cp`, `--in_place` and `-a=F`. Lists gather their
 * repeats, and any other option keeps its last value.
 */
export function parseCommandLine(args: readonly string[], syntax: Syntax): { flags: Flags; operands: string[] } {
  const known = spellingsOf(syntax);
  const flags: Record<string, boolean | string | string[]> = {};
  const operands: string[] = [];
  const rest = args.values();
  for (const arg of rest) {
    if (arg === "--") for (const operand of rest) operands.push(operand);
    else if (!/^-./.test(arg)) operands.push(arg);
    else {
      const [written = arg, attached] = arg.split(/=(.*)/s);
      const declared = known.get(written.replaceAll("_", "-"));
      if (!declared) {
        throw new UsageError(`unknown option ${written}${suggestion(optionMeantBy(written, [...known.keys()]))}`);
      }
      const { name, option, isNegated = false } = declared;
      if (option.type === "boolean") flags[name] = truthOf(written, attached ?? "true") !== isNegated;
      else {
        const value = checked(written, declared, attached ?? rest.next().value);
        const earlier = flags[name];
        flags[name] = option.array ? [...(Array.isArray(earlier) ? earlier : []), ...value.split(",")] : value;
      }
    }
  }
  return { flags: { ...flags, jobs: threadCountOf(flags.jobs) }, operands };
}

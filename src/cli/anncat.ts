import type { Concatenation } from "../commands/concatenate.js";
import { statOf } from "../files/input.js";
import type { Result } from "../pipeline/deliver/result.js";
import { STANDARD_OUTPUT, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";

export const ANNCAT_HELP = `Usage: anncat INPUT... [OUTPUT]

Merge the annotations of the inputs, and print them as a JAIF or write them to the output.

Inputs:
  --index FILE    A JAIF, or another annotation file
  --class FILE    A class file
  --javap FILE    The output of javap -v -p

Outputs:
  --out --index FILE
                  Write a JAIF
  --out --class [--overwrite] FILE [--to COPY]
                  Insert into a class file, or into a copy of it. --overwrite replaces
                  annotations of the same type

Options, before --out:
      --strict    Exit with 1 if there is a warning
  -h, --help      Show this help
      --version   Show the version

Exit status: 0 for success, 1 for bad contents, 2 for a missing file, 3 for bad usage.

Examples:
# Merge two JAIFs
anncat --index north.jaif --index south.jaif --out --index all.jaif

# Show the annotations of a class
anncat --class classes/shop/Cart.class
`;

const MISSING_FILE_STATUS = 2;

/** The meaning of `--index` and `--class` depends on where they stand, so this is a grammar and not a set of options. */
function parse(args: readonly string[]): Concatenation {
  const rest = [...args];
  const accept = (word: string) => rest[0] === word && rest.shift() !== undefined;
  const fileAfter = (option: string) => {
    const name = rest.shift();
    if (name === undefined || name.startsWith("--")) throw new UsageError(`${option} needs a file`);
    return name;
  };
  const inputs: Concatenation["inputs"][number][] = [];
  for (;;) {
    const format = (["index", "class", "javap"] as const).find((word) => accept(`--${word}`));
    if (format) inputs.push({ format, name: fileAfter(`--${format}`) });
    else if (!accept("--strict")) break;
  }
  let output: Concatenation["output"] = { path: STANDARD_OUTPUT };
  if (accept("--out")) {
    if (accept("--index")) output = { path: fileAfter("--index") };
    else if (accept("--class")) {
      const overwrite = accept("--overwrite");
      const name = fileAfter("--class");
      output = { path: accept("--to") ? fileAfter("--to") : name, into: { name, overwrite } };
    } else throw new UsageError("--out needs --index or --class");
  }
  if (rest.length > 0) throw new UsageError(`unexpected argument ${rest[0]}`);
  if (args.length === 0) throw new UsageError("name an input with --index, --class or --javap");
  return { inputs, output };
}

export async function runAnncat(args: readonly string[]): Promise<Result> {
  const job = parse(args);
  const missing = [...job.inputs, job.output.into].find((file) => file && !statOf(file.name));
  if (missing) throw new UsageError(`${missing.name}: no such file`, MISSING_FILE_STATUS);
  return (await import("../commands/concatenate.js")).concatenate(job, settingsFor({}));
}

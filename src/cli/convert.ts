import { FORMAT_NAMES } from "../formats/formats.js";
import { anyOf } from "../support/wording.js";
import type { Subcommand } from "./command.js";
import { needs, STANDARD_OUTPUT, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import { COMMON_OPTIONS } from "./flags.js";

export const convert: Subcommand = {
  name: "jaif convert",
  summary: "Write the annotations of any inputs in another format",
  forms: ["--to FORMAT [options] INPUT..."],
  description:
    "Unite the annotations of annotation files, classes, jars and sources, and write them in one format. What that " +
    "format cannot hold is counted in warnings.",
  options: ["to", "output", "comments", ...COMMON_OPTIONS],
  meanings: { to: { choices: FORMAT_NAMES, describe: "The format to write" } },
  examples: [["--to jaif --output lib.jaif lib.astub", "Turn a stub into a JAIF"]],
  statuses: STATUSES,
  async run(operands, flags) {
    const format = FORMAT_NAMES.find((name) => name === flags.to);
    if (!format) throw new UsageError(`name a format with --to: ${anyOf(FORMAT_NAMES)}`);
    needs(operands, 1, "the files to convert");
    const settings = settingsFor({ ...flags, format });
    return (await import("../commands/convert.js")).convert(operands, flags.output ?? STANDARD_OUTPUT, settings);
  },
};

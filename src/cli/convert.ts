import { FORMAT_NAMES } from "../formats/formats.js";
import { anyOf } from "../support/wording.js";
import type { Subcommand } from "./command.js";
import { needs, STANDARD_OUTPUT, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import { COMMON_OPTIONS, MAP_OPTIONS, PRINT_MEANINGS } from "./flags.js";

export const convert: Subcommand = {
  name: "jaif convert",
  summary: "Write the annotations of any inputs in another format",
  forms: ["--to FORMAT [options] INPUT..."],
  description:
    "Unite the annotations of annotation files, classes, jars and sources in one format, and print them or write them " +
    "to --output. What that format cannot hold is counted in warnings.",
  options: ["to", "output", "report", "allMembers", "comments", ...MAP_OPTIONS, ...COMMON_OPTIONS],
  meanings: {
    to: { choices: FORMAT_NAMES, describe: "The format to write" },
    ...PRINT_MEANINGS,
  },
  examples: [
    ["--to eea --output eea lib.jar", "Give Eclipse the nullness annotations of a jar"],
    ["--to astub --output lib.astub -cp lib.jar lib.jaif", "Turn a JAIF into a stub"],
    ["--to jaif --map-to jspecify -cp lib.jar annotations.zip", "Print IntelliJ's annotations as a JAIF"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    const format = FORMAT_NAMES.find((name) => name === flags.to);
    if (!format) throw new UsageError(`name a format with --to: ${anyOf(FORMAT_NAMES)}`);
    needs(operands, 1, "the files to convert");
    const settings = settingsFor({ ...flags, format });
    return (await import("../commands/convert.js")).convert(operands, flags.output ?? STANDARD_OUTPUT, settings, {
      bundled: true,
    });
  },
};

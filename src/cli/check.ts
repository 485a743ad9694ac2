import { ANALYSIS_NAMES } from "../infer/analyses.js";
import { settingsOf } from "../pipeline/settings.js";
import type { Subcommand } from "./command.js";
import { needs, STANDARD_OUTPUT, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import { analysesIn } from "./infer.js";

export const check: Subcommand = {
  name: "jaif check",
  summary: "Find mistakes in annotation files, or code that contradicts them",
  forms: ["[options] ANNOTATIONS... [TARGET...]", "--analysis NAMES [options] [ANNOTATIONS...] JAR|FOLDER|CLASS..."],
  description:
    "Validate annotation files, and find annotations that break their @Target. Given targets (sources, classes, " +
    "folders or jars) or --classpath, also find entries that match nothing. With --analysis, find where the " +
    "code contradicts the annotations instead. Any finding gives exit status 1.",
  options: ["analysis", "format", "output", "defaultSinks", "classpath", "encoding", "strict", "jobs", "verbose"],
  meanings: {
    analysis: { describe: `Any of ${ANALYSIS_NAMES.join(", ")}, separated by commas` },
    format: { choices: ["text", "sarif"], describe: "With --analysis, print warnings (default) or a SARIF log" },
    output: { describe: "Write the SARIF log to this file, rather than to standard output" },
  },
  examples: [
    ["lib.jaif", "Check the JAIF alone"],
    ["-cp lib.jar lib.jaif", "Check it against a jar"],
    ["lib.jaif src/", "Check it against sources"],
    ["--analysis nullness lib.jaif lib-2.0.jar", "Find the entries that an upgrade made false"],
  ],
  statuses: STATUSES,
  async run(operands, { format, ...flags }) {
    needs(operands, 1, "the JAIFs to check");
    const isSarif = String(format) === "sarif";
    if (flags.output !== undefined && !isSarif) throw new UsageError("--output goes with --format sarif");
    if (flags.analysis) {
      const job = { analyses: analysesIn(flags.analysis), defaultSinks: flags.defaultSinks };
      const sarif = isSarif ? (flags.output ?? STANDARD_OUTPUT) : undefined;
      return (await import("../commands/check-code.js")).checkCode(operands, sarif, job, settingsFor(flags));
    }
    if (isSarif) throw new UsageError("--format sarif goes with --analysis");
    return (await import("../commands/check.js")).check(operands, settingsOf(flags));
  },
};

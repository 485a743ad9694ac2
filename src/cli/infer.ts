import type { AnalysisName } from "../infer/analyses.js";
import { ANALYSIS_NAMES } from "../infer/analyses.js";
import { anyOf, didYouMean } from "../support/wording.js";
import type { Subcommand } from "./command.js";
import { needs, STANDARD_OUTPUT, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import { COMMON_OPTIONS, MAP_OPTIONS, PRINT_MEANINGS } from "./flags.js";

/** The analyses that `--analysis` names, in the order of their table. */
export function analysesIn(names: readonly string[]): AnalysisName[] {
  const unknown = names.find((name) => !ANALYSIS_NAMES.some((known) => known === name));
  if (unknown === undefined) return ANALYSIS_NAMES.filter((name) => names.includes(name));
  throw new UsageError(
    `--analysis takes ${anyOf(ANALYSIS_NAMES)}, not "${unknown}"${didYouMean(unknown, ANALYSIS_NAMES)}`,
  );
}

export const infer: Subcommand = {
  name: "jaif infer",
  summary: "Work out annotations from the code of classes or jars",
  forms: ["[options] [ANNOTATIONS...] JAR|FOLDER|CLASS..."],
  description:
    "Work out annotations from bytecode, and print them or write them to --output. Annotations that are in the " +
    "classes, on the classpath or in annotation files among the inputs are taken as facts.",
  options: ["analysis", "output", "format", "explain", "defaultSinks", "report", ...MAP_OPTIONS, ...COMMON_OPTIONS],
  meanings: {
    analysis: { describe: `Any of ${ANALYSIS_NAMES.join(", ")}, separated by commas (default: nullness)` },
    explain: { describe: "Print the reasons for the conclusions about a member, such as shop.Cart.find" },
    ...PRINT_MEANINGS,
  },
  examples: [
    ["--output lib.jaif lib.jar", "Infer the nullness of a jar"],
    ["--explain shop.Cart.find lib.jar", "See why a method gets its annotations"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    needs(operands, 1, "a jar, a folder or a class");
    // Lists are split at commas, which a method's parameters have too.
    const explain = flags.explain?.join(",").match(/(?:\([^)]*\)?|[^,(])+/g) ?? [];
    const job = { analyses: analysesIn(flags.analysis ?? ["nullness"]), explain, defaultSinks: flags.defaultSinks };
    const output = flags.output ?? (explain.length > 0 ? undefined : STANDARD_OUTPUT);
    return (await import("../commands/infer.js")).infer(operands, { ...job, output }, settingsFor(flags));
  },
};

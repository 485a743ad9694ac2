import { ANALYSIS_NAMES } from "../infer/analyses.js";
import type { Subcommand } from "./command.js";
import { STANDARD_OUTPUT, STATUSES, settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";

const ANALYSES = ["depth", "constants", "live", ...ANALYSIS_NAMES] as const;

export const flow: Subcommand = {
  name: "jaif flow",
  summary: "Show what an analysis knows at each instruction of a method",
  forms: ["[options] CLASS METHOD [INPUT...]"],
  description:
    "Print the blocks of a method, with its stack and locals after each instruction. CLASS is a class file or a class " +
    "name. METHOD is a name, which a descriptor may follow. Further inputs are analysed along with the class.",
  options: ["analysis", "format", "output", "classpath", "encoding", "strict", "nowarn", "verbose"],
  meanings: {
    analysis: { choices: ANALYSES, describe: "The analysis to show (default: depth)" },
    format: { choices: ["text", "dot"], describe: "Print text (default), or a graph for Graphviz" },
  },
  examples: [
    ["--analysis constants -cp lib.jar shop.Cart total", "The constants in a method"],
    ["--analysis live --format dot Cart.class total | dot -Tsvg > total.svg", "Draw its live variables"],
  ],
  statuses: STATUSES,
  async run([className, method, ...others], { format, ...flags }) {
    if (className === undefined || method === undefined) throw new UsageError("name a class and one of its methods");
    const analysis = ANALYSES.find((name) => name === flags.analysis?.at(-1)) ?? "depth";
    const output = flags.output ?? STANDARD_OUTPUT;
    const job = { className, method, analysis, output, format: String(format) === "dot" ? "dot" : "text" } as const;
    return (await import("../commands/flow.js")).flow(others, job, settingsFor(flags));
  },
};

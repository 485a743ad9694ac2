import { settingsOf } from "../pipeline/settings.js";
import type { Subcommand } from "./command.js";
import { needs, STATUSES } from "./command.js";

export const check: Subcommand = {
  name: "jaif check",
  summary: "Find mistakes in JAIFs and stubs",
  forms: ["[options] JAIF... [TARGET...]"],
  description:
    "Validate JAIFs and stubs, and find annotations that break their @Target. Given targets (sources, classes, " +
    "folders or jars) or --classpath, also find entries that match nothing. Any finding gives exit status 1.",
  options: ["classpath", "encoding", "strict", "jobs", "verbose"],
  examples: [
    ["lib.jaif", "Check the JAIF alone"],
    ["-cp lib.jar lib.jaif", "Check it against a jar"],
    ["lib.jaif src/", "Check it against sources"],
  ],
  statuses: STATUSES,
  async run(operands, flags) {
    needs(operands, 1, "the JAIFs to check");
    return (await import("../commands/check.js")).check(operands, settingsOf(flags));
  },
};

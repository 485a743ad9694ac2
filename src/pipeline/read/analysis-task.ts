import { ANALYSIS_NAMES, loadAnalysis } from "../../infer/analyses.js";
import { task } from "../threads/task.js";
import type { AnalysisSetup } from "./analyse-each.js";

export const ANALYSIS_TASKS = {
  analyse: task("analyse", async () => {
    const { analyseEach } = await import("./analyse-each.js");
    const analyses = await Promise.all(ANALYSIS_NAMES.map(loadAnalysis));
    return (setup: AnalysisSetup) => analyseEach(setup, analyses);
  }),
};

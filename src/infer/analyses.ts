import { InputError } from "../support/diagnostic.js";
import { anyOf, cite } from "../support/wording.js";
import type { AnalysisModule } from "./inference.js";

interface AnalysisRow {
  readonly name: string;
  /** What `jaif check` reports for it. */
  readonly finds: string;
  load(): Promise<{ readonly analysis: AnalysisModule }>;
}

/** Every analysis that `infer`, `check` and `flow` can run. */
export const ANALYSES = [
  {
    name: "nullness",
    finds: "Code that contradicts a nullness annotation",
    load: () => import("./nullness/analysis.js"),
  },
  {
    name: "purity",
    finds: "A write or a call that breaks a stated purity",
    load: () => import("./purity/analysis.js"),
  },
  {
    name: "unique",
    finds: "An alias of a unique value, or a leak that an annotation denies",
    load: () => import("./unique/analysis.js"),
  },
  {
    name: "nonnegative",
    finds: "A value that can be below a stated bound",
    load: () => import("./nonnegative/analysis.js"),
  },
  {
    name: "taint",
    finds: "A way from a tainted value to an untainted place",
    load: () => import("./taint/analysis.js"),
  },
] as const satisfies readonly AnalysisRow[];

export type AnalysisName = (typeof ANALYSES)[number]["name"];

export const ANALYSIS_NAMES: readonly AnalysisName[] = ANALYSES.map(({ name }) => name);

export async function loadAnalysis(name: AnalysisName): Promise<{ name: AnalysisName; module: AnalysisModule }> {
  const row = ANALYSES.find((each) => each.name === name);
  if (!row) throw InputError.at({}, `the analysis must be ${anyOf(ANALYSIS_NAMES)}, not ${cite(String(name))}`);
  return { name, module: (await row.load()).analysis };
}

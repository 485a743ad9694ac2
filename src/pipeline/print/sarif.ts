import path from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import type { AnalysisName } from "../../infer/analyses.js";
import { ANALYSES } from "../../infer/analyses.js";
import type { Contradiction } from "../../infer/analysis-run.js";
import type { Reason } from "../../infer/solver/step.js";
import type { Diagnostic } from "../../support/diagnostic.js";

/** Finds the path under which a code host knows a source, given its path from the root of its packages. */
export type SourceLocator = (file: string) => string;

/** Findings in the Static Analysis Results Interchange Format, version 2.1.0. Other warnings get the rule `annotations`. */
export function printSarif(
  contradictions: readonly Contradiction[],
  others: readonly Diagnostic[],
  analyses: readonly AnalysisName[],
  locate: SourceLocator,
): string {
  const locationOf = ({ file, line }: Omit<Reason, "message">) => {
    if (file === undefined) return {};
    const uri = uriOf(locate(file));
    return { physicalLocation: { artifactLocation: { uri }, region: line ? { startLine: line } : undefined } };
  };
  const resultOf = (ruleId: string, finding: Reason, level = "warning") => ({
    ruleId,
    level,
    message: messageOf(finding),
    locations: finding.file === undefined ? [] : [locationOf(finding)],
  });
  const stepOf = (reason: Reason) => ({ location: { ...locationOf(reason), message: messageOf(reason) } });
  const results = [
    ...contradictions.map((each) => ({
      ...resultOf(each.analysis, each),
      relatedLocations: each.statedAt && [
        { id: 0, ...locationOf(each.statedAt), message: { text: "The annotation is stated here" } },
      ],
      // A chain of reasons starts at the effect, and a flow at the cause.
      codeFlows: [{ threadFlows: [{ locations: each.reasons.toReversed().map(stepOf) }] }],
    })),
    ...others.map((each) => resultOf("annotations", each, each.severity)),
  ];
  const rules = [
    ...ANALYSES.filter(({ name }) => analyses.includes(name)),
    { name: "annotations", finds: "A mistake in an annotation file, or code that could not be analysed" },
  ].map(({ name, finds }) => ({ id: name, shortDescription: { text: finds } }));
  const run = { tool: { driver: { name: "jaif", version: manifest.version, rules } }, results };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

/** A code host knows a file by its path from the current folder. One that lies elsewhere gets a `file:` URI (3.10.2). */
function uriOf(file: string): string {
  const relative = path.relative(".", file);
  const parts = relative.split(/[/\\]/);
  if (parts[0] === ".." || path.isAbsolute(relative)) return pathToFileURL(file).href;
  return parts.map(encodeURIComponent).join("/");
}

/** A single brace would start a placeholder (3.11.5). */
function messageOf({ message }: Reason) {
  return { text: message.replace(/[{}]/g, "$&$&") };
}

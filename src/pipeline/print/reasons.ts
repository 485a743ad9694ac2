// Chains of reasons as text, for `infer --explain` and `check --analysis`.

import type { AnalysisRun, Contradiction } from "../../infer/analysis-run.js";
import type { MemberNode } from "../../infer/program/nodes.js";
import type { Reason } from "../../infer/solver/step.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { locationOf } from "../../support/diagnostic.js";

function lineOf({ file, line, message }: Reason): string {
  return `${locationOf({ severity: "warning", message, file, line })}${message}`;
}

export function printExplanation(run: AnalysisRun, members: readonly MemberNode[]): string {
  const lines = members.flatMap((member) => {
    const claims = run.explain(member);
    if (claims.length === 0) return `${member.label}: nothing is concluded, since there is neither proof nor evidence`;
    return claims.flatMap(({ claim, reasons }) => [claim, ...reasons.map((reason) => `  ${lineOf(reason)}`)]);
  });
  return `${lines.join("\n")}\n`;
}

/** A warning that starts at the annotation if a file states it, and else at the code. */
export function diagnosticOf({ file, line, message, statedAt, reasons }: Contradiction): Diagnostic {
  return { severity: "warning", ...(statedAt ?? { file, line }), message, notes: reasons.map(lineOf) };
}

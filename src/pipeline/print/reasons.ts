// Chains of reasons as text, for `infer --explain` and `check --analysis`.

import type { Contradiction } from "../../infer/analysis-run.js";
import type { Reason } from "../../infer/solver/step.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { locationOf } from "../../support/diagnostic.js";
import type { Explanation } from "../read/analyse-each.js";

function lineOf({ file, line, message }: Reason): string {
  return `${locationOf({ severity: "warning", message, file, line })}${message}`;
}

export function printExplanation(members: readonly Explanation[]): string {
  const lines = members.flatMap(({ label, claims }) => {
    if (claims.length === 0) return `${label}: nothing is concluded, since there is neither proof nor evidence`;
    return claims.flatMap(({ claim, reasons }) => [claim, ...reasons.map((reason) => `  ${lineOf(reason)}`)]);
  });
  return `${lines.join("\n")}\n`;
}

/** A warning that starts at the annotation if a file states it, and else at the code. */
export function diagnosticOf({ file, line, message, statedAt, reasons }: Contradiction): Diagnostic {
  return { severity: "warning", ...(statedAt ?? { file, line }), message, notes: reasons.map(lineOf) };
}

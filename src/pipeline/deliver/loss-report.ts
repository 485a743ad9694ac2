import { isUnreadWarning } from "../../formats/codec.js";
import type { Loss } from "../../scene/loss.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { lossReports } from "../apply/losses.js";
import type { EntryReport } from "../apply/reports.js";

/** The annotations of files that found no place in the scene, as the warnings of their readers list them. */
export function unreadReports(diagnostics: readonly Diagnostic[]): EntryReport[] {
  return diagnostics.filter(isUnreadWarning).flatMap(({ file, reason, unread }) =>
    unread.map(({ line, owner, annotation }) => ({
      file,
      line,
      owner,
      position: "",
      annotation,
      status: "skipped",
      reason,
    })),
  );
}

/** Each annotation that a conversion left out or could not map. */
export function leftOutReports(diagnostics: readonly Diagnostic[], losses: readonly Loss[]): EntryReport[] {
  return [...unreadReports(diagnostics), ...lossReports(losses)];
}

export function printLossReport(diagnostics: readonly Diagnostic[], losses: readonly Loss[]): string {
  const entries = leftOutReports(diagnostics, losses);
  return `${JSON.stringify({ summary: { skipped: entries.length }, entries }, undefined, 2)}\n`;
}

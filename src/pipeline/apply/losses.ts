import { type Loss, lossWarnings } from "../../scene/loss.js";
import type { Edits } from "./edits.js";
import { type EntryReport, reportsOf } from "./reports.js";

/** What `--report` lists for each loss. */
export function lossReports(losses: readonly Loss[]): EntryReport[] {
  const outcomes = losses.map(
    ({ owner, entry, reason }) => ({ owner, request: entry, reason, status: "skipped" }) as const,
  );
  return reportsOf(outcomes, undefined, true);
}

/** Adds what a mapping lost before an insertion. An entry that remains has the report of its insertion. */
export function withLosses(edits: Edits, losses: readonly Loss[]): Edits {
  return {
    ...edits,
    reports: [...edits.reports, ...lossReports(losses.filter(({ remains }) => !remains))],
    diagnostics: [...lossWarnings(losses), ...edits.diagnostics],
  };
}

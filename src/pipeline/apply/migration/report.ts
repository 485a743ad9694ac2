import type { EntryReport } from "../reports.js";

/**
 * What became of one old annotation. It is `inserted` if a new one took its place, `present` if that was there
 * already, and `skipped` if it stays. A `reason` on one that was replaced says what deserves a look.
 */
export interface MigrationReport extends EntryReport {
  /** The type of the new annotation. */
  readonly replacement?: string;
}

/** This reason holds for a whole library as a rule, so it gets one warning in all. */
export const TOO_OLD = "javac ignores type annotations in a class that is older than Java 8";

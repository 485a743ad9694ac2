import type { OutputFile } from "../../files/output.js";
import type { Diagnostic } from "../../support/diagnostic.js";

/**
 * What a command has worked out, before anything is written. Errors in it are about single files, and the rest is
 * still to be written; a command that cannot go on throws an `InputError` instead.
 */
export interface Result {
  readonly diagnostics: readonly Diagnostic[];
  readonly outputs?: readonly OutputFile[];
  /** Folders to make, or to clear of what a killed run left, even if no output is in them. */
  readonly folders?: readonly string[];
  /** A unified diff to show. */
  readonly diff?: Uint8Array | string;
  /** Lines to print last. */
  readonly summary?: readonly string[];
  /** Set when a comparison or a check did not come out equal. */
  readonly differs?: boolean;
}

export function joinResults(...results: readonly Result[]): Result {
  return {
    ...Object.assign({}, ...results),
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    outputs: results.flatMap(({ outputs = [] }) => outputs),
  };
}

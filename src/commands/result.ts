import { type Diagnostic, InputError } from "../scene/diagnostic.js";
import type { Scene } from "../scene/scene.js";
import type { OutputFile } from "./files/write.js";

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
  /** Set when a comparison or a check did not come out equal. */
  readonly differs?: boolean;
}

/** Annotations that were read, and the problems met on the way. */
export interface Extraction {
  readonly scene: Scene;
  readonly diagnostics: readonly Diagnostic[];
}

/** Runs a step, and adds its bad input to `diagnostics`, so that one run can report on many files. */
export function collecting<T>(diagnostics: Diagnostic[], step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    diagnostics.push(...error.diagnostics);
    return undefined;
  }
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

export function stopOnErrors(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.some(isError)) throw new InputError(diagnostics.filter(isError));
}

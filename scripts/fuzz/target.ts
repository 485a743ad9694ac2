// What a file in targets/ exports, and the checks that several of them share.
import { type Diagnostic, InputError, stopOnErrors } from "../../src/support/diagnostic.js";
import type { Mutator } from "./mutations.js";

export interface Target {
  /** The number of inputs at scale 1. A slow reader gets fewer. */
  readonly INPUTS: number;
  /** `folder` is for scratch files, and is shared by the targets of a run. */
  prepare(folder: string): Reader | Promise<Reader>;
}

export interface Reader {
  readonly damaged: Mutator;
  /** Throws an `InputError` to refuse the input. Any other exception is a finding. */
  read(input: Buffer): unknown;
  /** Whether an error says well enough where the input is wrong. A reader without this may refuse nothing. */
  isLocated?(diagnostic: Diagnostic, input: Buffer): boolean;
}

/** Turns the errors in a result of the library into a refusal. */
export function orRefusal<Result extends { diagnostics: readonly Diagnostic[] }>(result: Result): Result {
  stopOnErrors(result.diagnostics);
  return result;
}

/** Runs a step on what we wrote ourselves, where a refusal is a finding too. */
export async function withoutRefusal<T>(step: () => T): Promise<Awaited<T>> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Error(`our own output is refused: ${error.message}`);
  }
}

/** Whether the line and column exist in the text. */
export function isWithin(text: string, { line = 0, column = 0 }: Diagnostic): boolean {
  const written = text.split(/\r\n?|\n/)[line - 1];
  return written !== undefined && column >= 1 && column <= written.length + 1;
}

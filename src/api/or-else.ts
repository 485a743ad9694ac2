import { type Diagnostic, InputError } from "../support/diagnostic.js";

/** The result of a job, or for bad input, `nothing` with the errors. */
export async function orElse<T extends { diagnostics: readonly Diagnostic[] }>(
  nothing: NoInfer<Omit<T, "diagnostics">>,
  job: () => Promise<T>,
): Promise<T | (Omit<T, "diagnostics"> & { diagnostics: readonly Diagnostic[] })> {
  try {
    return await job();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...nothing, diagnostics: error.diagnostics };
  }
}

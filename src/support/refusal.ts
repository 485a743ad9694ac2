/** Thrown when an entry has no certain place in a source or a class file. It ends the work on that entry only. */
export class Refusal extends Error {
  constructor(
    reason: string,
    /** `ignored` is for javac's own copies, which are not worth a warning. */
    readonly status: "skipped" | "ignored" = "skipped",
  ) {
    super(reason);
  }
}

/** The result of the work, or the refusal that ended it. */
export function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Thrown when an answer hangs on something that cannot be known. The message says what that is. */
export class Uncertain extends Error {}

/** The answer, or nothing if it is not certain. */
export function ifCertain<T>(answer: () => T): T | undefined {
  try {
    return answer();
  } catch (error) {
    if (error instanceof Uncertain) return undefined;
    throw error;
  }
}

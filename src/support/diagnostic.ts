/** The line of a JAIF, stub or source that something was read from. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

/** A problem to tell the user about. Lines and columns count from 1, bytes from 0. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly byte?: number;
  /** The text of the line, to show above a caret at `column`. */
  readonly excerpt?: string;
  /** Lines that explain it, such as a chain of reasons. */
  readonly notes?: readonly string[];
  /** Set when an annotation of the input is missing from the result, so that the result is no full record of it. */
  readonly leftOut?: boolean;
}

/** Bad input, as opposed to a bug: commands report its diagnostics and show no stack trace. */
export class InputError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => `${locationOf(diagnostic)}${diagnostic.message}`).join("\n"));
    this.name = "InputError";
    this.diagnostics = diagnostics;
  }

  static at(location: Omit<Diagnostic, "severity" | "message">, message: string): InputError {
    return new InputError([{ severity: "error", message, ...location }]);
  }
}

/** The prefix of a message, such as `cart.jaif:12:5: ` or `Cart.class: byte 40: `. */
export function locationOf({ file, line, column, byte }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${byte === undefined ? "" : `byte ${byte}: `}`;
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

/** The results of a step for each item. If any is bad input, it throws an `InputError` that reports on them all. */
export function eachOrErrors<T, R>(items: readonly T[], step: (item: T, index: number) => R): R[] {
  const errors: Diagnostic[] = [];
  const results = items.map((item, index) => collecting(errors, () => step(item, index)));
  if (errors.length > 0) throw new InputError(errors);
  return results as R[];
}

/** The result of a step, or nothing if its input is bad. */
export function unlessBadInput<T>(step: () => T): T | undefined {
  return collecting([], step);
}

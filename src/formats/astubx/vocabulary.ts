import type { TypeStep } from "../../scene/type-path.js";

export const NULLABLE = "org.jspecify.annotations.Nullable";
export const NULL_MARKED = "org.jspecify.annotations.NullMarked";

/** The annotations that a nested record can have, by its word for them. */
export const NULLNESS: ReadonlyMap<string, string> = new Map([
  ["NULLABLE", NULLABLE],
  ["NONNULL", "org.jspecify.annotations.NonNull"],
]);

/** There is no step for inner classes. */
export const STEP_KINDS: ReadonlyMap<string, TypeStep["kind"]> = new Map([
  ["TYPE_ARGUMENT", "argument"],
  ["ARRAY_ELEMENT", "array"],
  ["WILDCARD_BOUND", "wildcard"],
]);

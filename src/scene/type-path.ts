/** JVMS 4.7.20.2. The index of a kind is its `type_path_kind`. */
export const TYPE_STEP_KINDS = ["array", "inner", "wildcard", "argument"] as const;

export interface TypeStep {
  readonly kind: (typeof TYPE_STEP_KINDS)[number];
  /** Which type argument; 0 for the other kinds. */
  readonly index: number;
}

/** The way from the top of a type to the part that is annotated. */
export type TypePath = readonly TypeStep[];

export const NO_PATH: TypePath = [];
export const ARRAY_STEP: TypeStep = { kind: "array", index: 0 };
export const INNER_STEP: TypeStep = { kind: "inner", index: 0 };
export const WILDCARD_STEP: TypeStep = { kind: "wildcard", index: 0 };

export function innerSteps(count: number): TypePath {
  return Array.from({ length: count }, () => INNER_STEP);
}

export function argumentStep(index: number): TypeStep {
  return { kind: "argument", index };
}

/** The numbers of an `inner-type` line, spaced as AFU writes them: `3, 1,2, 0`. */
export function printTypePath(path: TypePath): string {
  return path.map(({ kind, index }) => `${TYPE_STEP_KINDS.indexOf(kind)}, ${index}`).join(",");
}

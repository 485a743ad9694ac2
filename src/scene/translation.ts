// How whatever rewrites annotations is told what they become, so that it needs to know no family of them.

import type { Annotation } from "./annotation.js";

/** Whether an annotation is one of declarations, of types, or both. */
export type Reach = "declaration" | "type" | "both";

export interface Replacement {
  readonly kind: "replace";
  readonly annotation: Annotation;
  /** Of the old annotation and of the new. Missing where nothing tells, and the annotation then keeps its place. */
  readonly from?: Reach;
  readonly to?: Reach;
  /** Whether it describes the value of a variable or a result, and so means nothing on a class. */
  readonly describesValue: boolean;
  /** Set if an old annotation of both kinds in front of an array is taken to be about the array. */
  readonly meansArray?: boolean;
  /** Set if the old annotation has no `@Target`, so that it is about the whole value even where ecj stored it twice. */
  readonly lacksTarget?: boolean;
  /** What the new annotation does not carry over. */
  readonly loss?: string;
}

export type Translation = Replacement | { readonly kind: "keep"; readonly reason: string };

export interface Surroundings {
  /** The `ElementType` constant for the place. */
  readonly element: string;
  /** The types of all the annotations there. */
  readonly siblings: readonly string[];
}

export interface Translator {
  /** The binary names of the annotation types that may have a translation. */
  readonly concerns: ReadonlySet<string>;
  /** Nothing for an annotation that simply stays. */
  translate(annotation: Annotation, surroundings: Surroundings): Translation | undefined;
}

export const NO_VALUE = "there is no type to annotate";
export const NOT_WHOLE = "a declaration annotation can only stand for the whole type of a field, result or parameter";

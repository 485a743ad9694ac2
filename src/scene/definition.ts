import type { Origin } from "../support/diagnostic.js";
import type { Annotation, Value } from "./annotation.js";

/** An annotation type: its meta-annotations and the types of its elements. */
export interface Definition {
  readonly name: string;
  readonly annotations: readonly Annotation[];
  readonly elements: readonly ElementDefinition[];
  /** Set when the annotation's class was nowhere to be found and this was worked out from its uses. */
  readonly inferred?: boolean;
  /** Set when those uses were in source, where `1` may be a `long` and a name may be any constant. */
  readonly fromSource?: boolean;
  readonly origin?: Origin;
}

export interface ElementDefinition {
  readonly name: string;
  readonly type: ElementType;
  readonly array: boolean;
}

/** `unknown` is the type of an element that has only been seen as an empty array, or with unresolved values. */
export type ElementType =
  | { readonly kind: Exclude<Value["kind"], "enum" | "annotation" | "array"> | "unknown" }
  | { readonly kind: "enum" | "annotation"; readonly name: string };

/** What readers ask about classes that their own input does not describe. */
export interface ClassLookup {
  definitionOf(annotationType: string): Definition | undefined;
  /** Turns `java.util.Map.Entry` into `java.util.Map$Entry`, when that class can be found. */
  binaryNameOf(dottedName: string): string | undefined;
}

/** The element types that are neither enums nor annotations, by their names in Java. */
export const PLAIN_TYPES = new Map<string, ElementType>([
  ...(["boolean", "byte", "char", "short", "int", "long", "float", "double"] as const).map(
    (kind): [string, ElementType] => [kind, { kind }],
  ),
  ["java.lang.String", { kind: "string" }],
  ["java.lang.Class", { kind: "class" }],
]);

export function elementNamed(definition: Definition | undefined, name: string): ElementDefinition | undefined {
  return definition?.elements.find((element) => element.name === name);
}

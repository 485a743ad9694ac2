import type { Annotation, Value } from "./annotation.js";
import type { Origin } from "./diagnostic.js";

/** An annotation type: its meta-annotations and the types of its elements. */
export interface Definition {
  readonly name: string;
  readonly annotations: readonly Annotation[];
  readonly elements: readonly ElementDefinition[];
  /** Set when the annotation's class was nowhere to be found and this was worked out from its uses. */
  readonly inferred?: boolean;
  readonly origin?: Origin;
}

export interface ElementDefinition {
  readonly name: string;
  readonly type: ElementType;
  readonly array: boolean;
}

/** `unknown` is the type of an array that has only been seen empty. */
export type ElementType =
  | { readonly kind: Exclude<Value["kind"], "enum" | "annotation" | "array"> | "unknown" }
  | { readonly kind: "enum" | "annotation"; readonly name: string };

/** What readers ask about classes that their own input does not describe. */
export interface ClassLookup {
  definitionOf(annotationType: string): Definition | undefined;
  /** Turns `java.util.Map.Entry` into `java.util.Map$Entry`, when that class can be found. */
  binaryNameOf(dottedName: string): string | undefined;
}

export const RETENTION = "java.lang.annotation.Retention";
export const TARGET = "java.lang.annotation.Target";

function enumConstantsOf(definition: Definition | undefined, metaAnnotation: string): string[] | undefined {
  const value = definition?.annotations.find(({ type }) => type === metaAnnotation)?.elements[0]?.value;
  if (!value) return undefined;
  return (value.kind === "array" ? value.items : [value]).flatMap((item) =>
    item.kind === "enum" ? item.constant : [],
  );
}

/** The `ElementType` constants of the definition's `@Target`, or nothing when it has none. */
export function targetsOf(definition: Definition | undefined): string[] | undefined {
  return enumConstantsOf(definition, TARGET);
}

/** The `RetentionPolicy` constant of the definition's `@Retention`, which is `CLASS` when it has none. */
export function retentionOf(definition: Definition | undefined): string {
  return enumConstantsOf(definition, RETENTION)?.[0] ?? "CLASS";
}

export function retentionAnnotation(policy: string): Annotation {
  const value: Value = { kind: "enum", type: "java.lang.annotation.RetentionPolicy", constant: policy };
  return { type: RETENTION, elements: [{ name: "value", value }] };
}

/** Adds what one use shows to the inferred definitions of its type and of the annotations nested in it. */
export function inferDefinition(definitions: Map<string, Definition>, use: Annotation, retention?: string): void {
  const known = definitions.get(use.type) ?? { name: use.type, annotations: [], elements: [], inferred: true };
  const elements = [...known.elements];
  for (const { name, value } of use.elements) {
    const items = value.kind === "array" ? value.items : [value];
    for (const item of items) if (item.kind === "annotation") inferDefinition(definitions, item.annotation);
    const element = { name, type: elementTypeOf(items[0]), array: value.kind === "array" };
    const index = elements.findIndex((other) => other.name === name);
    const seen = elements[index];
    if (seen) elements[index] = widerElement(seen, element);
    else elements.push(element);
  }
  if (!known.inferred) return;
  const learnsRetention = retention !== undefined && known.annotations.length === 0;
  const annotations = learnsRetention ? [retentionAnnotation(retention)] : known.annotations;
  definitions.set(use.type, { ...known, annotations, elements });
}

/** Each holds the values of those before it. */
export const NUMBER_KINDS: readonly string[] = ["byte", "short", "int", "long", "float", "double"];

/** What two uses of an element show together. Source may write `1` where the element is a `long[]`. */
export function widerElement(first: ElementDefinition, second: ElementDefinition): ElementDefinition {
  const [a = -1, b = -1] = [first, second].map(({ type }) => NUMBER_KINDS.indexOf(type.kind));
  const { type } = first.type.kind === "unknown" || (a >= 0 && b > a) ? second : first;
  return { name: first.name, type, array: first.array || second.array };
}

function elementTypeOf(value: Value | undefined): ElementType {
  if (value === undefined || value.kind === "array") return { kind: "unknown" };
  if (value.kind === "enum") return { kind: "enum", name: value.type };
  return value.kind === "annotation" ? { kind: "annotation", name: value.annotation.type } : { kind: value.kind };
}

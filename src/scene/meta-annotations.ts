// The annotations on a definition that have an effect: `@Retention`, `@Target` and `@Repeatable`.

import { obtain } from "../support/maps.js";
import { type Annotation, itemsIn, type Value } from "./annotation.js";
import type { Definition } from "./definition.js";
import { elementTypeOfDescriptor } from "./descriptor.js";

export const RETENTION = "java.lang.annotation.Retention";
export const TARGET = "java.lang.annotation.Target";
export const REPEATABLE = "java.lang.annotation.Repeatable";

function enumConstantsOf(definition: Definition | undefined, metaAnnotation: string): string[] | undefined {
  const value = definition?.annotations.find(({ type }) => type === metaAnnotation)?.elements[0]?.value;
  if (!value) return undefined;
  return itemsIn(value).flatMap((item) => (item.kind === "enum" ? item.constant : []));
}

/** The `ElementType` constants of the definition's `@Target`, or nothing when it has none. */
export function targetsOf(definition: Definition | undefined): string[] | undefined {
  return enumConstantsOf(definition, TARGET);
}

/** The `RetentionPolicy` constant of the definition's `@Retention`, which is `CLASS` when it has none. */
export function retentionOf(definition: Definition | undefined): string {
  return enumConstantsOf(definition, RETENTION)?.[0] ?? "CLASS";
}

const visibilities = new WeakMap<Definition, boolean>();

/** Whether a class file keeps the annotation where reflection sees it. */
export function isVisible(definition: Definition | undefined): boolean {
  return definition !== undefined && obtain(visibilities, definition, () => retentionOf(definition) === "RUNTIME");
}

/** The annotation type that holds repetitions of this one. */
export function containerOf(definition: Definition | undefined): string | undefined {
  const value = definition?.annotations.find(({ type }) => type === REPEATABLE)?.elements[0]?.value;
  return value?.kind === "class" ? elementTypeOfDescriptor(value.descriptor).name : undefined;
}

export function retentionAnnotation(policy: string): Annotation {
  const value: Value = { kind: "enum", type: "java.lang.annotation.RetentionPolicy", constant: policy };
  return { type: RETENTION, elements: [{ name: "value", value }] };
}

export function targetAnnotation(constants: readonly string[]): Annotation {
  const items = constants.map(
    (constant): Value => ({ kind: "enum", type: "java.lang.annotation.ElementType", constant }),
  );
  return { type: TARGET, elements: [{ name: "value", value: { kind: "array", items } }] };
}

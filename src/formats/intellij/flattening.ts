// Android writes `@RequiresPermission.Read(@RequiresPermission("x"))` as `@RequiresPermission.Read("x")`.

import type { Annotation, Element } from "../../scene/annotation.js";
import type { Definition } from "../../scene/definition.js";

/** For an annotation type whose one element is the annotation type around it: that type. */
export function wrappedTypeOf(type: string, definition: Definition | undefined): string | undefined {
  const [element, other] = definition?.elements ?? [];
  if (other || element?.name !== "value" || element.array || element.type.kind !== "annotation") return undefined;
  return type.startsWith(`${element.type.name}$`) ? element.type.name : undefined;
}

export function flattenedElements(
  { type, elements }: Annotation,
  definition: Definition | undefined,
): readonly Element[] {
  const value = definition?.inferred || wrappedTypeOf(type, definition) === undefined ? undefined : elements[0]?.value;
  return value?.kind === "annotation" && value.annotation.elements.length > 0 ? value.annotation.elements : elements;
}

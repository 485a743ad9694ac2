import { type Definition, type ElementDefinition, PLAIN_TYPES } from "../../scene/definition.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { REPEATABLE, RETENTION, TARGET } from "../../scene/meta-annotations.js";
import { Access } from "../structure/access.js";
import type { ClassFile } from "../structure/class-file.js";
import type { Method } from "../structure/members.js";
import { readAnnotation, readValue } from "./read-annotation.js";

type FindClass = (binaryName: string) => ClassFile | undefined;

/** The definition that an annotation type's class gives, with its `@Retention`, `@Target` and `@Repeatable`. */
export function definitionIn(classFile: ClassFile, find: FindClass): Definition | undefined {
  if (!(classFile.flags & Access.ANNOTATION)) return undefined;
  const reader = classFile.openNamed("RuntimeVisibleAnnotations");
  const annotations = reader?.list(() => readAnnotation(reader)) ?? [];
  return {
    name: classFile.name,
    annotations: annotations.filter(({ type }) => type === RETENTION || type === TARGET || type === REPEATABLE),
    elements: classFile.methods.filter(({ flags }) => flags & Access.ABSTRACT).map((method) => elementOf(method, find)),
  };
}

function elementOf(method: Method, find: FindClass): ElementDefinition {
  const { name, dimensions } = elementTypeOfDescriptor(method.type.result);
  const type = PLAIN_TYPES.get(name) ?? { kind: holdsAnnotations(method, find(name)) ? "annotation" : "enum", name };
  return { name: method.name, type, array: dimensions > 0 };
}

/** A descriptor does not tell an annotation from an enum. Without the class, the element's default may. */
function holdsAnnotations(method: Method, elementClass: ClassFile | undefined): boolean {
  if (elementClass) return (elementClass.flags & Access.ANNOTATION) !== 0;
  const reader = method.openNamed("AnnotationDefault");
  const value = reader && readValue(reader, 0);
  return (value?.kind === "array" ? value.items[0] : value)?.kind === "annotation";
}

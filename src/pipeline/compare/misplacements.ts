// Holds entries against the `@Target` of their annotations.

import { readAnnotation } from "../../classfile/annotations/read-annotation.js";
import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import type { Classpath } from "../../classpath/classpath.js";
import type { ClassFinder } from "../../java/names/class-symbol.js";
import { type Annotation, itemsIn } from "../../scene/annotation.js";
import { elementTypesAt } from "../../scene/applicability.js";
import type { ClassLookup } from "../../scene/definition.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import { declarationsOf, describeOwner, describePosition, type Owner, type Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { unlessBadInput } from "../../support/diagnostic.js";

/** It finds classes if there are sources among the inputs. */
type Lookup = ClassLookup & Partial<Pick<ClassFinder, "findClass">>;

const KOTLIN_METADATA = "kotlin.Metadata";
const KOTLIN_TARGET = "kotlin.annotation.Target";

/** Where kotlinc stores an annotation for each of its targets, beyond what it writes in Java's `@Target`. */
const KOTLIN_PLACES: Readonly<Record<string, readonly string[]>> = {
  FILE: ["TYPE"],
  PROPERTY: ["METHOD", "FIELD"],
  TYPEALIAS: ["METHOD"],
  CONSTRUCTOR: ["METHOD"],
  TYPE: ["TYPE_USE"],
  TYPE_PARAMETER: ["TYPE_PARAMETER"],
};

/** The annotation's own class knows best. A JAIF that gives no `@Target` makes no claim. */
export function misplacements(scene: Scene, lookup: Lookup, classes: Classpath): Diagnostic[] {
  const find = (name: string) => unlessBadInput(() => classes.findOutsideJdk(name));
  return [...declarationsOf(scene)].flatMap(([owner, { entries }]) =>
    entries.flatMap((entry): Diagnostic[] => {
      const { type } = entry.annotation;
      const declared = lookup.definitionOf(type);
      const targets = targetsOf(declared ?? scene.definitions.get(type));
      const needed = elementTypesAt(owner, entry.target);
      // With no @Target, an annotation may be on any declaration, and on no type.
      const fits = targets ? needed.some((kind) => targets.includes(kind)) : !declared || needed[0] !== "TYPE_USE";
      if (fits) return [];
      const compiled = owner.kind === "class" ? find(owner.name) : undefined;
      // JLS 9.7.4 allows a type annotation on an enum constant, and javac stores it as one of the field.
      if (
        entry.target.kind === "declaration" &&
        targets?.includes("TYPE_USE") &&
        isEnumConstant(owner, lookup, compiled)
      )
        return [];
      // Java's rules bind only Java. Kotlin's are known for the annotations that were written in it.
      const isForeign = isFromOtherLanguage(scene, owner, compiled);
      const ofKotlin = isForeign || !compiled ? kotlinPlacesOf(find(type)) : undefined;
      if (ofKotlin ? needed.some((kind) => ofKotlin.includes(kind)) : isForeign) return [];
      const has = targets ? `its @Target is {${targets.join(", ")}}` : "it has no @Target";
      const message = `@${type} is not allowed on the ${describePosition(entry)} of ${describeOwner(owner)}: that takes ${needed[0]}, and ${has}`;
      return [{ severity: "warning", ...entry.origin, message }];
    }),
  );
}

function isEnumConstant({ name, member }: Owner, lookup: Lookup, compiled: ClassFile | undefined): boolean {
  if (member?.kind !== "field") return false;
  if (compiled) return compiled.fields.some((field) => field.name === member.name && field.flags & Access.ENUM);
  const symbol = lookup.findClass?.(name);
  const members = symbol?.medium === "source" ? symbol.node.members : [];
  return members.some((each) => each.kind === "Variable" && each.name === member.name && each.role === "enum-constant");
}

function isFromOtherLanguage(scene: Scene, { name }: Owner, compiled: ClassFile | undefined): boolean {
  const stated = scene.classes.get(name)?.entries.map(({ annotation }) => annotation) ?? [];
  const isKotlin = [...stated, ...annotationsOf(compiled)].some(({ type }) => type === KOTLIN_METADATA);
  return isKotlin || compiled?.isFromJava === false;
}

function kotlinPlacesOf(annotationClass: ClassFile | undefined): string[] | undefined {
  const value = annotationsOf(annotationClass).find(({ type }) => type === KOTLIN_TARGET)?.elements[0]?.value;
  return value && itemsIn(value).flatMap((item) => (item.kind === "enum" && KOTLIN_PLACES[item.constant]) || []);
}

function annotationsOf(classFile: ClassFile | undefined): Annotation[] {
  const reader = classFile?.openNamed("RuntimeVisibleAnnotations");
  return reader?.list(() => readAnnotation(reader)) ?? [];
}

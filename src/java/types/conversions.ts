// Boxing, unboxing and numeric promotion (JLS 5).

import type { ClassFinder } from "../names/class-symbol.js";
import { classBoundsOf } from "./hierarchy.js";
import { isSubtype, needsUncheckedConversion } from "./subtyping.js";
import { classNamed, isNamed, type Primitive, primitive, type Type } from "./type.js";
import { Uncertain } from "./uncertain.js";

const BOXES = new Map([
  ["boolean", "java.lang.Boolean"],
  ["byte", "java.lang.Byte"],
  ["short", "java.lang.Short"],
  ["char", "java.lang.Character"],
  ["int", "java.lang.Integer"],
  ["long", "java.lang.Long"],
  ["float", "java.lang.Float"],
  ["double", "java.lang.Double"],
]);
const UNBOXED = new Map([...BOXES].map(([name, box]) => [box, primitive(name)]));

export function isBoxName(name: string): boolean {
  return UNBOXED.has(name);
}

export function boxed(type: Type, finder: ClassFinder): Type {
  const box = type.kind === "primitive" ? BOXES.get(type.name) : undefined;
  return box ? classNamed(box, finder) : type;
}

/** The primitive that a value of the type is or holds. */
export function unboxed(type: Type): Primitive | undefined {
  if (type.kind === "primitive") return type;
  return classBoundsOf(type).flatMap(({ name }) => UNBOXED.get(name) ?? [])[0];
}

/** JLS 5.6. */
export function promoted(...operands: Type[]): Primitive {
  const names = operands.map((operand) => unboxed(operand)?.name);
  if (names.includes(undefined)) throw new Uncertain("an operand is not a number");
  return primitive(["double", "float", "long"].find((name) => names.includes(name)) ?? "int");
}

/** `byte`, `short` or `char`, to which a constant `int` narrows by itself. */
export function isNarrow(type: Type): boolean {
  return ["byte", "short", "char"].includes(unboxed(type)?.name ?? "");
}

/** Compatibility in a loose invocation context (JLS 5.3), which is assignment without the narrowing of constants. */
export function isCompatible(from: Type, to: Type, finder: ClassFinder): boolean {
  if (isNamed(from, "void")) return false;
  if (to.kind !== "primitive") return needsUncheckedConversion(from, to) || isSubtype(boxed(from, finder), to);
  if (from.kind === "inferred") return isSubtype(from, boxed(to, finder));
  const value = unboxed(from);
  return value !== undefined && isSubtype(value, to);
}

// Types that stand for several others: lub (JLS 4.10.4), glb (5.1.10) and upward projection (4.10.5).

import { declarationOf } from "./generic-declaration.js";
import { asSuper, supertypesOf } from "./hierarchy.js";
import { isIdentical, isSubtype } from "./subtyping.js";
import {
  arrayOf,
  type ClassType,
  erasure,
  intersectionOf,
  isObject,
  isParameterized,
  mentions,
  NULL,
  OBJECT,
  partsOf,
  type Type,
  type TypeArgument,
} from "./type.js";
import { Uncertain } from "./uncertain.js";

export function leastUpperBound(all: readonly Type[]): Type {
  const types = all.filter(({ kind }) => kind !== "null");
  const [first = NULL] = types;
  if (types.every((each) => isIdentical(each, first))) return first;
  const widest = types.find((candidate) => types.every((each) => isSubtype(each, candidate)));
  if (widest) return widest;
  if (types.some(({ kind }) => kind === "array")) throw new Uncertain("it mixes arrays with other types");
  const shared = supertypesOf(first).filter(({ name }) => types.every((each) => asSuper(each, name)));
  const minimal = shared.filter(({ name }) => !shared.some((other) => other.name !== name && asSuper(other, name)));
  return intersectionOf(minimal.map((each) => merge(each, types)));
}

function merge(candidate: ClassType, types: readonly Type[]): Type {
  const versions = types.map((each) => asSuper(each, candidate.name) ?? candidate);
  if (!versions.every(isParameterized)) return erasure(candidate);
  if (versions.every((each) => isIdentical(each, candidate))) return candidate;
  throw new Uncertain("it mixes different type arguments");
}

export function greatestLowerBound(types: readonly Type[]): Type {
  const parts = types.flatMap((each) => (each.kind === "intersection" ? each.parts : [each]));
  let kept: Type[] = [];
  for (const part of parts) {
    if (isObject(part) || kept.some((each) => implies(each, part))) continue;
    kept = [...kept.filter((each) => !implies(part, each)), part];
  }
  const isInterface = (type: Type) => Number(type.kind === "class" && type.symbol?.isInterface === true);
  return intersectionOf(kept.sort((a, b) => isInterface(a) - isInterface(b)));
}

/** Classes are compared by erasure, since the bounds of a capture may mention that capture. */
function implies(a: Type, b: Type): boolean {
  if (b.kind !== "class" || a.kind === "array" || a.kind === "inferred") return isSubtype(a, b);
  const found = asSuper(a, b.name);
  if (found?.name === b.name && a.kind === "class" && a.name === b.name) {
    return isParameterized(a) || !isParameterized(b);
  }
  return found !== undefined;
}

export function hasCaptures(type: TypeArgument): boolean {
  return partsOf(type).some((part) => part.kind === "variable" && part.captured !== undefined);
}

/** The nearest supertype without captures. `entered` holds the captures whose bounds are being projected. */
export function projectUpward(type: Type, entered: readonly Type[] = []): Type {
  if (!hasCaptures(type)) return type;
  switch (type.kind) {
    case "variable":
      return entered.includes(type) ? OBJECT : projectUpward(type.upper(), [...entered, type]);
    case "array":
      return arrayOf(projectUpward(type.component, entered));
    case "intersection":
      return intersectionOf(type.parts.map((part) => projectUpward(part, entered)));
    case "class":
      return projectClass(type, entered);
    default:
      return type;
  }
}

function projectClass(type: ClassType, entered: readonly Type[]): ClassType {
  const parameters = type.symbol ? declarationOf(type.symbol).typeParameters : [];
  const projected = type.arguments.map((argument, index): TypeArgument => {
    if (!hasCaptures(argument)) return argument;
    const wildcard = argument.kind === "variable" ? argument.captured?.wildcard : argument;
    // The capture of a parameter's own wildcard is best written as that wildcard.
    const isOwn = wildcard?.kind === "wildcard" && !hasCaptures(wildcard) && !wildcard.upper;
    const above = argument.kind === "wildcard" ? (argument.upper ?? OBJECT) : argument;
    const upper = projectUpward(above, entered);
    const declared = parameters[index]?.upper() ?? OBJECT;
    const isImplied = mentions(declared, parameters)
      ? isOwn && isSubtype(erasure(declared), erasure(upper))
      : isSubtype(declared, upper);
    if (upper.kind === "intersection" && wildcard?.kind === "wildcard" && !hasCaptures(wildcard)) return wildcard;
    if (!isObject(upper) && !isImplied) return { kind: "wildcard", upper };
    return { kind: "wildcard", lower: wildcard?.kind === "wildcard" ? projectDownward(wildcard.lower) : undefined };
  });
  return { ...type, arguments: projected, outer: type.outer && projectClass(type.outer, entered) };
}

function projectDownward(type: Type | undefined): Type | undefined {
  if (!type || !hasCaptures(type)) return type;
  return type.kind === "variable" ? projectDownward(type.captured?.wildcard.lower) : undefined;
}

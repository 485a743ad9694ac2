// Subtyping (JLS 4.10). Where an inference variable takes part, the same rules reduce and incorporate its bounds
// (JLS 18.2.3, 18.2.4 and 18.3), and the answer is whether they still hold together.

import { isRaw } from "./generic-declaration.js";
import { asSuper, captureClass, classBoundsOf, supertypesOf } from "./hierarchy.js";
import {
  allArguments,
  type ClassType,
  type InferenceVariable,
  isObject,
  isParameterized,
  OBJECT,
  type Type,
  type TypeArgument,
} from "./type.js";
import { Uncertain } from "./uncertain.js";

const WIDENING = ["byte", "short", "int", "long", "float", "double"];
const ARRAY_SUPERTYPES = [OBJECT.name, "java.lang.Cloneable", "java.io.Serializable"];
/** Subtyping with wildcards is undecidable, so a search must be cut off. */
const MAX_DEPTH = 60;
let depth = 0;

export function isSubtype(sub: Type, sup: Type): boolean {
  if (sub === sup) return true;
  if (depth >= MAX_DEPTH) throw new Uncertain("its generic types are too involved");
  depth++;
  try {
    return compare(sub, sup);
  } finally {
    depth--;
  }
}

function compare(sub: Type, sup: Type): boolean {
  if (sub.kind === "primitive" || sup.kind === "primitive") {
    return sub.kind === "primitive" && sup.kind === "primitive" && widens(sub.name, sup.name);
  }
  if (sub.kind === "null" || isObject(sup)) return true;
  if (sub.kind === "inferred") {
    return addBound(sub, "upper", sup) && (sup.kind !== "inferred" || addBound(sup, "lower", sub));
  }
  if (sup.kind === "inferred") return addBound(sup, "lower", sub);
  if (sup.kind === "intersection") return sup.parts.every((part) => isSubtype(sub, part));
  if (sup.kind === "class") return isSubclass(sub, sup);
  if (sub.kind === "array" && sup.kind === "array") {
    const relation = sub.component.kind === "primitive" ? isSameType : isSubtype;
    return relation(sub.component, sup.component);
  }
  const lower = sup.kind === "variable" ? sup.captured?.wildcard.lower : undefined;
  if (lower && isSubtype(sub, lower)) return true;
  if (sub.kind === "variable") return isSubtype(sub.upper(), sup);
  return sub.kind === "intersection" && sub.parts.some((part) => isSubtype(part, sup));
}

function widens(from: string, to: string): boolean {
  if (from === to) return true;
  const rank = WIDENING.indexOf(from === "char" ? "short" : from);
  return rank >= 0 && WIDENING.indexOf(to) > rank;
}

function isSubclass(sub: Type, sup: ClassType): boolean {
  if (sub.kind === "array") return ARRAY_SUPERTYPES.includes(sup.name);
  if (sub.kind === "variable") return isSubtype(sub.upper(), sup);
  if (!isParameterized(sup)) return asSuper(sub, sup.name) !== undefined;
  const found = asSuper(sub.kind === "class" ? captureClass(sub, -1) : sub, sup.name);
  return found !== undefined && allMatch(allArguments(found), allArguments(sup), isContained);
}

/** JLS 4.5.1. */
function isContained(inner: TypeArgument, outer: TypeArgument): boolean {
  if (outer.kind !== "wildcard") return isSameType(inner, outer);
  const original = inner.kind === "variable" ? inner.captured : undefined;
  if (original?.wildcard === outer) return true;
  // A capture that was made only for this comparison must not become a bound.
  const wildcard = inner.kind === "wildcard" ? inner : original?.at === -1 ? original.wildcard : undefined;
  if (outer.lower) {
    const lower = wildcard ? wildcard.lower : inner;
    return lower !== undefined && lower.kind !== "wildcard" && isSubtype(outer.lower, lower);
  }
  if (!outer.upper) return true;
  if (inner.kind === "wildcard") return isSubtype(inner.upper ?? OBJECT, outer.upper);
  return isSubtype(wildcard && inner.kind === "variable" ? inner.upper() : inner, outer.upper);
}

export function isSameType(a: TypeArgument, b: TypeArgument): boolean {
  if (a === b) return true;
  if (a.kind === "wildcard" || b.kind === "wildcard") return areAlike(a, b, isSameType);
  if (a.kind === "inferred") return addBound(a, "equal", b) && (b.kind !== "inferred" || addBound(b, "equal", a));
  if (b.kind === "inferred") return addBound(b, "equal", a);
  return areAlike(a, b, isSameType);
}

/** Like `isSameType`, but takes an inference variable as a name and leaves its bounds alone. */
export function isIdentical(a: TypeArgument, b: TypeArgument): boolean {
  return a === b || areAlike(a, b, isIdentical);
}

function areAlike(a: TypeArgument, b: TypeArgument, same: (a: TypeArgument, b: TypeArgument) => boolean): boolean {
  if (a.kind === "wildcard" && b.kind === "wildcard") {
    if (a.lower || b.lower) return !!a.lower && !!b.lower && same(a.lower, b.lower);
    return same(a.upper ?? OBJECT, b.upper ?? OBJECT);
  }
  if (a.kind === "primitive" && b.kind === "primitive") return a.name === b.name;
  if (a.kind === "array" && b.kind === "array") return same(a.component, b.component);
  if (a.kind === "intersection" && b.kind === "intersection") return allMatch(a.parts, b.parts, same);
  return (
    a.kind === "class" && b.kind === "class" && a.name === b.name && allMatch(allArguments(a), allArguments(b), same)
  );
}

export function allMatch<A, B>(as: readonly A[], bs: readonly B[], match: (a: A, b: B) => boolean): boolean {
  return as.length === bs.length && as.every((a, index) => match(a, bs[index] as B));
}

/** Whether a raw type stands where type arguments are wanted (JLS 5.1.9). */
export function needsUncheckedConversion(from: Type, to: Type): boolean {
  if (from.kind === "array" && to.kind === "array") return needsUncheckedConversion(from.component, to.component);
  if (to.kind !== "class" || !isParameterized(to)) return false;
  const found = asSuper(from, to.name);
  return found !== undefined && (found.symbol ? isRaw(found) : !isParameterized(found));
}

function addBound(variable: InferenceVariable, kind: keyof InferenceVariable["bounds"], type: Type): boolean {
  if (type.kind === "primitive") return false;
  const { bounds } = variable;
  if (bounds[kind].some((known) => isIdentical(known, type))) return true;
  if (bounds[kind].length >= MAX_DEPTH) throw new Uncertain("its generic types are too involved");
  const [equal, lower, upper] = [[...bounds.equal], [...bounds.lower], [...bounds.upper]];
  bounds[kind].push(type);
  const isAbove = (below: Type) => isWithin(below, type);
  const isBelow = (above: Type) => isWithin(type, above);
  if (kind === "equal") {
    return equal.every((each) => isSameType(each, type)) && lower.every(isAbove) && upper.every(isBelow);
  }
  if (kind === "lower") return equal.every(isBelow) && upper.every(isBelow);
  return equal.every(isAbove) && lower.every(isAbove) && upper.every((each) => agreeOnArguments(each, type));
}

/** javac lets a raw type satisfy a bound, and then erases some results, though no rule says which. */
function isWithin(sub: Type, sup: Type): boolean {
  if (needsUncheckedConversion(sub, sup)) throw new Uncertain("a raw type takes part in an inference");
  return isSubtype(sub, sup);
}

/** Two upper bounds cannot give one generic class different type arguments (JLS 18.3.1). */
function agreeOnArguments(a: Type, b: Type): boolean {
  if (classBoundsOf(b).every(isObject)) return true;
  const others = supertypesOf(b).filter(isParameterized);
  const agree = (x: TypeArgument, y: TypeArgument) =>
    x.kind === "wildcard" || y.kind === "wildcard" || isSameType(x, y);
  return supertypesOf(a).every((each) => {
    const other = isParameterized(each) ? others.find(({ name }) => name === each.name) : undefined;
    return !other || allMatch(allArguments(each), allArguments(other), agree);
  });
}

// Supertypes with their type arguments (JLS 4.10.2), and capture conversion (JLS 5.1.10).

import type { ClassSymbol } from "../names/class-symbol.js";
import { declarationOf, isRaw, thisType } from "./generic-declaration.js";
import { memoize } from "./memoize.js";
import {
  type ClassType,
  erasure,
  hasWildcards,
  isObject,
  isParameterized,
  lazy,
  OBJECT,
  pairUp,
  type Substitution,
  substitute,
  substituteInClass,
  type Type,
  type TypeArgument,
} from "./type.js";
import { greatestLowerBound } from "./type-bounds.js";
import { Uncertain } from "./uncertain.js";

export function substitutionOf(type: ClassType): Substitution {
  const substitution = new Map<Type, TypeArgument>();
  for (let each: ClassType | undefined = type; each?.symbol; each = each.outer) {
    for (const pair of pairUp(declarationOf(each.symbol).typeParameters, each.arguments)) substitution.set(...pair);
  }
  return substitution;
}

/** All the proper supertypes of a class but `Object`, in terms of its own type parameters. Classes come first. */
const ancestorsOf: (symbol: ClassSymbol) => ReadonlyMap<string, ClassType> = memoize((symbol) => {
  const direct = declarationOf(symbol).supertypes();
  const all = direct.filter((each) => !isObject(each)).flatMap(withAncestors);
  const ancestors = new Map<string, ClassType>();
  for (const each of all) if (!ancestors.has(each.name)) ancestors.set(each.name, each);
  return new Map([...ancestors].sort(([, a], [, b]) => rank(a) - rank(b)));
});

function rank({ symbol }: ClassType): number {
  return symbol?.isInterface ? 1 : 0;
}

function withAncestors(type: ClassType): ClassType[] {
  const ancestors = type.symbol ? [...ancestorsOf(type.symbol).values()] : [];
  return [type, ...ancestors.map((each) => seenFrom(type, each))];
}

function seenFrom(type: ClassType, ancestor: ClassType): ClassType {
  if (isRaw(type)) return { ...ancestor, arguments: [], outer: undefined };
  return substituteInClass(ancestor, substitutionOf(type));
}

/** The classes and interfaces that give a type its members. */
export function classBoundsOf(type: Type): ClassType[] {
  const bounds = new Set([type]);
  for (const each of bounds) {
    if (each.kind === "variable") bounds.add(each.upper());
    else if (each.kind === "intersection") for (const part of each.parts) bounds.add(part);
  }
  return [...bounds].filter((each) => each.kind === "class");
}

/** A type and all its supertypes, where `Object` may be left out. */
export function supertypesOf(type: Type): ClassType[] {
  return classBoundsOf(type).flatMap(withAncestors);
}

export function isMissing(type: ClassType): boolean {
  return !type.symbol && !isObject(type);
}

/** The supertype that is of the named class, if there is one. */
export function asSuper(type: Type, name: string): ClassType | undefined {
  if (name === OBJECT.name) return OBJECT;
  const bounds = classBoundsOf(type);
  for (const bound of bounds) {
    if (bound.name === name) return bound;
    const ancestor = bound.symbol && ancestorsOf(bound.symbol).get(name);
    if (ancestor) return seenFrom(bound, ancestor);
  }
  if (name === "java.lang.String") return undefined;
  for (const bound of bounds) {
    const missing = [bound, ...(bound.symbol ? ancestorsOf(bound.symbol).values() : [])].find(isMissing);
    if (missing) throw new Uncertain(`class ${missing.name} cannot be found`);
  }
  return undefined;
}

/** `at` is the position of the expression that has the type. */
export function capture(type: Type, at: number): Type {
  return type.kind === "class" ? captureClass(type, at) : type;
}

export function captureClass(type: ClassType, at: number): ClassType {
  if (!hasWildcards(type) || !type.symbol) return type;
  const parameters = declarationOf(type.symbol).typeParameters;
  const captures = type.arguments.map((wildcard, index): TypeArgument => {
    if (wildcard.kind !== "wildcard") return wildcard;
    const upper = lazy(() => {
      const declared = substitute(parameters[index]?.upper() ?? OBJECT, substitutionOf(captured));
      return wildcard.upper ? greatestLowerBound([wildcard.upper, declared]) : declared;
    });
    return { kind: "variable", name: "?", upper, captured: { wildcard, at } };
  });
  const captured: ClassType = { ...type, arguments: captures, outer: type.outer && captureClass(type.outer, at) };
  return captured;
}

/** A capture's bound in place of the capture, which is how javac looks at an argument or a receiver. */
export function withoutCapture(type: Type): Type {
  return type.kind === "variable" && type.captured ? withoutCapture(type.upper()) : type;
}

/** The type of a member that `owner` declares, for a receiver of the given type (JLS 4.5.2, 4.8). */
export function memberType(declared: Type, owner: ClassSymbol, receiver: Type): Type {
  if (!isParameterized(thisType(owner))) return declared;
  const holder = asSuper(receiver, owner.name);
  return holder && !isRaw(holder) ? substitute(declared, substitutionOf(holder)) : erasure(declared);
}

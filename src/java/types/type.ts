// The types of the Java language (JLS 4).

import type { ClassFinder, ClassSymbol } from "../names/class-symbol.js";
import type { Scope } from "../names/resolve.js";
import type { TypeParameterNode } from "../syntax/tree.js";
import { memoize } from "./memoize.js";

export type Type = Primitive | ClassType | ArrayOf | TypeVariable | Intersection | InferenceVariable | typeof NULL;
export type TypeArgument = Type | Wildcard;

/** `void` counts as one. */
export interface Primitive {
  readonly kind: "primitive";
  readonly name: string;
}

export interface ClassType {
  readonly kind: "class";
  /** The binary name, as far as it is known. */
  readonly name: string;
  /** Missing when the class cannot be found, and often for `Object`. */
  readonly symbol?: ClassSymbol;
  /** Empty for a raw type. */
  readonly arguments: readonly TypeArgument[];
  /** The enclosing type of an inner class, only if it has type arguments or its own enclosing type has. */
  readonly outer?: ClassType;
  /** How a source names a class that cannot be found. */
  readonly written?: { readonly name: string; readonly scope: Scope };
}

interface ArrayOf {
  readonly kind: "array";
  readonly component: Type;
}

/** Compared by identity. */
export interface TypeVariable {
  readonly kind: "variable";
  readonly name: string;
  /** Lazy, since a bound may mention the variable. */
  readonly upper: () => Type;
  readonly node?: TypeParameterNode;
  /** For a capture (JLS 5.1.10): what was captured, and the position of the expression where that happened. */
  readonly captured?: { readonly wildcard: Wildcard; readonly at: number };
}

interface Intersection {
  readonly kind: "intersection";
  readonly parts: readonly Type[];
}

export interface Wildcard {
  readonly kind: "wildcard";
  readonly upper?: Type;
  readonly lower?: Type;
}

/** A type that is being inferred (JLS 18.1.1). Comparing it with another type adds to its bounds. */
export interface InferenceVariable {
  readonly kind: "inferred";
  readonly bounds: Readonly<Record<"equal" | "upper" | "lower", Type[]>>;
}

export type Substitution = ReadonlyMap<Type, TypeArgument>;

export const NULL = { kind: "null" } as const;
export const OBJECT: ClassType = { kind: "class", name: "java.lang.Object", arguments: [] };

export function primitive(name: string): Primitive {
  return { kind: "primitive", name };
}

export function arrayOf(component: Type, dimensions = 1): Type {
  let type = component;
  for (let count = 0; count < dimensions; count++) type = { kind: "array", component: type };
  return type;
}

export function classNamed(name: string, finder: ClassFinder, ...typeArguments: TypeArgument[]): ClassType {
  return { kind: "class", name, symbol: finder.findClass(name), arguments: typeArguments };
}

export function rawType(symbol: ClassSymbol): ClassType {
  return { kind: "class", name: symbol.name, symbol, arguments: [] };
}

export function typeVariable(name: string, bounds: () => readonly Type[], node?: TypeParameterNode): TypeVariable {
  const variable: TypeVariable = { kind: "variable", name, upper: () => upperOf(variable, bounds), node };
  return variable;
}

const upperOf = memoize((_: TypeVariable, bounds: () => readonly Type[]): Type => {
  const types = bounds();
  // Following the bounds finds a cycle, which does not compile, before anything else can loop on it.
  for (const type of types) if (type.kind === "variable") type.upper();
  return intersectionOf(types);
});

export function intersectionOf(parts: readonly Type[]): Type {
  return parts.length > 1 ? { kind: "intersection", parts } : (parts[0] ?? OBJECT);
}

/** Tests for a primitive by its keyword, or for a class by its binary name. */
export function isNamed(type: TypeArgument, name: string): boolean {
  return (type.kind === "class" || type.kind === "primitive") && type.name === name;
}

export function isObject(type: TypeArgument): boolean {
  return isNamed(type, OBJECT.name);
}

export function isParameterized(type: ClassType): boolean {
  return type.arguments.length > 0 || type.outer !== undefined;
}

/** The type arguments of the enclosing types, and then the type's own. */
export function allArguments(type: ClassType): readonly TypeArgument[] {
  return type.outer ? [...allArguments(type.outer), ...type.arguments] : type.arguments;
}

export function hasWildcards(type: Type): boolean {
  return type.kind === "class" && allArguments(type).some(({ kind }) => kind === "wildcard");
}

/** JLS 4.6. */
export function erasure(type: Type): Type {
  switch (type.kind) {
    case "class":
      return isParameterized(type) ? { ...type, arguments: [], outer: undefined } : type;
    case "array":
      return arrayOf(erasure(type.component));
    case "variable":
      return erasure(type.upper());
    case "intersection":
      return erasure(type.parts[0] ?? OBJECT);
    default:
      return type;
  }
}

/** The type and all the types that are written inside it. */
export function partsOf(type: TypeArgument): TypeArgument[] {
  const parts = [type];
  for (const part of parts) {
    if (part.kind === "class") parts.push(...allArguments(part));
    else if (part.kind === "array") parts.push(part.component);
    else if (part.kind === "intersection") parts.push(...part.parts);
    else if (part.kind === "variable" && part.captured) parts.push(part.captured.wildcard);
    else if (part.kind === "wildcard") parts.push(...[part.upper, part.lower].filter((bound) => bound !== undefined));
  }
  return parts;
}

export function mentions(type: Type, variables: readonly TypeArgument[]): boolean {
  return variables.length > 0 && partsOf(type).some((part) => variables.includes(part));
}

export function pairUp(variables: readonly Type[], values: readonly TypeArgument[]): Map<Type, TypeArgument> {
  return new Map(variables.map((variable, index) => [variable, values[index] ?? variable]));
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  switch (type.kind) {
    case "class":
      return substituteInClass(type, substitution);
    case "array":
      return arrayOf(substitute(type.component, substitution));
    case "intersection":
      return intersectionOf(type.parts.map((part) => substitute(part, substitution)));
    default: {
      const value = substitution.get(type) ?? type;
      return value.kind === "wildcard" ? (value.upper ?? OBJECT) : value;
    }
  }
}

export function substituteInClass(type: ClassType, substitution: Substitution): ClassType {
  if (!isParameterized(type)) return type;
  const replace = (argument: TypeArgument): TypeArgument => {
    if (argument.kind !== "wildcard") return substitution.get(argument) ?? substitute(argument, substitution);
    const [upper, lower] = [argument.upper, argument.lower].map((bound) => bound && substitute(bound, substitution));
    return { kind: "wildcard", upper, lower };
  };
  const outer = type.outer && substituteInClass(type.outer, substitution);
  return { ...type, arguments: type.arguments.map(replace), outer };
}

export function lazy<T>(compute: () => T): () => T {
  let known: T | undefined;
  return () => {
    known ??= compute();
    return known;
  };
}

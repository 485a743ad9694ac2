// Functional interfaces (JLS 9.8, 9.9).

import type { ClassFinder } from "../names/class-symbol.js";
import { declarationOf, type MethodSymbol, symbolOf } from "./generic-declaration.js";
import { supertypesOf } from "./hierarchy.js";
import { haveSameSignature, methodsOf } from "./member-methods.js";
import { type ClassType, isObject, mentions, OBJECT, type Type } from "./type.js";
import { greatestLowerBound } from "./type-bounds.js";
import { Uncertain } from "./uncertain.js";

/** The one abstract method of a functional interface, or nothing for any other type. */
export function functionOf(type: Type, finder: ClassFinder): MethodSymbol | undefined {
  if (type.kind === "intersection") throw new Uncertain("a function's type is an intersection");
  if (type.kind !== "class" || isObject(type) || !symbolOf(type).isInterface) return undefined;
  const ground = withoutWildcards(type);
  const interfaces = supertypesOf(ground);
  const names = new Set(interfaces.flatMap((each) => declarationOf(symbolOf(each)).abstractMethodNames()));
  const methods = [...names].flatMap((name) => {
    const ofObject = methodsOf(OBJECT, name, finder, -1).methods.filter(({ visibility }) => visibility === "public");
    const isOwn = (method: MethodSymbol) =>
      method.isAbstract && !ofObject.some((each) => haveSameSignature(each, method));
    return methodsOf(ground, name, finder, -1).methods.filter(isOwn);
  });
  return methods.length === 1 ? methods[0] : undefined;
}

/** The parameterization that a lambda has when its target has wildcards. */
export function withoutWildcards(type: ClassType): ClassType {
  const parameters = declarationOf(symbolOf(type)).typeParameters;
  const ground = type.arguments.map((argument, index) => {
    if (argument.kind !== "wildcard") return argument;
    const declared = parameters[index]?.upper() ?? OBJECT;
    const bound = mentions(declared, parameters) ? OBJECT : declared;
    if (!argument.upper) return argument.lower ?? bound;
    return isObject(bound) || argument.upper.kind === "inferred"
      ? argument.upper
      : greatestLowerBound([argument.upper, bound]);
  });
  return { ...type, arguments: ground };
}

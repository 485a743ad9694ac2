// The methods that a type has, as seen through its type arguments (JLS 4.5.2, 8.4.8, 9.4.1).

import type { ClassFinder } from "../names/class-symbol.js";
import { declarationOf, isRaw, type MethodSymbol, symbolOf } from "./generic-declaration.js";
import { captureClass, classBoundsOf, isMissing, substitutionOf, supertypesOf } from "./hierarchy.js";
import { allMatch, isIdentical, isSubtype } from "./subtyping.js";
import {
  type ClassType,
  classNamed,
  erasure,
  isObject,
  lazy,
  OBJECT,
  rawType,
  type Substitution,
  substitute,
  type Type,
  type TypeArgument,
  type TypeVariable,
} from "./type.js";
import { isInherited } from "./variables.js";

export interface Overloads {
  readonly methods: readonly MethodSymbol[];
  /** A class that cannot be found, and that may have more of them. */
  readonly missing?: string;
}

/** `at` is the position of the receiver. Overridden methods are left out. */
export function methodsOf(receiver: Type, name: string, finder: ClassFinder, at: number): Overloads {
  const methods: MethodSymbol[] = [];
  let missing: string | undefined;
  for (const bound of [...classBoundsOf(receiver), OBJECT]) {
    const holders = isObject(bound) ? [classNamed(OBJECT.name, finder)] : supertypesOf(captureClass(bound, at));
    for (const holder of holders) {
      if (isMissing(holder)) missing ??= holder.name;
      for (const method of holder.symbol ? declarationOf(holder.symbol).methodsNamed(name) : []) {
        const isOwn = holder.name === bound.name || !bound.symbol;
        const isHeld = method.isStatic && method.owner.isInterface;
        if (isOwn || (!isHeld && isInherited(method.visibility, method.owner, bound.symbol))) {
          addUnlessOverridden(methods, seenThrough(holder, method));
        }
      }
    }
  }
  return { methods, missing };
}

/** Each has the type as its result. */
export function constructorsOf(type: ClassType): MethodSymbol[] {
  const constructors: MethodSymbol[] = [];
  for (const each of declarationOf(symbolOf(type)).methodsNamed("<init>")) {
    const seen = { ...seenThrough(type, each), result: type };
    if (!constructors.some((other) => allMatch(other.parameters, seen.parameters, isIdentical))) {
      constructors.push(seen);
    }
  }
  return constructors;
}

function addUnlessOverridden(methods: MethodSymbol[], method: MethodSymbol): void {
  const index = methods.findIndex((other) => haveSameSignature(other, method));
  const earlier = methods[index];
  if (!earlier) methods.push(method);
  else if (takesPrecedence(method, earlier)) methods[index] = method;
}

export function haveSameSignature(a: MethodSymbol, b: MethodSymbol): boolean {
  const asDeclared = a.owner === b.owner;
  return allMatch(a.parameters, b.parameters, (x, y) =>
    asDeclared ? isIdentical(x, y) : isIdentical(erasure(x), erasure(y)),
  );
}

/** Classes come before interfaces, but an interface may come before one that extends it. */
function takesPrecedence(later: MethodSymbol, earlier: MethodSymbol): boolean {
  if (!earlier.owner.isInterface && !earlier.isAbstract) return false;
  if (later.owner === earlier.owner || isObject(rawType(later.owner))) return false;
  if (supertypesOf(rawType(later.owner)).some(({ name }) => name === earlier.owner.name)) return true;
  if (supertypesOf(rawType(earlier.owner)).some(({ name }) => name === later.owner.name)) return false;
  return !isIdentical(later.result, earlier.result) && isSubtype(later.result, earlier.result);
}

function seenThrough(holder: ClassType, method: MethodSymbol): MethodSymbol {
  if (method.isStatic) return method;
  if (isRaw(holder)) {
    return {
      ...method,
      typeParameters: [],
      parameters: method.parameters.map(erasure),
      result: erasure(method.result),
    };
  }
  const substitution = new Map(substitutionOf(holder));
  if (substitution.size === 0) return method;
  const typeParameters = renewVariables(method.typeParameters, substitution);
  return { ...substituteInMethod(method, substitution), typeParameters };
}

/** Copies type variables with the substitution applied to their bounds, and adds the copies to the substitution. */
function renewVariables(variables: readonly TypeVariable[], substitution: Map<Type, TypeArgument>): TypeVariable[] {
  return variables.map((variable) => {
    const upper = lazy(() => substitute(variable.upper(), substitution));
    const copy: TypeVariable = { kind: "variable", name: variable.name, upper };
    substitution.set(variable, copy);
    return copy;
  });
}

/** The result has no type parameters: the substitution is to settle them. */
export function substituteInMethod(method: MethodSymbol, substitution: Substitution): MethodSymbol {
  return {
    ...method,
    typeParameters: [],
    parameters: method.parameters.map((each) => substitute(each, substitution)),
    result: substitute(method.result, substitution),
  };
}

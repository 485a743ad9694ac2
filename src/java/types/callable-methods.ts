// The methods or constructors that a call may mean (JLS 15.12.1, 15.9.3).

import { memberClass, writtenName } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { isDiamond } from "../syntax/node-kinds.js";
import type { Expression, MethodInvocationNode, NewClassNode, TypeNode } from "../syntax/tree.js";
import { isAccessible } from "./accessibility.js";
import { typeOf } from "./expression-type.js";
import { declarationOf, type MethodSymbol, symbolOf, thisType, withOuter } from "./generic-declaration.js";
import { classBoundsOf } from "./hierarchy.js";
import { constructorsOf, methodsOf, type Overloads, substituteInMethod } from "./member-methods.js";
import { memoize } from "./memoize.js";
import { classQualifying, superclassOf } from "./name-types.js";
import { type ClassType, classNamed, erasure, OBJECT, pairUp, rawType, type Type } from "./type.js";
import { Uncertain } from "./uncertain.js";
import { staticImportsOf } from "./variables.js";
import { argumentWritten, classWritten, enclosingType, typeWritten } from "./written-types.js";

export type Call = MethodInvocationNode | NewClassNode;

export const candidatesOf: (call: Call, owner: SourceClass) => Overloads = memoize((call, owner) => {
  const overloads =
    call.kind === "NewClass"
      ? creators(namedInCreation(call, owner), isDiamond(call), owner, !!call.body)
      : methodsCalled(call, owner);
  return withTypeArguments(overloads, call.typeArguments, owner);
});

export function withTypeArguments(overloads: Overloads, written: readonly TypeNode[], owner: SourceClass): Overloads {
  if (written.length === 0) return overloads;
  const types = written.map((each) => typeWritten(each, owner));
  const methods = overloads.methods
    .filter(({ typeParameters: { length } }) => length === 0 || length === types.length)
    .map((method) => substituteInMethod(method, pairUp(method.typeParameters, types)));
  return { ...overloads, methods };
}

/** The class after `new`. It has no type arguments of its own if they are left to inference. */
export function namedInCreation({ type, enclosing }: NewClassNode, owner: SourceClass): ClassType {
  if (!type) return thisType(owner);
  if (!enclosing) return classWritten(type, owner);
  const outer = typeOf(enclosing, owner);
  const [symbol] = classBoundsOf(outer).flatMap((each) => memberClass(symbolOf(each), writtenName(type)) ?? []);
  if (!symbol) throw new Uncertain(`class ${writtenName(type)} cannot be found`);
  const typeArguments = type.segments.at(-1)?.typeArguments?.map((each) => argumentWritten(each, owner)) ?? [];
  return withOuter(
    { ...rawType(symbol), arguments: typeArguments },
    enclosingType(symbol, outer, owner.scopeAt(type.start)),
  );
}

/** The constructors of a class, as methods that return it. For `<>`, they take over its type parameters. */
export function creators(named: ClassType, infers: boolean, owner: SourceClass, isSubclassing: boolean): Overloads {
  const symbol = symbolOf(named);
  const inferred = infers ? declarationOf(symbol).typeParameters : [];
  const result = infers ? { ...named, arguments: inferred } : named;
  const declared = symbol.isInterface
    ? constructorsOf(classNamed(OBJECT.name, owner.unit.finder))
    : constructorsOf(result);
  const canUse = ({ visibility }: MethodSymbol) =>
    visibility === "protected"
      ? isSubclassing || isAccessible("package", symbol, owner)
      : isAccessible(visibility, symbol, owner);
  const methods = declared.filter(canUse).map((each) => ({
    ...each,
    typeParameters: [...inferred, ...each.typeParameters],
    result,
  }));
  return { methods };
}

function methodsCalled({ method }: MethodInvocationNode, owner: SourceClass): Overloads {
  const { name } = method;
  if (name === "this" || name === "super") {
    return creators(name === "this" ? thisType(owner) : superclassOf(owner), false, owner, true);
  }
  if (method.kind === "Identifier") return methodsInScope(name, owner, method.start);
  const receiver = classQualifying(method.expression, owner) ?? typeOf(method.expression, owner);
  return methodsOn(receiver, name, owner, method.start, isSuper(method.expression));
}

export function isSuper(node: Expression | TypeNode): boolean {
  return (node.kind === "Identifier" || node.kind === "MemberSelect") && node.name === "super";
}

/** The methods that code in `owner` can call on a receiver at position `at`. `isInside` is for `super` and no receiver. */
export function methodsOn(receiver: Type, name: string, owner: SourceClass, at: number, isInside = false): Overloads {
  const { finder } = owner.unit;
  const { methods, missing } = methodsOf(receiver, name, finder, at);
  // JLS 10.7 and 4.3.2 give these two other types than `Object` declares.
  if (name === "clone" && receiver.kind === "array") {
    return { methods: methods.map((each) => ({ ...each, result: receiver })) };
  }
  const withTrueResult = (method: MethodSymbol): MethodSymbol => {
    if (name !== "getClass" || method.parameters.length > 0) return method;
    return { ...method, result: classNamed("java.lang.Class", finder, { kind: "wildcard", upper: erasure(receiver) }) };
  };
  const through = isInside ? undefined : classBoundsOf(receiver)[0]?.symbol;
  const canUse = (method: MethodSymbol) =>
    isAccessible(method.visibility, method.owner, owner, method.isStatic ? undefined : through);
  return { methods: methods.filter(canUse).map(withTrueResult), missing };
}

function methodsInScope(name: string, owner: SourceClass, at: number): Overloads {
  const { unit } = owner;
  for (let each: SourceClass | undefined = owner; each; each = each.outer) {
    const overloads = methodsOn(thisType(each), name, owner, at, true);
    if (overloads.methods.length > 0 || overloads.missing) return overloads;
  }
  const imported = staticImportsOf(name, unit)
    .map((symbol) => methodsOn(rawType(symbol), name, owner, at))
    .map(({ methods, missing }) => ({ methods: methods.filter(({ isStatic }) => isStatic), missing }));
  const methods = [...new Set(imported.flatMap((each) => each.methods))];
  if (methods.length > (imported.find((each) => each.methods.length > 0)?.methods.length ?? 0)) {
    throw new Uncertain(`${name} is imported from several classes`);
  }
  return { methods, missing: imported.find(({ missing }) => missing)?.missing };
}

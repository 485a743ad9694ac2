// The types of a call's parameters and result (JLS 15.12.2.6, 18.5.2).

import type { SourceClass } from "../names/source-class.js";
import { isDiamond } from "../syntax/node-kinds.js";
import type { NewClassNode } from "../syntax/tree.js";
import { type Call, candidatesOf, namedInCreation } from "./callable-methods.js";
import { Constraints } from "./constraints.js";
import type { MethodSymbol } from "./generic-declaration.js";
import { isProper } from "./inference.js";
import { memoize } from "./memoize.js";
import { type Choice, chooseOverload, parameterAt, takes } from "./overloads.js";
import { isIdentical } from "./subtyping.js";
import { targetOf } from "./target-types.js";
import { type ClassType, erasure, mentions, type Type, type TypeArgument } from "./type.js";
import { ifCertain, Uncertain } from "./uncertain.js";

export const choiceOf: (call: Call, owner: SourceClass) => Choice = memoize((call, owner) =>
  chooseOverload(candidatesOf(call, owner), call.arguments, owner),
);

/** The method as far as its arguments settle it, without the bodies of lambdas and without a target. */
const appliedMethodOf: (call: Call, owner: SourceClass) => MethodSymbol = memoize((call, owner) => {
  const constraints = new Constraints(owner, "in-place");
  const method = constraints.invoke(call);
  const current = (type: Type) => constraints.inference.current(type);
  return { ...method, parameters: method.parameters.map(current), result: current(method.result) };
});

/** What cannot be resolved is left as it is. */
const inferredMethodOf: (call: Call, owner: SourceClass) => MethodSymbol = memoize((call, owner) => {
  const constraints = new Constraints(owner, "in-place");
  const method = constraints.solve(call, fixedResultOf(call, owner) ? undefined : targetOfCall(call, owner));
  const resolve = (type: Type) => ifCertain(() => constraints.inference.resolve(type)) ?? type;
  return { ...method, result: resolve(method.result), parameters: method.parameters.map(resolve) };
});

/** An enclosing inference may have captured this call's own wildcards, as in `collect(toList())`. That is undone. */
function targetOfCall(call: Call, owner: SourceClass): Type | undefined {
  const target = targetOf(call, owner);
  if (target?.kind !== "class") return target;
  const release = (each: TypeArgument) =>
    each.kind === "variable" && each.captured?.at === call.end - 1 ? each.captured.wildcard : each;
  return { ...target, arguments: target.arguments.map(release) };
}

/** The result, unless a target or a lambda may have a say in it. */
export const fixedResultOf: (call: Call, owner: SourceClass) => Type | undefined = memoize((call, owner) => {
  if (call.kind === "NewClass" && !isDiamond(call)) return namedInCreation(call, owner);
  // Overloads that agree on the result need not be told apart.
  const { methods, missing } = candidatesOf(call, owner);
  const [first, ...others] = methods.filter((method) => takes(method, call.arguments.length));
  const agrees = (method: MethodSymbol) => first && hasPlainResult(method) && isIdentical(method.result, first.result);
  if (!missing && first && agrees(first) && others.every(agrees)) return first.result;
  const { method } = choiceOf(call, owner);
  const { result } = hasPlainResult(method) ? method : appliedMethodOf(call, owner);
  return isProper(result) ? result : undefined;
});

/** Whether neither inference nor an unchecked argument, which erases the result, can change it. */
function hasPlainResult({ result, parameters, typeParameters }: MethodSymbol): boolean {
  if (mentions(result, typeParameters)) return false;
  const isErased = (type: Type) => isIdentical(type, erasure(type));
  return isErased(result) || parameters.every(isErased);
}

/** Before capture. */
export function resultOf(call: Call, owner: SourceClass): Type {
  return fixedResultOf(call, owner) ?? certain(inferredMethodOf(call, owner).result);
}

/** The result that the call would have without a target, as in a cast. Its lambdas must keep their parameter types. */
export function standaloneResultOf(call: Call, owner: SourceClass): Type {
  const constraints = new Constraints(owner, "moved");
  return constraints.inference.resolve(constraints.solve(call, undefined).result);
}

export function parameterTypeOf(call: Call, index: number, owner: SourceClass): Type {
  const { method, spread } = choiceOf(call, owner);
  const declared = parameterAt({ method, spread }, index);
  if (!mentions(declared, method.typeParameters)) return declared;
  const applied = parameterAt({ method: appliedMethodOf(call, owner), spread }, index);
  return isProper(applied) ? applied : certain(parameterAt({ method: inferredMethodOf(call, owner), spread }, index));
}

/** The class that `new` instantiates, or that its anonymous class extends. */
export function createdType(creation: NewClassNode, owner: SourceClass): ClassType {
  const type = resultOf(creation, owner);
  return type.kind === "class" ? type : namedInCreation(creation, owner);
}

function certain(type: Type): Type {
  if (!isProper(type)) throw new Uncertain("its type arguments cannot be inferred");
  return type;
}

// Lambdas: their parameter types, and what their bodies add to an inference (JLS 15.27, 18.2.1).

import type { SourceClass } from "../names/source-class.js";
import { type FunctionNode, isStatementExpression } from "../syntax/node-kinds.js";
import type { LambdaNode, Node } from "../syntax/tree.js";
import type { Constraints } from "./constraints.js";
import { functionOf, withoutWildcards } from "./function-types.js";
import { declarationOf, type MethodSymbol, symbolOf, thisType } from "./generic-declaration.js";
import { isProper } from "./inference.js";
import { completesNormally } from "./locals.js";
import { memoize } from "./memoize.js";
import { allMatch, isIdentical, isSameType, isSubtype } from "./subtyping.js";
import { targetOf } from "./target-types.js";
import { linkOf, resultsOf } from "./tree-walks.js";
import { type ClassType, hasWildcards, isNamed, type Type } from "./type.js";
import { ifCertain, Uncertain } from "./uncertain.js";
import { typeWritten } from "./written-types.js";

/** Set by the inference that first needs a lambda's body, which is before the lambda's own type is known. */
const settledParameters = new WeakMap<LambdaNode, readonly Type[]>();

export function isExplicit({ parameters }: LambdaNode): boolean {
  return parameters.every(({ type }) => type !== undefined);
}

/** JLS 15.12.2.1. */
export function fitsLambdaShape(lambda: LambdaNode, { parameters, result }: MethodSymbol): boolean {
  const { body } = lambda;
  if (parameters.length !== lambda.parameters.length) return false;
  if (body.kind !== "Block") return !isNamed(result, "void") || isStatementExpression(body);
  if (resultsOf(lambda).length > 0) return !isNamed(result, "void");
  // A body without a `return` can give a value only by never ending. One that is in doubt nearly always ends.
  if (isNamed(result, "void") || completesNormally(body) === false) return true;
  if (mayBeEndless(body.statements.at(-1))) throw new Uncertain("a lambda may never end");
  return false;
}

function mayBeEndless(last: Node | undefined): boolean {
  if (last?.kind === "ForLoop") return !last.condition;
  const condition = last?.kind === "WhileLoop" ? last.condition : undefined;
  return condition?.kind === "Parenthesized" && condition.expression.kind === "Literal";
}

/** The interface that a function implements, which has no wildcards (JLS 15.27.3, 18.5.3). */
function groundType(node: FunctionNode, target: Type, owner: SourceClass): ClassType {
  if (target.kind !== "class") throw new Uncertain("a function's type is not one interface");
  if (node.kind !== "LambdaExpression" || !hasWildcards(target)) return withoutWildcards(target);
  const symbol = symbolOf(target);
  const generic = functionOf(thisType(symbol), owner.unit.finder)?.parameters ?? [];
  const typeArguments = declarationOf(symbol).typeParameters.flatMap((variable, index) => {
    const argument = target.arguments[index];
    const written = node.parameters[generic.indexOf(variable)]?.type;
    return argument?.kind === "wildcard" && written ? typeWritten(written, owner) : (argument ?? []);
  });
  return withoutWildcards({ ...target, arguments: typeArguments });
}

export function typeOfFunction(node: FunctionNode, owner: SourceClass): ClassType {
  const target = targetOf(node, owner);
  if (!target) throw new Uncertain("a function has no target type");
  return groundType(node, target, owner);
}

export function functionImplemented(type: Type, owner: SourceClass): MethodSymbol {
  const method = functionOf(type, owner.unit.finder);
  if (!method) throw new Uncertain("a function's target is not a functional interface");
  return method;
}

export function parameterTypesOf(lambda: LambdaNode, owner: SourceClass): readonly Type[] {
  return settledParameters.get(lambda) ?? functionImplemented(typeOfFunction(lambda, owner), owner).parameters;
}

/**
 * Infers the types of the lambdas around a node, outermost first. That looks into their bodies, so it must come before
 * any question about a part of one.
 */
export const settleLambdasAround: (node: Node, owner: SourceClass) => void = memoize((node, owner) => {
  const parent = linkOf(node, owner)?.parent;
  if (parent) settleLambdasAround(parent, owner);
  else if (owner.outer) settleLambdasAround(owner.node, owner.outer);
  if (parent?.kind === "LambdaExpression") ifCertain(() => targetOf(parent, owner));
});

export function constrainLambda(lambda: LambdaNode, target: Type, constraints: Constraints): boolean {
  const { owner, inference, purpose } = constraints;
  const ground = groundType(lambda, target, owner);
  const { parameters, result } = functionImplemented(ground, owner);
  if (isExplicit(lambda)) {
    const written = lambda.parameters.flatMap(({ type }) => (type ? typeWritten(type, owner) : []));
    if (!allMatch(written, parameters, isSameType) || !isSubtype(ground, target)) return false;
  } else {
    const types = parameters.map((each) => inference.current(each));
    if (purpose === "in-place" && !settledParameters.has(lambda)) settledParameters.set(lambda, types);
    if (!allMatch(types, parameterTypesOf(lambda, owner), isIdentical)) return false;
  }
  if (isNamed(result, "void") || (purpose !== "choosing" && isProper(result))) return true;
  return resultsOf(lambda).every((each) => constraints.constrain(each, result, false, true));
}

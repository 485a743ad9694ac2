// The choice among overloads (JLS 15.12.2).

import type { SourceClass } from "../names/source-class.js";
import { type FunctionNode, isFunction, withoutParentheses } from "../syntax/node-kinds.js";
import { type Argument, Constraints, isWritten } from "./constraints.js";
import { typeOf } from "./expression-type.js";
import { functionOf } from "./function-types.js";
import type { MethodSymbol } from "./generic-declaration.js";
import { asSuper } from "./hierarchy.js";
import { Inference } from "./inference.js";
import { isExplicit } from "./lambdas.js";
import type { Overloads } from "./member-methods.js";
import { exactMethodOf } from "./method-references.js";
import { allMatch, isIdentical, isSubtype } from "./subtyping.js";
import { dependsOnTarget } from "./target-types.js";
import { resultsOf } from "./tree-walks.js";
import { isNamed, OBJECT, type Type } from "./type.js";
import { Uncertain } from "./uncertain.js";

export interface Choice {
  readonly method: MethodSymbol;
  /** Whether the last arguments are gathered into an array. */
  readonly spread: boolean;
}

const PHASES = [
  { strict: true, spread: false },
  { strict: false, spread: false },
  { strict: false, spread: true },
];

export function takes({ parameters, isVarargs }: MethodSymbol, count: number): boolean {
  return parameters.length === count || (isVarargs && count >= parameters.length - 1);
}

export function parameterAt({ method: { parameters }, spread }: Choice, index: number): Type {
  const last = parameters.at(-1);
  return spread && index >= parameters.length - 1 && last?.kind === "array"
    ? last.component
    : (parameters[index] ?? OBJECT);
}

/** For a call that is known to compile, so that one of the overloads applies. */
export function chooseOverload(overloads: Overloads, list: readonly Argument[], owner: SourceClass): Choice {
  const methods = overloads.methods.filter((method) => takes(method, list.length));
  const [only] = methods;
  if (
    only &&
    methods.length === 1 &&
    !overloads.missing &&
    !(only.isVarargs && only.parameters.length === list.length)
  ) {
    return { method: only, spread: only.isVarargs };
  }
  const choice = findOverload(overloads, list, owner);
  if (!choice) throw new Uncertain("no method that is known fits a call");
  return choice;
}

export function findOverload(
  { methods, missing }: Overloads,
  list: readonly Argument[],
  owner: SourceClass,
): Choice | undefined {
  if (missing) {
    // No unseen overload can do better than one that takes exactly the types of the arguments.
    const isExact = (argument: Argument, parameter: Type) =>
      isWritten(argument) && !dependsOnTarget(argument, owner) && isIdentical(typeOf(argument, owner), parameter);
    const method = methods.find(({ parameters }) => allMatch(list, parameters, isExact));
    if (!method) throw new Uncertain(`class ${missing} cannot be found`);
    return { method, spread: false };
  }
  for (const { strict, spread } of PHASES) {
    const applicable = methods
      .filter((method) =>
        spread ? method.isVarargs && takes(method, list.length) : method.parameters.length === list.length,
      )
      .map((method) => ({ method, spread }))
      .filter((choice) => new Constraints(owner, "choosing").apply(choice, list, strict));
    if (applicable.length === 0) continue;
    const best = applicable.filter((a) => applicable.every((b) => a === b || isAsSpecific(a, b, list, owner)));
    if (best.length !== 1) throw new Uncertain(`several overloads of ${applicable[0]?.method.name} fit a call`);
    return best[0];
  }
  return undefined;
}

/** JLS 15.12.2.5. */
function isAsSpecific(first: Choice, second: Choice, list: readonly Argument[], owner: SourceClass): boolean {
  const opened = { ...second, method: new Inference().open(second.method) };
  const count = Math.max(list.length, first.method.parameters.length, second.method.parameters.length);
  for (let index = 0; index < count; index++) {
    const [a, b, argument] = [parameterAt(first, index), parameterAt(opened, index), list[index]];
    const node = argument && isWritten(argument) ? withoutParentheses(argument) : undefined;
    const areUnrelated = () => a.kind === "class" && b.kind === "class" && !asSuper(a, b.name) && !asSuper(b, a.name);
    if (!(node && isFunction(node) && areUnrelated() ? suitsFunctionBetter(a, b, node, owner) : isSubtype(a, b))) {
      return false;
    }
  }
  return true;
}

function suitsFunctionBetter(a: Type, b: Type, node: FunctionNode, owner: SourceClass): boolean {
  const [first, second] = [a, b].map((type) => functionOf(type, owner.unit.finder)?.result);
  const exact = node.kind === "MemberReference" ? exactMethodOf(node, owner) : undefined;
  if (!first || !second || !(node.kind === "LambdaExpression" ? isExplicit(node) : exact)) return false;
  if (isNamed(second, "void") || isNamed(first, "void")) return isNamed(second, "void");
  const wantsPrimitive = first.kind === "primitive";
  if (wantsPrimitive === (second.kind === "primitive")) return isSubtype(first, second);
  if (node.kind === "MemberReference") return wantsPrimitive === (exact?.result.kind === "primitive");
  return resultsOf(node).every(
    (each) => wantsPrimitive === (!dependsOnTarget(each, owner) && typeOf(each, owner).kind === "primitive"),
  );
}

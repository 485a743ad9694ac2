// What a call's arguments and target demand of its type arguments (JLS 18.2.1, 18.5).

import type { SourceClass } from "../names/source-class.js";
import { type FunctionNode, isFunction, withoutParentheses } from "../syntax/node-kinds.js";
import type { Expression } from "../syntax/tree.js";
import { flexibleBranchesOf } from "./branches.js";
import type { Call } from "./callable-methods.js";
import { boxed, isCompatible, isNarrow, unboxed } from "./conversions.js";
import { typeOf } from "./expression-type.js";
import { functionOf } from "./function-types.js";
import type { MethodSymbol } from "./generic-declaration.js";
import { capture, withoutCapture } from "./hierarchy.js";
import { Inference, isProper } from "./inference.js";
import { choiceOf, fixedResultOf } from "./invocations.js";
import { constrainLambda, fitsLambdaShape, isExplicit } from "./lambdas.js";
import { constrainReference, exactMethodOf, fitsReferenceShape } from "./method-references.js";
import { type Choice, parameterAt } from "./overloads.js";
import { needsUncheckedConversion } from "./subtyping.js";
import { erasure, hasWildcards, type InferenceVariable, isNamed, isParameterized, type Type } from "./type.js";
import { Uncertain } from "./uncertain.js";

/** A method reference passes on types, where a call has expressions. */
export type Argument = Expression | Type;

/** A function whose parameter types may hang on the rest of the inference. */
interface Postponed {
  readonly node: FunctionNode;
  readonly target: Type;
}

export function isWritten(argument: Argument): argument is Expression {
  return "start" in argument;
}

export class Constraints {
  readonly inference = new Inference();
  private readonly postponed: Postponed[] = [];
  private isUnchecked = false;

  /**
   * `choosing` tests whether an overload applies. The other purposes take it as known, and infer the types of a call
   * either where it stands or as if it were moved away from its target.
   */
  constructor(
    readonly owner: SourceClass,
    readonly purpose: "choosing" | "in-place" | "moved",
  ) {}

  /** The method in terms of inference variables, or nothing if it does not apply to the arguments. */
  apply(choice: Choice, list: readonly Argument[], strict = false): MethodSymbol | undefined {
    const method = this.inference.open(choice.method);
    const wasUnchecked = this.isUnchecked;
    this.isUnchecked = false;
    const applies = list.every((each, index) => this.pass(each, parameterAt({ ...choice, method }, index), strict));
    const result = this.isUnchecked ? erasure(method.result) : method.result;
    // javac erases the result once it is inferred, and the JLS before (15.12.2.6).
    if (this.isUnchecked && this.purpose !== "choosing" && !isProper(result)) {
      throw new Uncertain("a raw type takes part in an inference");
    }
    this.isUnchecked = wasUnchecked;
    return applies ? { ...method, result } : undefined;
  }

  invoke(call: Call): MethodSymbol {
    const method = this.apply(choiceOf(call, this.owner), call.arguments);
    if (!method) throw new Uncertain("no method that is known fits a call");
    return method;
  }

  /** Gathers all the bounds of a call, so that its inference variables are ready to be resolved. */
  solve(call: Call, target: Type | undefined): MethodSymbol {
    const method = this.invoke(call);
    let holds = !target || this.giveResult(method.result, target, call.end - 1);
    while (holds && this.postponed.length > 0) holds = this.resumeOne();
    if (!holds) throw new Uncertain("its type arguments cannot be inferred");
    return method;
  }

  private pass(argument: Argument, parameter: Type, strict: boolean): boolean {
    if (!isWritten(argument)) {
      return this.convert(withoutCapture(argument), parameter, strict) || this.convert(argument, parameter, strict);
    }
    if (this.purpose === "choosing" || !isProper(parameter)) return this.constrain(argument, parameter, strict);
    // Such an argument has nothing to tell but whether it is raw.
    if (hasTypeArguments(parameter) && !isFunction(withoutParentheses(argument))) {
      const { length } = this.postponed;
      this.constrain(argument, parameter, strict);
      this.postponed.length = length;
    }
    return true;
  }

  /** `isReturned` is for the result of a lambda, which is an assignment context. */
  constrain(expression: Expression, target: Type, strict: boolean, isReturned = false): boolean {
    const { owner } = this;
    const pending = [expression];
    for (const node of pending) {
      const branches = flexibleBranchesOf(node, owner);
      if (branches) for (const branch of branches) pending.push(branch);
      else if (!this.constrainLeaf(node, target, strict, isReturned)) return false;
    }
    return true;
  }

  private constrainLeaf(node: Expression, target: Type, strict: boolean, isReturned: boolean): boolean {
    const { owner } = this;
    if (isFunction(node)) return this.constrainFunction(node, target);
    if ((node.kind === "MethodInvocation" || node.kind === "NewClass") && !fixedResultOf(node, owner)) {
      return (
        !(strict && target.kind === "primitive") && this.giveResult(this.invoke(node).result, target, node.end - 1)
      );
    }
    const type = typeOf(node, owner);
    if (isReturned && isNamed(type, "int") && isNarrow(target)) {
      if (this.purpose === "choosing") throw new Uncertain("a lambda may return a constant that narrows");
      return true;
    }
    const keepsCapture = isReturned || (target.kind === "variable" && target.captured);
    return this.convert(keepsCapture ? type : withoutCapture(type), target, strict);
  }

  convert(from: Type, to: Type, strict = false): boolean {
    if (strict && (from.kind === "primitive") !== (to.kind === "primitive")) return false;
    if (needsUncheckedConversion(from, to)) this.isUnchecked = true;
    return isCompatible(from, to, this.owner.unit.finder);
  }

  /** JLS 18.5.2.1. `at` is where the result is captured. */
  giveResult(result: Type, target: Type, at: number): boolean {
    if (result.kind === "inferred" && mustResolveFirst(result, target)) {
      return this.convert(capture(this.inference.resolve(result), at), target);
    }
    if (result.kind === "inferred") return this.convert(result, boxed(target, this.owner.unit.finder));
    return this.convert(capture(result, at), target);
  }

  private constrainFunction(node: FunctionNode, target: Type): boolean {
    const { owner } = this;
    if (target.kind !== "inferred") {
      const method = functionOf(target, owner.unit.finder);
      if (!method) return false;
      const isLambda = node.kind === "LambdaExpression";
      if (!(isLambda ? fitsLambdaShape(node, method) : fitsReferenceShape(node, method, owner))) return false;
      if (isLambda ? isExplicit(node) : exactMethodOf(node, owner)) return this.enter(node, target);
    }
    this.postponed.push({ node, target });
    return true;
  }

  private enter(node: FunctionNode, target: Type): boolean {
    const wasUnchecked = this.isUnchecked;
    const holds =
      node.kind === "LambdaExpression" ? constrainLambda(node, target, this) : constrainReference(node, target, this);
    this.isUnchecked = wasUnchecked;
    return holds;
  }

  /** Takes the first function whose parameter types do not wait for another's result (JLS 18.5.2.2). */
  private resumeOne(): boolean {
    const { inference, postponed } = this;
    const all = postponed.map((each) => ({ ...each, ...this.variablesOf(each.target) }));
    const isReady = (each: (typeof all)[number]) => {
      const needed = inference.withDependencies(each.inputs);
      return all.every((other) => other === each || !other.outputs.some((output) => needed.has(output)));
    };
    const next = all.find(({ inputs }) => inputs.length === 0) ?? all.find(isReady) ?? all[0];
    if (!next) return true;
    postponed.splice(all.indexOf(next), 1);
    for (const input of next.inputs) inference.resolve(input);
    const target = inference.current(next.target);
    if (next.target.kind === "inferred" && !isProper(target)) return false;
    return this.enter(next.node, target);
  }

  private variablesOf(target: Type): { inputs: InferenceVariable[]; outputs: InferenceVariable[] } {
    const unresolved = (type: Type) => this.inference.unresolvedIn(type);
    const method = functionOf(target, this.owner.unit.finder);
    return {
      inputs: (method?.parameters ?? [target]).flatMap(unresolved),
      outputs: method ? unresolved(method.result) : [],
    };
  }
}

function hasTypeArguments(type: Type): boolean {
  return type.kind === "array" ? hasTypeArguments(type.component) : type.kind === "class" && isParameterized(type);
}

function mustResolveFirst({ bounds }: InferenceVariable, target: Type): boolean {
  const below = [...bounds.equal, ...bounds.lower];
  if (target.kind === "primitive") {
    return [...below, ...bounds.upper].some((bound) => bound.kind === "class" && unboxed(bound));
  }
  if (hasWildcards(target)) return false;
  return below.some((bound) => hasWildcards(bound) || needsUncheckedConversion(bound, target));
}

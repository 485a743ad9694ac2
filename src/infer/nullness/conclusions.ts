import type { Conclusion } from "../inference.js";
import type { Callee } from "../program/dispatch.js";
import type { MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { descriptorAt, isReference } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { isCheckingHelper } from "./checking-helper.js";
import type { Facts } from "./facts.js";
import type { Value } from "./value.js";
import { NON_NULL, NULLABLE, UNKNOWN } from "./value.js";

export const NULLABLE_NAME = "org.jspecify.annotations.Nullable";
export const NON_NULL_NAME = "org.jspecify.annotations.NonNull";

interface Verdict {
  readonly isNullable: boolean;
  readonly reason: Step | undefined;
}

/** The places of a member that hold references. */
export function referencePlacesOf(member: MemberNode): Place[] {
  const places =
    member.kind === "field"
      ? [member]
      : [member, ...member.operands.filter(({ declaredIndex }) => declaredIndex !== undefined)];
  return places.filter((place) => isReference(descriptorAt(place)));
}

export function conclusionsAbout(member: MemberNode, facts: Facts): Conclusion[] {
  return referencePlacesOf(member).flatMap((place) => {
    const claim = facts.stated.of(place);
    if (claim?.isExplicit || facts.stated.isPeculiar(place)) return [];
    const verdict =
      "method" in place
        ? ofParameter(place, facts)
        : place.kind === "field"
          ? verdictOf(facts.foundValueOf(place))
          : ofResult(place, facts);
    if (!verdict || (claim && claim.isNullable !== verdict.isNullable)) return [];
    return { place, qualifier: verdict.isNullable ? NULLABLE_NAME : NON_NULL_NAME, reason: verdict.reason };
  });
}

function verdictOf({ level, step: reason }: Value): Verdict | undefined {
  return level === UNKNOWN ? undefined : { isNullable: level === NULLABLE, reason };
}

function ofResult(method: MethodNode, facts: Facts): Verdict | undefined {
  const { program, stated } = facts;
  const callee = program.dispatch.calleeOf(method);
  const found = facts.resolve(facts.foundResultOf(callee), method);
  if (found.level === NULLABLE) return verdictOf(found);
  const claim = stated.of(method);
  if (claim && !claim.isExplicit && claim.statement.member !== method)
    return { isNullable: claim.isNullable, reason: claim.step };
  if (returnsAtAll(callee, facts)) {
    if (found.level === UNKNOWN) return nullForNull(callee, facts) ?? statedAbove(method, facts);
    return overridesAgree(method, facts) ? verdictOf(found) : undefined;
  }
  // With nothing to say for itself, a method has what it overrides.
  for (const other of program.above(method)) {
    const verdict = inheritedFrom(other, facts);
    // An abstract method that is declared again with a narrower type may be meant to promise more.
    if (verdict && (callee.implementations.length > 0 || (verdict.isNullable && other.result === method.result))) {
      return { ...verdict, reason: step(method, undefined, "overrides {}", other, verdict.reason) };
    }
  }
  return undefined;
}

/** Code that answers a null argument with null has a nullable result, whether or not all its overrides take null. */
function nullForNull({ method, implementations }: Callee, { outcomes }: Facts): Verdict | undefined {
  for (const { method: each, isFunction } of implementations) {
    const traces = isFunction
      ? []
      : referencePlacesOf(each).flatMap((place) => ("method" in place && outcomes.traceOf(place)) || []);
    const test = traces.find((trace) => trace.result === "null" && trace.test)?.test;
    const reason = test && step(each, undefined, "returns null for null", undefined, test);
    if (reason)
      return {
        isNullable: true,
        reason: each === method ? reason : step(method, undefined, "is implemented by {}", each, reason),
      };
  }
  return undefined;
}

/** Without a proof of more, an override promises what the overridden method does. */
function statedAbove(method: MethodNode, { program, stated }: Facts): Verdict | undefined {
  const other = program.above(method).find((each) => each.result === method.result && stated.own(each)?.isNullable);
  return other && { isNullable: true, reason: step(method, undefined, "overrides {}", other, stated.own(other)?.step) };
}

function inheritedFrom(method: MethodNode, facts: Facts): Verdict | undefined {
  const claim = facts.stated.own(method);
  if (claim) return { isNullable: claim.isNullable, reason: claim.step };
  const hasOwn = method.owner.isInput && returnsAtAll(facts.program.dispatch.calleeOf(method), facts);
  return hasOwn ? ofResult(method, facts) : undefined;
}

/** The JVM implements the elements of annotations. */
function returnsAtAll(callee: Callee, { program }: Facts): boolean {
  return callee.method.owner.isAnnotation || (callee.implementations.length > 0 && !program.exits.allThrow(callee));
}

/** An override may return its parameter, and be passed null by callers that name it. */
function overridesAgree(method: MethodNode, facts: Facts): boolean {
  const { dispatch } = facts.program;
  return facts.program
    .below(method)
    .every((each) => facts.resolve(facts.foundResultOf(dispatch.calleeOf(each, false)), each).level === NON_NULL);
}

function ofParameter(operand: Operand, facts: Facts): Verdict | undefined {
  const { program, outcomes } = facts;
  const acceptance = facts.acceptanceOf(operand);
  if (acceptance) {
    const fails = outcomes.failureOfCall(program.dispatch.calleeOf(operand.method), operand.index);
    return fails ? undefined : { isNullable: true, reason: acceptance };
  }
  // An override may not demand more than the method that it overrides.
  const above = program.above(operand).filter(({ method }) => method.owner.isInput);
  if (!above.every((each) => demandOf(each, facts, true))) return undefined;
  const nearest = above.find((each) => demandOf(each, facts));
  const reason =
    demandOf(operand, facts) ??
    (nearest && step(operand.method, undefined, "overrides {}", nearest.method, demandOf(nearest, facts)));
  return reason && { isNullable: false, reason };
}

/** An overridden method makes a demand by a default too. */
function demandOf(operand: Operand, { program, outcomes, stated }: Facts, asOverridden = false): Step | undefined {
  const claim = stated.own(operand);
  const rejection =
    outcomes.rejection(operand) ?? (asOverridden && claim?.isNullable === false ? claim.step : undefined);
  if (!rejection || isCheckingHelper(program, outcomes, operand)) return undefined;
  return program.exits.allThrow(program.dispatch.calleeOf(operand.method)) ? undefined : rejection;
}

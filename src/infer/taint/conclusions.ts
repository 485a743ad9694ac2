import { bitsIn } from "../../support/bits.js";
import type { Conclusion } from "../inference.js";
import type { FieldNode, MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Facts } from "./facts.js";
import { carriesText, isText } from "./library.js";
import { POLY_TAINTED, UNTAINTED } from "./stated.js";

export function conclusionsAbout(member: MemberNode, facts: Facts): Conclusion[] {
  if (member.kind === "field") return ofField(member, facts);
  const sinks = member.operands.flatMap((place) => {
    const reason = demandOf(place, facts);
    return reason && isOpen(place, facts) ? { place, qualifier: UNTAINTED, reason } : [];
  });
  return [...ofResult(member, facts), ...sinks];
}

/** Whether the user has left the place unmarked. */
function isOpen(place: Place, { stated }: Facts): boolean {
  const mark = stated.own(place);
  return !mark || (mark.statement.source === "model" && mark.kind === "untainted");
}

function ofField(field: FieldNode, facts: Facts): Conclusion[] {
  if (!isOpen(field, facts) || facts.generics.isPartOfObject(field)) return [];
  const isProven = isText(field.descriptor) && !facts.taintOfField(field).isUnknown;
  const reason = isProven
    ? step(field, undefined, "is given only constants and sanitised values")
    : facts.finalDemandOn(field);
  return reason ? [{ place: field, qualifier: UNTAINTED, reason }] : [];
}

/** An override may not demand more than the method that it overrides. */
function demandOf(operand: Operand, facts: Facts) {
  const reason = operand.declaredIndex === undefined ? undefined : demandAt(operand, facts);
  if (!reason) return undefined;
  const isLegal = (each: Operand) => (each.method.owner.isInput || facts.stated.of(each)) && demandAt(each, facts);
  return facts.program.above(operand).every(isLegal) ? reason : undefined;
}

function demandAt(operand: Operand, facts: Facts): Step | undefined {
  const reason = facts.finalDemandOn(operand);
  return reason && (facts.stated.of(operand)?.kind ?? "untainted") === "untainted" ? reason : undefined;
}

function ofResult(method: MethodNode, facts: Facts): Conclusion[] {
  const { program, stated } = facts;
  if (!carriesText(method.result) || !isOpen(method, facts)) return [];
  // What a type variable stands for is the caller's choice.
  if (!isText(method.result) && facts.generics.isGeneric(method)) return [];
  const callee = program.dispatch.calleeOf(method);
  const { operands, isUnknown, ways, step: passage } = facts.summaryOfCall(callee).result;
  if (ways.length > 0 || program.below(method).some((each) => stated.own(each)?.kind === "poly")) return [];
  const parts = bitsIn(operands)
    .map((index) => method.operands[index] as Operand)
    .filter((operand) => !demandOf(operand, facts));
  const returnsAtAll = callee.implementations.some((each) => !program.exits.alwaysThrows(each.method));
  const isProven = !isUnknown && !callee.isOpen && returnsAtAll;
  if (parts.length === 0) {
    const reason = isProven
      ? step(method, undefined, "returns only constants, sanitised values and untainted parameters")
      : facts.finalDemandOn(method);
    return reason ? [{ place: method, qualifier: UNTAINTED, reason }] : [];
  }
  const canBeMarked = (operand: Operand) => operand.declaredIndex !== undefined && !stated.own(operand);
  if (!isProven || !parts.every(canBeMarked) || stated.of(method)?.kind === "untainted") return [];
  return [method, ...parts].map((place) => ({ place, qualifier: POLY_TAINTED, reason: passage }));
}

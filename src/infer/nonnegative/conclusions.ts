import type { Conclusion } from "../inference.js";
import type { MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { descriptorAt } from "../program/nodes.js";
import { hasPrivateCallers } from "../program/private-callers.js";
import { step } from "../solver/step.js";
import type { Facts } from "./facts.js";
import { isEmpty, isInteger } from "./range.js";
import { QUALIFIERS } from "./stated.js";
import type { Value } from "./value.js";
import { joinValues, within } from "./value.js";

export function conclusionsAbout(member: MemberNode, facts: Facts): Conclusion[] {
  const conclusions: Conclusion[] = [];
  if (isInteger(descriptorAt(member))) conclusions.push(...conclusionAt(member, facts));
  // Any other method may get any value.
  if (member.kind === "method" && member.operands.some(holdsInteger) && hasPrivateCallers(facts.program, member))
    for (const operand of member.operands.filter(holdsInteger)) conclusions.push(...conclusionAt(operand, facts));
  return conclusions;
}

function holdsInteger({ descriptor }: Operand): boolean {
  return isInteger(descriptor);
}

function conclusionAt(place: Place, facts: Facts): Conclusion[] {
  if (facts.stated.isMarked(place)) return [];
  facts.found(place);
  facts.settle();
  const value =
    "method" in place
      ? ofParameter(place, facts)
      : place.kind === "field"
        ? facts.found(place)
        : ofResult(place, facts);
  const qualifier = value && !isEmpty(value) && QUALIFIERS.find(({ low }) => low <= value.low);
  return qualifier ? [{ place, qualifier: qualifier.name, reason: value.step }] : [];
}

/** An override may not demand more than the method that it overrides. */
function ofParameter(operand: Operand, facts: Facts): Value {
  const above = facts.program.above(operand).flatMap((each) => facts.stated.own(each)?.value ?? []);
  return above.reduce(joinValues, facts.found(operand));
}

function ofResult(method: MethodNode, facts: Facts): Value | undefined {
  const { program, stated } = facts;
  const returnsAtAll = program.dispatch
    .calleeOf(method)
    .implementations.some((each) => !isEmpty(facts.ownResultOf(each.method)));
  const value = returnsAtAll ? facts.found(method) : inherited(method, facts);
  // An override may not promise less than the method that it overrides.
  const promised = stated.binding(method)?.value;
  return value && promised && value.low < promised.low && value.low < 1n ? undefined : value;
}

/** With nothing to say for itself, a method has what it overrides. */
function inherited(method: MethodNode, facts: Facts): Value | undefined {
  const promises = facts.program.above(method).flatMap((other) => {
    const value = other.owner.isInput ? (facts.stated.own(other)?.value ?? facts.found(other)) : undefined;
    return value ? within(value, step(method, undefined, "overrides {}", other, value.step)) : [];
  });
  return promises.sort((a, b) => Number(b.low - a.low))[0];
}

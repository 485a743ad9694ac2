import { Access } from "../../classfile/structure/access.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Finding } from "../inference.js";
import { describePlace } from "../inference.js";
import type { Callee } from "../program/dispatch.js";
import { operandIn } from "../program/dispatch.js";
import type { MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Statement } from "../program/statements.js";
import { step } from "../solver/step.js";
import type { Facts } from "./facts.js";
import { isEmpty, isInteger } from "./range.js";
import type { Claim } from "./stated.js";
import type { Value } from "./value.js";
import { within } from "./value.js";

/** A value, and the stated bound that it must keep. */
interface Duty {
  readonly place: Place;
  readonly claim: Claim;
  readonly value: Value;
}

/** Where a member returns, stores or passes a value that can be below a stated bound. */
export function findingsIn(member: MemberNode, facts: Facts, isChecked: (statement: Statement) => boolean): Finding[] {
  if (member.is(Access.BRIDGE) && member.kind === "method") return [];
  const collect = () => dutiesOf(member, facts).filter(({ claim }) => isChecked(claim.statement));
  // Asking may bring up places that had no part in the facts so far.
  let duties: Duty[];
  do duties = collect();
  while (facts.settle());
  return duties.flatMap(({ place, claim: { value: bound, statement }, value }) => {
    if (isEmpty(value) || value.low >= bound.low || !value.step) return [];
    const problem = value.low === value.high ? `is ${value.low}` : `can be ${shortfallOf(value)}`;
    const message = `${describePlace(place)} is stated to be at least ${bound.low}, but it ${problem}`;
    return { step: value.step, message, statement };
  });
}

function shortfallOf({ low }: Value): string {
  return low < -1n ? "less" : String(low);
}

function dutiesOf(member: MemberNode, facts: Facts): Duty[] {
  if (member.kind === "method") return [...ofResult(member, facts), ...ofCode(member, facts)];
  const claim = isInteger(member.descriptor) ? facts.stated.own(member) : undefined;
  return claim ? [{ place: member, claim, value: facts.initialValueOf(member) }] : [];
}

function ofResult(method: MethodNode, facts: Facts): Duty[] {
  if (!isInteger(method.result) || !facts.program.bodies.graphOf(method)) return [];
  const claim = facts.stated.binding(method);
  return claim ? [{ place: claim.statement.member, claim, value: facts.ownResultOf(method) }] : [];
}

function ofCode(method: MethodNode, facts: Facts): Duty[] {
  const { program, stated } = facts;
  const instructions = program.bodies.graphOf(method)?.method.instructions ?? [];
  const duties = new Map<Instruction, Map<Place, Duty>>();
  const note = (at: Instruction, place: Place, value: Value) => {
    const claim = stated.own(place);
    if (claim) duties.set(at, (duties.get(at) ?? new Map()).set(place, { place, claim, value }));
  };
  if (instructions.some((each) => placesFedBy(each, facts).some((place) => stated.own(place)))) {
    facts.interpret(method, {
      stores: note,
      hears: () => true,
      passes: (at, callee, operand, value) => {
        for (const each of receiversOf(callee, operand)) note(at, each, value);
      },
    });
  }
  return [...duties.values()]
    .flatMap((each) => [...each.values()])
    .concat(instructions.flatMap((each) => (each.dynamic ? ofFunction(method, each, facts) : [])));
}

function placesFedBy(instruction: Instruction, { program }: Facts): Place[] {
  const operation = operationOf(instruction);
  if (operation === "write field") return [program.fieldAt(instruction)];
  if (operation !== "call") return [];
  const callee = program.calleeAt(instruction);
  return callee.method.operands.flatMap((each) => (isInteger(each.descriptor) ? receiversOf(callee, each) : []));
}

/** The parameter that a call names, and those of the overrides and functions that it may run. */
function receiversOf({ method, implementations }: Callee, operand: Operand): Operand[] {
  const others = method.owner.isInput ? implementations.flatMap((each) => operandIn(each, operand.index) ?? []) : [];
  return [operand, ...others];
}

/** A lambda or a method reference keeps the promises of the method that it implements. */
function ofFunction(method: MethodNode, at: Instruction, facts: Facts): Duty[] {
  const { dispatch } = facts.program;
  const site = dispatch.functionAt(method, at);
  return (site?.implemented ?? []).flatMap((implemented) => {
    const claim = isInteger(implemented.result) && facts.stated.binding(implemented);
    if (!site || !claim) return [];
    const result = facts.resultOfAll(dispatch.calleeOf(site.target, site.isVirtual));
    const value = within(result, step(method, at, "implements it with {}", site.target, result.step));
    return { place: claim.statement.member, claim, value };
  });
}

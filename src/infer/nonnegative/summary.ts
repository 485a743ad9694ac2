import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Frame } from "../../dataflow/frame.js";
import { bitsIn } from "../../support/bits.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { contains, isEmpty, isInteger, max, rangeOfType } from "./range.js";
import { copiesOf, narrow, order, valueAt } from "./refinement.js";
import type { Value } from "./value.js";
import { anyOfType, isValueBelow, joinValues, MASK_WIDTH, rounded, within } from "./value.js";

/** What holds when a method returns. The bits of its values stand for operands. */
export interface Summary {
  readonly result: Value;
  /** What the operands must have been, by index. So a helper that throws for a negative argument works as a test. */
  readonly operands: readonly (Value | undefined)[];
}

export function joinSummaries(a: Summary, b: Summary): Summary {
  const operands = a.operands.map((value, index) => value && b.operands[index] && joinValues(value, b.operands[index]));
  return { result: joinValues(a.result, b.result), operands };
}

export function isSummaryBelow(a: Summary, b: Summary): boolean {
  const covers = (value: Value | undefined, index: number) =>
    !value || (a.operands[index] !== undefined && isValueBelow(a.operands[index], value));
  return isValueBelow(a.result, b.result) && b.operands.every(covers);
}

/** For one return instruction. `kept` are the operands whose values are in the slots after the locals. */
export function summaryAt(method: MethodNode, at: Instruction, frame: Frame<Value>, kept: readonly Operand[]): Summary {
  const asOperands = (slots: number) =>
    kept.reduce((bits, { index }, each) => {
      const slot = frame.maxLocals + each;
      return slot < MASK_WIDTH && index < MASK_WIDTH && slots & (1 << slot) ? bits | (1 << index) : bits;
    }, 0);
  const exported = (slot: number) => {
    const value = valueAt(frame, slot);
    return rounded(value, asOperands(value.atLeast | copiesOf(frame, slot)), asOperands(value.above));
  };
  const operands = new Array<Value | undefined>(kept.length > 0 ? method.operands.length : 0).fill(undefined);
  for (const [each, { index }] of kept.entries()) operands[index] = exported(frame.maxLocals + each);
  const any = anyOfType(method.result);
  if (!isInteger(method.result)) return { result: any, operands };
  const value = exported(frame.slotOf(0));
  const reason = step(method, at, "returns the value", undefined, value.step);
  return { result: { ...(contains(any, value) ? value : any), step: reason }, operands };
}

/** Refines the operands of a call, and gives its result. Nothing comes back if the call cannot return. */
export function applySummary(
  { result, operands }: Summary,
  caller: MethodNode,
  call: Instruction,
  method: MethodNode,
  frame: Frame<Value>,
): Value | undefined {
  for (let index = 0; index < operands.length; index++) {
    const value = operands[index];
    if (value && !refineOperand(value, caller, call, method.operands[index] as Operand, frame)) return undefined;
  }
  if (!isInteger(method.result)) return result;
  let { low, step: cause } = result;
  for (const index of bitsIn(result.atLeast)) {
    const operand = valueAt(frame, frame.slotOf(index));
    if (operand.low > low) cause = operand.step;
    low = max(low, operand.low);
  }
  const value = within({ low, high: result.high }, step(caller, call, "uses the result of {}", method, cause));
  return isEmpty(value) ? undefined : value;
}

/** Tells whether the operand can have had the value. */
function refineOperand(
  value: Value,
  caller: MethodNode,
  call: Instruction,
  operand: Operand,
  frame: Frame<Value>,
): boolean {
  const { index } = operand;
  const slot = frame.slotOf(index);
  const why = (cause: Step | undefined) => step(caller, call, "has passed the value as {}", operand, cause);
  return (
    narrow(frame, slot, within(value), () => why(value.step)) &&
    bitsIn(value.atLeast).every(
      (other) => other === index || order(frame, slot, frame.slotOf(other), (value.above & (1 << other)) !== 0, why),
    )
  );
}

/** For each operand of the checks in `java.util.Objects`: the operands that it is at least, and those that it is above. */
const CHECKS = new Map<string, readonly { atLeast?: number; above?: number }[]>([
  ["checkIndex", [{}, { atLeast: 0b01, above: 0b01 }]],
  ["checkFromToIndex", [{}, { atLeast: 0b001 }, { atLeast: 0b011 }]],
  ["checkFromIndexSize", [{}, {}, { atLeast: 0b011 }]],
]);

/** Each of those throws for a negative operand, and returns its first. */
export function checkOfIndexes(method: MethodNode): Summary | undefined {
  const relations = method.owner.name === "java.util.Objects" ? CHECKS.get(method.name) : undefined;
  const type = relations && rangeOfType(method.result);
  if (!type || relations.length !== method.operands.length) return undefined;
  const natural = { low: 0n, high: type.high };
  const reason = step(method, undefined, "throws for a negative argument");
  const result = { low: 0n, high: method.name === "checkIndex" ? type.high - 1n : type.high };
  return {
    result: within(result, reason, 1),
    operands: relations.map(({ atLeast, above }) => within(natural, reason, atLeast, above)),
  };
}

// Recording in a frame what a test has shown. Each function that returns a boolean tells whether that can be so.

import type { Frame } from "../../dataflow/frame.js";
import type { Relation } from "../../dataflow/relations.js";
import type { Step } from "../solver/step.js";
import type { Range } from "./range.js";
import { contains, intersection, isEmpty, LONG } from "./range.js";
import type { Snapshot, Value } from "./value.js";
import { MASK_WIDTH, within, without } from "./value.js";

/** Makes the reason for a lower bound that rises. */
export type Why = (cause: Step | undefined) => Step;

/** The locals and fields that hold the very value in a slot, as bits. */
export function copiesOf(frame: Frame<Value>, slot: number): number {
  let copies = 0;
  for (let each = Math.min(frame.stackStart, MASK_WIDTH) - 1; each >= 0; each--)
    if (frame.isSame(slot, each)) copies |= 1 << each;
  return copies;
}

/** The value in a slot, with what was learned of lesser values since it was compared with them. */
export function valueAt({ values }: Frame<Value>, slot: number): Value {
  let value = values[slot] as Value;
  const { atLeast, above, high } = value;
  for (let each = 0; atLeast >> each !== 0; each++) {
    const lesser = atLeast & (1 << each) ? values[each] : undefined;
    const low = lesser && lesser.low + (above & (1 << each) ? 1n : 0n);
    if (low !== undefined && low > value.low && low <= high)
      value = within({ low, high }, lesser?.step, atLeast, above);
  }
  return value;
}

/** Must be called before a slot gets another value. */
export function forget({ values, top }: Frame<Value>, slot: number): void {
  for (let each = 0; each < top; each++) {
    const value = values[each];
    if (value) values[each] = without(value, slot);
  }
}

export function snapshotOf({ values, stackStart }: Frame<Value>): Snapshot {
  return values
    .slice(0, stackStart)
    .map((value) => (value?.whenTrue || value?.whenFalse ? within(value, value.step) : value));
}

export function narrow(
  frame: Frame<Value>,
  slot: number,
  to: Range & Partial<Pick<Value, "atLeast" | "above">>,
  why: () => Step | undefined,
): boolean {
  const value = frame.values[slot] as Value;
  const range = intersection(value, to);
  if (isEmpty(range)) return false;
  const atLeast = value.atLeast | (to.atLeast ?? 0);
  const above = value.above | (to.above ?? 0);
  if (contains(range, value) && atLeast === value.atLeast && above === value.above) return true;
  frame.refine(slot, within(range, range.low > value.low ? why() : value.step, atLeast, above));
  const implied = range.low === 1n ? value.whenTrue : range.high === 0n ? value.whenFalse : undefined;
  return (
    !implied || implied.every((each, at) => !each || !frame.values[at] || narrow(frame, at, each, () => each.step))
  );
}

/** The value in the slot `upper` is at least that in `lower`. */
export function order(frame: Frame<Value>, upper: number, lower: number, isStrict: boolean, why: Why): boolean {
  const [a, b] = [valueAt(frame, upper), valueAt(frame, lower)];
  const gap = isStrict ? 1n : 0n;
  const atLeast = copiesOf(frame, lower) | b.atLeast;
  const floor = { low: b.low + gap, high: LONG.high, atLeast, above: isStrict ? atLeast : b.above };
  const cause = b.low === b.high ? undefined : b.step;
  return (
    narrow(frame, upper, floor, () => why(cause)) &&
    narrow(frame, lower, { low: LONG.low, high: a.high - gap }, () => undefined)
  );
}

/** Only a constant at an end of a range can be taken out of it. */
function exclude(frame: Frame<Value>, slot: number, other: Range, why: Why): boolean {
  const { low, high, step } = valueAt(frame, slot);
  if (other.low !== other.high) return true;
  const rest = { low: low === other.low ? low + 1n : low, high: high === other.low ? high - 1n : high };
  return narrow(frame, slot, rest, () => why(step));
}

export function relate(frame: Frame<Value>, a: number, relation: Relation, b: number, why: Why): boolean {
  switch (relation) {
    case "eq":
      return order(frame, a, b, false, why) && order(frame, b, a, false, why);
    case "ne":
      return exclude(frame, a, frame.values[b] as Value, why) && exclude(frame, b, frame.values[a] as Value, why);
    case "ge":
    case "gt":
      return order(frame, a, b, relation === "gt", why);
    default:
      return order(frame, b, a, relation === "lt", why);
  }
}

export function relateToZero(frame: Frame<Value>, slot: number, relation: Relation, why: Why): boolean {
  if (relation === "ne") return exclude(frame, slot, SIGNS.eq, why);
  return narrow(frame, slot, SIGNS[relation], () => why(undefined));
}

const SIGNS = {
  eq: { low: 0n, high: 0n },
  ge: { low: 0n, high: LONG.high },
  gt: { low: 1n, high: LONG.high },
  le: { low: LONG.low, high: 0n },
  lt: { low: LONG.low, high: -1n },
};

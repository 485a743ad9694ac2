import type { Step } from "../solver/step.js";
import type { Range } from "./range.js";
import { contains, INT, isEmpty, LENGTHS, LONG, max, min, rangeOfType, roundDown, roundUp } from "./range.js";

/** What the locals and fields of a frame held at some point, by slot. */
export type Snapshot = readonly (Value | undefined)[];

/** An integer. For an array or a string, the range is that of its length. */
export interface Value extends Range {
  /** Why it is no lower than `low`, or why it can be so low. */
  readonly step: Step | undefined;
  /** A bit for each slot whose value is not greater than this one. In a summary, the bits stand for operands. */
  readonly atLeast: number;
  /** The same for those that are less. */
  readonly above: number;
  /** For a boolean that a test made: what held on the way to each outcome. */
  readonly whenTrue: Snapshot | undefined;
  readonly whenFalse: Snapshot | undefined;
}

/** Slots from here on have no bit. */
export const MASK_WIDTH = 30;

export function within({ low, high }: Range, step?: Step, atLeast = 0, above = 0): Value {
  return { low, high, step, atLeast, above, whenTrue: undefined, whenFalse: undefined };
}

/** The value of what is never computed, stored or passed. */
export const NOTHING = within({ low: LONG.high, high: LONG.low });
export const ANY_INT = within(INT);
export const ANY_LONG = within(LONG);
export const ANY_REFERENCE = within(LENGTHS);

export function anyOfType(descriptor: string, step?: Step): Value {
  const range = rangeOfType(descriptor);
  return range ? within(range, step) : ANY_REFERENCE;
}

export function isValueBelow(a: Value, b: Value): boolean {
  return isEmpty(a) || joinValues(b, a) === b;
}

export function joinValues(a: Value, b: Value): Value {
  if (a === b || isEmpty(b)) return a;
  if (isEmpty(a)) return b;
  const atLeast = a.atLeast & b.atLeast;
  const above = a.above & b.above;
  const whenTrue = b.high < 1n ? a.whenTrue : a.high < 1n ? b.whenTrue : joinSnapshots(a.whenTrue, b.whenTrue);
  const whenFalse = b.low > 0n ? a.whenFalse : a.low > 0n ? b.whenFalse : joinSnapshots(a.whenFalse, b.whenFalse);
  const isSame = atLeast === a.atLeast && above === a.above && whenTrue === a.whenTrue && whenFalse === a.whenFalse;
  if (isSame && contains(a, b)) return a;
  const { step } = b.low < a.low ? b : a;
  return { low: min(a.low, b.low), high: max(a.high, b.high), step, atLeast, above, whenTrue, whenFalse };
}

function joinSnapshots(a: Snapshot | undefined, b: Snapshot | undefined): Snapshot | undefined {
  if (!a || !b) return undefined;
  const joined = a.map((value, slot) => value && b[slot] && joinValues(value, b[slot]));
  return joined.every((value, slot) => value === a[slot]) ? a : joined;
}

export function widen(previous: Value, next: Value): Value {
  const low = next.low < previous.low ? roundDown(next.low) : next.low;
  const high = next.high > previous.high ? roundUp(next.high) : next.high;
  return within({ low, high }, next.step, next.atLeast, next.above);
}

/** What passes between methods is always rounded, so that no result depends on the order of the work. */
export function rounded({ low, high, step }: Value, atLeast = 0, above = 0): Value {
  return low > high ? NOTHING : within({ low: roundDown(low), high: roundUp(high) }, step, atLeast, above);
}

/** The value once it no longer speaks of a slot. */
export function without(value: Value, slot: number): Value {
  const bit = slot < MASK_WIDTH ? 1 << slot : 0;
  const { low, high, step, atLeast, above, whenTrue, whenFalse } = value;
  if (!(atLeast & bit) && !whenTrue && !whenFalse) return value;
  return {
    low,
    high,
    step,
    atLeast: atLeast & ~bit,
    above: above & ~bit,
    whenTrue: whenTrue && snapshotWithout(whenTrue, slot),
    whenFalse: whenFalse && snapshotWithout(whenFalse, slot),
  };
}

function snapshotWithout(snapshot: Snapshot, slot: number): Snapshot {
  return snapshot.map((each, index) => (each && index !== slot ? without(each, slot) : undefined));
}

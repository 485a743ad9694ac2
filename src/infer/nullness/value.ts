import type { Instruction } from "../../classfile/structure/instructions.js";
import type { MemberNode, Place } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";

/** A chain: there is proof that a value is not null, or there is neither, or there is evidence that it can be. */
export const NON_NULL = 0;
export const UNKNOWN = 1;
export const NULLABLE = 2;
export type Level = typeof NON_NULL | typeof UNKNOWN | typeof NULLABLE;

/** Bit masks have this many bits for operands or slots. Those beyond are not followed. */
export const MASK_WIDTH = 29;
/** In `sources`, for a field's slot: it may still hold whatever the field does. */
export const UNREAD = 1 << MASK_WIDTH;
/** In `whenTrue` or `whenFalse`: the value never is that. */
export const IMPOSSIBLE = -1;

export interface Value {
  /** Leaves out what comes from `sources`. */
  readonly level: Level;
  /** The operands of the method that can make it null by being null. So a summary holds for every caller. */
  readonly sources: number;
  /** Whether it is null on every path. */
  readonly isNull: boolean;
  /** For a boolean, the slots that are not null when it is true, and when it is false. */
  readonly whenTrue: number;
  readonly whenFalse: number;
  /** The reason for the level. */
  readonly step: Step | undefined;
}

export function reference(level: Level, reason?: Step, sources = 0, isNull = false): Value {
  return { level, sources, isNull, whenTrue: 0, whenFalse: 0, step: reason };
}

export function condition(whenTrue: number, whenFalse: number): Value {
  return { level: UNKNOWN, sources: 0, isNull: false, whenTrue, whenFalse, step: undefined };
}

export const PROVEN = reference(NON_NULL);
export const ANYTHING = reference(UNKNOWN);

export function isProven({ level, sources }: Value): boolean {
  return level === NON_NULL && sources === 0;
}

export function isValueBelow(a: Value, b: Value): boolean {
  return (
    a.level <= b.level &&
    (a.sources & ~b.sources) === 0 &&
    (a.isNull || !b.isNull) &&
    (b.whenTrue & ~a.whenTrue) === 0 &&
    (b.whenFalse & ~a.whenFalse) === 0
  );
}

export function joinValues(a: Value, b: Value): Value {
  if (isValueBelow(b, a)) return a;
  const higher = a.level < b.level ? b : a;
  return {
    level: higher.level,
    sources: a.sources | b.sources,
    isNull: a.isNull && b.isNull,
    whenTrue: a.whenTrue & b.whenTrue,
    whenFalse: a.whenFalse & b.whenFalse,
    step: higher.step ?? b.step,
  };
}

/** Keeps a proof, and drops evidence. */
export function withoutEvidence(value: Value): Value {
  return value.level === NULLABLE ? reference(UNKNOWN, undefined, value.sources) : value;
}

/** The same value with one more step to its reasons. It says nothing of any slot, and may be used outside its method. */
export function because(
  value: Value,
  member: MemberNode,
  at: Instruction | undefined,
  says: string,
  about?: Place,
): Value {
  if (value.level === UNKNOWN) return value.sources === 0 ? ANYTHING : reference(UNKNOWN, undefined, value.sources);
  return reference(value.level, step(member, at, says, about, value.step), value.sources);
}

/** Puts a value in place of each operand that `value` depends on. */
export function substitute(value: Value, operandAt: (operand: number) => Value): Value {
  let result = value.sources === 0 && !value.isNull ? value : reference(value.level, value.step);
  for (let index = 0; index < MASK_WIDTH && value.sources >> index !== 0; index++) {
    if (value.sources & (1 << index)) result = joinValues(result, operandAt(index));
  }
  return result;
}

export function showValue({ level, sources, isNull, whenTrue, whenFalse }: Value): string {
  if (isNull) return "null";
  if (whenTrue === IMPOSSIBLE || whenFalse === IMPOSSIBLE) return whenTrue === IMPOSSIBLE ? "0" : "1";
  const operands = Array.from({ length: MASK_WIDTH }, (_, index) =>
    sources & (1 << index) ? `operand ${index}` : [],
  ).flat();
  const own = level === NON_NULL ? (operands.length > 0 ? [] : ["non-null"]) : [level === NULLABLE ? "nullable" : "?"];
  return [...own, ...operands].join(" or ");
}

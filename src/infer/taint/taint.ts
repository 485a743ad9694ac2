import { bitsIn } from "../../support/bits.js";
import type { Step } from "../solver/step.js";

/** One way by which a value from outside arrives somewhere. */
export interface Way {
  /** The instruction or the place at which it comes in. */
  readonly source: object;
  /** The first call that took it as an argument. So each caller of a helper has a way of its own to the helper's sink. */
  readonly entry: object | undefined;
  /** Whether the method at hand got it as an operand. It is then no part of the method's summary. */
  readonly isPassedIn: boolean;
  /** Whether it is only what an object would give to the JDK, as through `toString`. The object's fields do not have it. */
  readonly isIndirect: boolean;
  /** The last step, whose causes lead back to the source. */
  readonly step: Step;
}

/** What a value is made of. It is untainted if it has no operands, no ways, and nothing unknown. */
export interface Taint {
  /** A bit for each operand of the method that has a part in it. */
  readonly operands: number;
  /** The operands from whose fields it was read. It has the ways of those, but they need not be untainted for it to be. */
  readonly holders: number;
  /** Whether it has a part that is neither trusted nor known to come from outside. */
  readonly isUnknown: boolean;
  readonly ways: readonly Way[];
  /** How the first of its operands got into it. */
  readonly step: Step | undefined;
}

/** Operands from here on have no bit, and count as unknown. */
export const MASK_WIDTH = 30;
/** Of the ways to one value, only so many are kept. */
const MAX_WAYS = 32;

export const CLEAN: Taint = { operands: 0, holders: 0, isUnknown: false, ways: [], step: undefined };
export const UNKNOWN: Taint = { ...CLEAN, isUnknown: true };

export function fromOutside(source: object, step: Step, isPassedIn = false): Taint {
  return { ...UNKNOWN, ways: [{ source, entry: undefined, isPassedIn, isIndirect: false, step }] };
}

export function withWays(taint: Taint, ways: readonly Way[]): Taint {
  return ways.length === 0 && taint.ways.length === 0 ? taint : { ...taint, ways };
}

function isAmong(way: Way, ways: readonly Way[]): boolean {
  for (const { source, entry, isPassedIn, isIndirect } of ways) {
    if (source === way.source && entry === way.entry && isPassedIn === way.isPassedIn && isIndirect === way.isIndirect)
      return true;
  }
  return false;
}

/** Whether `a` adds nothing to `b`. */
export function isTaintBelow(a: Taint, b: Taint): boolean {
  if (a === b) return true;
  if (a.operands & ~b.operands || a.holders & ~b.holders || (a.isUnknown && !b.isUnknown)) return false;
  if (b.ways.length < MAX_WAYS) for (const way of a.ways) if (!isAmong(way, b.ways)) return false;
  return true;
}

/** It is `a` itself if `b` adds nothing. `extend` gives a step of `b` the one that comes after it. */
export function joinTaints(a: Taint, b: Taint, extend?: (cause: Step | undefined) => Step): Taint {
  if (isTaintBelow(b, a)) return a;
  let { ways } = a;
  for (const way of b.ways) {
    if (ways.length < MAX_WAYS && !isAmong(way, ways))
      ways = ways.concat(extend ? withStep(way, extend(way.step)) : way);
  }
  const step = a.operands !== 0 || b.operands === 0 ? a.step : extend ? extend(b.step) : b.step;
  return {
    operands: a.operands | b.operands,
    holders: a.holders | b.holders,
    isUnknown: a.isUnknown || b.isUnknown,
    ways,
    step,
  };
}

function withStep({ source, entry, isPassedIn, isIndirect }: Way, step: Step): Way {
  return { source, entry, isPassedIn, isIndirect, step };
}

/** The part of a summary's taint that no operand has a part in. */
export function withoutOperands({ isUnknown, ways }: Taint): Taint {
  return ways.length > 0 ? { ...CLEAN, isUnknown, ways } : isUnknown ? UNKNOWN : CLEAN;
}

/** What a field gets from the object that holds it. */
export function held({ operands, holders, ways }: Taint): Taint {
  return { ...CLEAN, holders: operands | holders, ways: ways.filter(({ isIndirect }) => !isIndirect) };
}

export function showTaint({ operands, isUnknown, ways }: Taint): string {
  if (ways.length > 0) return "tainted";
  if (isUnknown) return "unknown";
  return operands === 0 ? "untainted" : `as operand ${bitsIn(operands).join("+")}`;
}

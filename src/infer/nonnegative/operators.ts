// What the JVM's integer operators, and those of `Math`, make of ranges. A result is exact as in mathematics, and may
// not fit the type: the caller knows whether it then wraps or throws.

import type { Range } from "./range.js";
import { contains, INT, max, min, spanning } from "./range.js";

export interface Operator {
  /** Follows the name of a method in a reason. */
  readonly says: string;
  /** `type` is the range of the result's type. An operator with one operand gets it twice. */
  apply(a: Range, b: Range, type: Range): Range;
}

function corners(a: Range, b: Range, operate: (x: bigint, y: bigint) => bigint): Range {
  return spanning(operate(a.low, b.low), operate(a.low, b.high), operate(a.high, b.low), operate(a.high, b.high));
}

function magnitude({ low, high }: Range): bigint {
  return max(-low, high);
}

/** Division by zero throws, so zero is left out of the divisor. */
function quotient(a: Range, b: Range): Range {
  const divisors = [b.low, b.high, 1n, -1n].filter((each) => each !== 0n && b.low <= each && each <= b.high);
  return divisors.length === 0 ? a : spanning(...divisors.flatMap((each) => [a.low / each, a.high / each]));
}

function remainder(a: Range, b: Range): Range {
  const most = max(magnitude(b) - 1n, 0n);
  return { low: max(min(a.low, 0n), -most), high: min(max(a.high, 0n), most) };
}

/** Only the last five or six bits of a distance count (JLS 15.19). */
function distances(b: Range, type: Range): Range {
  const mask = type === INT ? 31n : 63n;
  if (b.low === b.high) return spanning(b.low & mask);
  const all = spanning(0n, mask);
  return contains(all, b) ? b : all;
}

function shiftRight(a: Range, b: Range, type: Range): Range {
  return corners(a, distances(b, type), (x, y) => x >> y);
}

function shiftInZeros(a: Range, b: Range, type: Range): Range {
  if (a.low >= 0n) return shiftRight(a, b, type);
  const { low } = distances(b, type);
  return low === 0n ? { low: a.low, high: type.high } : { low: 0n, high: type.high >> (low - 1n) };
}

/** The least range of the form -2^n..2^n-1, or 0..2^n-1, that holds both. Operators on bits stay within it. */
function bitsOf(a: Range, b: Range): Range {
  const widest = max(max(a.high, b.high), max(~a.low, ~b.low));
  const size = widest === 0n ? 1n : 1n << BigInt(widest.toString(2).length);
  return { low: a.low < 0n || b.low < 0n ? -size : 0n, high: size - 1n };
}

function and(a: Range, b: Range): Range {
  const masks = [a, b].filter(({ low }) => low >= 0n);
  return masks.length === 0 ? bitsOf(a, b) : { low: 0n, high: masks.map(({ high }) => high).reduce(min) };
}

function or(a: Range, b: Range): Range {
  return { low: a.low < 0n || b.low < 0n ? min(a.low, b.low) : max(a.low, b.low), high: bitsOf(a, b).high };
}

function xor(a: Range, b: Range): Range {
  return b.low === -1n && b.high === -1n ? { low: ~a.high, high: ~a.low } : bitsOf(a, b);
}

function floorQuotient(a: Range, b: Range): Range {
  const { low, high } = quotient(a, b);
  return { low: a.low >= 0n && b.low >= 0n ? low : low - 1n, high };
}

function floorRemainder(_: Range, b: Range): Range {
  return { low: min(b.low + 1n, 0n), high: max(b.high - 1n, 0n) };
}

const add: Operator = { says: "adds", apply: (a, b) => ({ low: a.low + b.low, high: a.high + b.high }) };
const sub: Operator = { says: "subtracts", apply: (a, b) => ({ low: a.low - b.high, high: a.high - b.low }) };
const mul: Operator = { says: "multiplies", apply: (a, b) => corners(a, b, (x, y) => x * y) };
const neg: Operator = { says: "negates", apply: (a) => ({ low: -a.high, high: -a.low }) };
const abs: Operator = {
  says: "takes the absolute value",
  apply: (a) => ({ low: max(0n, max(a.low, -a.high)), high: magnitude(a) }),
};

export const ADD = add;
export const SUBTRACT = sub;

/** By mnemonic, without its `i` or `l`. */
export const INSTRUCTIONS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    add,
    sub,
    mul,
    neg,
    div: { says: "divides", apply: quotient },
    rem: { says: "takes a remainder", apply: remainder },
    shl: { says: "shifts left", apply: (a, b, type) => corners(a, distances(b, type), (x, y) => x << y) },
    shr: { says: "shifts right", apply: shiftRight },
    ushr: { says: "shifts zeros in", apply: shiftInZeros },
    and: { says: "masks", apply: and },
    or: { says: "sets bits", apply: or },
    xor: { says: "flips bits", apply: xor },
  } satisfies Record<string, Operator>),
);

/** By name, for `Math`, `StrictMath`, `Integer` and `Long`. Those that end in `Exact` throw where others wrap. */
export const FUNCTIONS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    abs,
    absExact: abs,
    sum: add,
    addExact: add,
    subtractExact: sub,
    multiplyExact: mul,
    negateExact: neg,
    incrementExact: { says: "adds", apply: (a, _, type) => add.apply(a, spanning(1n), type) },
    decrementExact: { says: "subtracts", apply: (a, _, type) => sub.apply(a, spanning(1n), type) },
    toIntExact: { says: "narrows the value", apply: (a) => a },
    min: { says: "takes a minimum", apply: (a, b) => corners(a, b, min) },
    max: { says: "takes a maximum", apply: (a, b) => corners(a, b, max) },
    floorDiv: { says: "divides", apply: floorQuotient },
    floorMod: { says: "takes a remainder", apply: floorRemainder },
  } satisfies Record<string, Operator>),
);

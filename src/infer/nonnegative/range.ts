/** The integers from `low` to `high`, both included. It is empty if `low` is the greater. */
export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

function signed(bits: bigint): Range {
  return { low: -(1n << (bits - 1n)), high: (1n << (bits - 1n)) - 1n };
}

export const INT = signed(32n);
export const LONG = signed(64n);
export const LENGTHS: Range = { low: 0n, high: INT.high };

const RANGES = new Map(
  Object.entries({
    Z: { low: 0n, high: 1n },
    B: signed(8n),
    C: { low: 0n, high: 0xffffn },
    S: signed(16n),
    I: INT,
    J: LONG,
  }),
);

/** Nothing for a type whose values are no integers to the JVM. */
export function rangeOfType(descriptor: string): Range | undefined {
  return descriptor.length === 1 ? RANGES.get(descriptor) : undefined;
}

/** Whether bounds are written on the type. A `char` is never negative, and needs none. */
export function isInteger(descriptor: string): boolean {
  return descriptor === "I" || descriptor === "J" || descriptor === "S" || descriptor === "B";
}

export const min = (a: bigint, b: bigint) => (a < b ? a : b);
export const max = (a: bigint, b: bigint) => (a > b ? a : b);

export function isEmpty({ low, high }: Range): boolean {
  return low > high;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

export function intersection(a: Range, b: Range): Range {
  return { low: max(a.low, b.low), high: min(a.high, b.high) };
}

export function spanning(...numbers: bigint[]): Range {
  return { low: numbers.reduce(min), high: numbers.reduce(max) };
}

// A limit that keeps moving is rounded outwards to one of these, so that loops and recursion come to an end. Those next
// to the ends of a type, and at half of it, keep the knowledge that an increment, a negation or a sum cannot wrap.
const LOWS = [2n, 1n, 0n, -1n, -128n, -32768n, INT.low + 1n, INT.low, LONG.low + 1n];
const HIGHS = [-1n, 0n, 1n, 127n, 255n, 32767n, 65535n].concat(
  [INT, LONG].flatMap(({ high }) => [high >> 1n, high - 1n, high]),
);

export function roundDown(low: bigint): bigint {
  for (const each of LOWS) if (each <= low) return each;
  return LONG.low;
}

export function roundUp(high: bigint): bigint {
  for (const each of HIGHS) if (each >= high) return each;
  return LONG.high;
}

export function showRange({ low, high }: Range): string {
  const show = (limit: bigint) =>
    limit === INT.low || limit === LONG.low ? "min" : limit === INT.high || limit === LONG.high ? "max" : String(limit);
  return low === high ? show(low) : `${show(low)}..${show(high)}`;
}

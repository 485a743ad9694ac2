// The JVM's arithmetic on constants (JVMS 2.8, 2.11.3 and 2.11.4).

import { parseFloating } from "../../support/numbers.js";
import type { Kind } from "../effects.js";
import { NEVER } from "../interpreter.js";

type Operation<T> = (a: T, b: T, bits: bigint) => T;

const ON_INTEGERS: Readonly<Record<string, Operation<bigint>>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  neg: (a) => -a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b, bits) => a << (b & (bits - 1n)),
  shr: (a, b, bits) => a >> (b & (bits - 1n)),
  ushr: (a, b, bits) => BigInt.asUintN(Number(bits), a) >> (b & (bits - 1n)),
};

const ON_FLOATS: Readonly<Record<string, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  neg: (a) => -a,
};

/** The result of an arithmetic instruction, `NEVER` for a division by zero, and nothing unless all operands are numbers. */
export function fold(
  mnemonic: string,
  operands: readonly unknown[],
  result: Kind,
): number | bigint | typeof NEVER | undefined {
  const [a, b = 0] = operands;
  if ((typeof a !== "number" && typeof a !== "bigint") || (typeof b !== "number" && typeof b !== "bigint"))
    return undefined;
  const operation = mnemonic.slice(1);
  if (operation.startsWith("cmp")) return a < b ? -1 : a > b ? 1 : a >= b ? 0 : operation === "cmpg" ? 1 : -1;
  if (operation.startsWith("2")) return convert(a, mnemonic, result);
  if (result === "F" || result === "D") {
    const exact = ON_FLOATS[operation]?.(Number(a), Number(b));
    return exact !== undefined && result === "F" ? Math.fround(exact) : exact;
  }
  if ((operation === "div" || operation === "rem") && BigInt(b) === 0n) return NEVER;
  const exact = ON_INTEGERS[operation]?.(BigInt(a), BigInt(b), result === "J" ? 64n : 32n);
  return exact === undefined ? undefined : wrap(exact, result);
}

function wrap(value: bigint, kind: Kind): number | bigint {
  return kind === "J" ? BigInt.asIntN(64, value) : Number(BigInt.asIntN(32, value));
}

function convert(value: number | bigint, mnemonic: string, result: Kind): number | bigint | undefined {
  // A long that went through a double would be rounded twice.
  if (mnemonic === "l2f") return parseFloating(String(value), "float");
  if (result === "F" || result === "D") return result === "F" ? Math.fround(Number(value)) : Number(value);
  if (mnemonic === "i2c") return Number(value) & 0xffff;
  if (mnemonic === "i2b" || mnemonic === "i2s")
    return Number(BigInt.asIntN(mnemonic === "i2b" ? 8 : 16, BigInt(value)));
  if (/^[il]/.test(mnemonic)) return wrap(BigInt(value), result);
  const limit = 1n << (result === "J" ? 63n : 31n);
  const whole = Number.isNaN(value)
    ? 0n
    : value >= limit
      ? limit - 1n
      : value <= -limit
        ? -limit
        : BigInt(Math.trunc(Number(value)));
  return wrap(whole, result);
}

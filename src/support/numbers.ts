// Java's numbers as text, read and written exactly.

const INTEGER =
  /^([+-]?)(?:(0[xX][\da-fA-F](?:[\da-fA-F_]*[\da-fA-F])?|0[bB][01](?:[01_]*[01])?)|(\d(?:[\d_]*\d)?))([lL]?)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?([fFdD]?)$/;
const HEXADECIMAL = /^([+-]?)0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)(?:\.([\da-fA-F]*))?[pP]([+-]?\d+)([fFdD]?)$/;
const NON_FINITE =
  /^([+-]?)(?:(?:java\.lang\.)?(?:Float|Double)\.)?(NaN|Infinity|POSITIVE_INFINITY|NEGATIVE_INFINITY)$/;
/** Twice what the longest exact decimal form of a double takes. */
const MAX_LITERAL_LENGTH = 2200;

/** Reads Java's integer literals, except that a leading zero does not mean octal, as it does not for AFU. */
export function parseInteger(text: string): bigint | undefined {
  const match = text.length <= MAX_LITERAL_LENGTH && INTEGER.exec(text);
  if (!match) return undefined;
  const [, sign, pattern, decimal = "", long] = match;
  let value = BigInt((pattern ?? decimal).replaceAll("_", ""));
  // JLS 3.10.1: hexadecimal and binary literals give the bits, so 0xFFFFFFFF is -1.
  const bits = long || value >> 32n ? 64 : 32;
  if (pattern && !(value >> BigInt(bits))) value = BigInt.asIntN(bits, value);
  return sign === "-" ? -value : value;
}

/** Reads any Java number as a `float` or `double`. One that is too large or too small for the type gives nothing. */
export function parseFloating(written: string, kind: "float" | "double"): number | undefined {
  if (written.length > MAX_LITERAL_LENGTH) return undefined;
  const special = NON_FINITE.exec(written);
  if (special) {
    if (special[2] === "NaN") return Number.NaN;
    return (special[1] === "-") !== (special[2] === "NEGATIVE_INFINITY") ? -Infinity : Infinity;
  }
  const text = written.replace(/(?<=[\da-fA-F])_+(?=[\da-fA-F])/g, "");
  const decimal = DECIMAL.exec(text);
  const match = decimal ?? HEXADECIMAL.exec(text);
  if (!match) {
    const integer = parseInteger(written);
    return integer === undefined ? undefined : parseFloating(String(integer), kind);
  }
  const [, sign, whole = "", fraction = "", exponent = "0", suffix = ""] = match;
  const digits = BigInt(`${decimal ? "" : "0x"}${whole}${fraction}`);
  const scale = Number(exponent) - fraction.length * (decimal ? 1 : 4);
  const format = kind === "float" || suffix.toLowerCase() === "f" ? FLOAT : DOUBLE;
  const magnitude = digits === 0n ? 0 : round(digits, decimal ? 10n : 2n, scale, format);
  return magnitude !== undefined && sign === "-" ? -magnitude : magnitude;
}

const FLOAT = { precision: 24, leastExponent: -149, limit: 2 ** 128 };
const DOUBLE = { precision: 53, leastExponent: -1074, limit: Infinity };

/** Rounds `digits * base ** scale` to nearest, ties to even. Going through a double would round a float twice. */
function round(digits: bigint, base: bigint, scale: number, format: typeof FLOAT): number | undefined {
  if (Math.abs(scale) > 5 * MAX_LITERAL_LENGTH) return undefined;
  const power = base ** BigInt(Math.abs(scale));
  const [top, bottom] = scale < 0 ? [digits, power] : [digits * power, 1n];
  const scaled = (exponent: number): [bigint, bigint] =>
    exponent < 0 ? [top << BigInt(-exponent), bottom] : [top, bottom << BigInt(exponent)];
  let exponent = top.toString(2).length - bottom.toString(2).length;
  const [high, low] = scaled(exponent);
  exponent = Math.max(exponent + (high >= low ? 1 : 0) - format.precision, format.leastExponent);
  const [dividend, divisor] = scaled(exponent);
  const quotient = dividend / divisor;
  const excess = (dividend % divisor) * 2n - divisor;
  const value = Number(excess > 0n || (excess === 0n && quotient % 2n) ? quotient + 1n : quotient) * 2 ** exponent;
  return value > 0 && value < format.limit ? value : undefined;
}

/** `Float.toString` and `Double.toString`: the fewest digits, but at least two, that tell the number from the next. */
export function floatingText(kind: "float" | "double", value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value < 0 || Object.is(value, -0)) return `-${floatingText(kind, -value)}`;
  const round = kind === "float" ? Math.fround : Number;
  let places = 1;
  while (round(Number(value.toExponential(places))) !== round(value)) places++;
  const scientific = value.toExponential(places);
  if (value > 0 && (value < 1e-3 || value >= 1e7)) return scientific.replace(/e\+?/, "E");
  return String(Number(scientific)).replace(/^\d+$/, "$&.0");
}

// The values of Java's literals (JLS 3.10).
import type { Value } from "../../scene/annotation.js";
import { Refusal } from "../refusal.js";

/** The value of a constant expression. */
export type Constant = Exclude<Value, { kind: "class" | "enum" | "annotation" | "array" }>;

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " ", "\n": "" };
/** What `Character.isWhitespace` accepts within a line. */
const BLANK = "[\\t\\v\\f\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000]";
const LEADING_BLANKS = new RegExp(`^${BLANK}*`);
const TRAILING_BLANKS = new RegExp(`(?<!${BLANK})${BLANK}+$`);
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(l?)$/;
const DECIMAL_FLOAT = /^(\d*)\.?(\d*)(?:e([+-]?\d+))?([fd]?)$/;
const HEX_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([fd]?)$/;
/** Far beyond the range of `double`, and small enough to compute with. */
const LARGEST_EXPONENT = 10_000;

export function literalValue(text: string): Constant {
  if (text === "true" || text === "false") return { kind: "boolean", value: text === "true" };
  if (text.startsWith('"""')) return { kind: "string", value: unescaped(withoutIndentation(text.slice(3, -3))) };
  if (text.startsWith('"')) return { kind: "string", value: unescaped(text.slice(1, -1)) };
  if (text.startsWith("'")) return { kind: "char", value: unescaped(text.slice(1, -1)).charCodeAt(0) };
  const digits = text.toLowerCase().replaceAll("_", "");
  const value = integerValue(digits) ?? floatingValue(digits);
  if (!value) throw new Refusal(`${text} is not a constant`);
  return value;
}

function unescaped(text: string): string {
  return text.replace(/\\([0-3][0-7]{2}|[0-7]{1,2})|\\(.)/gs, (_, octal: string | undefined, other: string) =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[other] ?? other),
  );
}

/** JLS 3.10.6. */
function withoutIndentation(content: string): string {
  const lines = content.split(/\r\n?|\n/).slice(1);
  const indentation = lines.reduce((least, line, index) => {
    const blanks = LEADING_BLANKS.exec(line)?.[0].length ?? 0;
    return blanks < line.length || index === lines.length - 1 ? Math.min(least, blanks) : least;
  }, content.length);
  return lines.map((line) => line.slice(indentation).replace(TRAILING_BLANKS, "")).join("\n");
}

function integerValue(text: string): Constant | undefined {
  const [, digits, suffix] = INTEGER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  if (suffix) return { kind: "long", value: BigInt.asIntN(64, value) };
  return { kind: "int", value: Number(BigInt.asIntN(32, value)) };
}

function floatingValue(text: string): Constant | undefined {
  const isHex = text.startsWith("0x");
  const [, whole = "", fraction = "", written = "0", suffix] = (isHex ? HEX_FLOAT : DECIMAL_FLOAT).exec(text) ?? [];
  const exponent = Number(written) - fraction.length * (isHex ? 4 : 1);
  if (whole + fraction === "" || Math.abs(exponent) > LARGEST_EXPONENT) return undefined;
  const digits = BigInt(`${isHex ? "0x" : ""}${whole}${fraction}`);
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(exponent));
  const kind = suffix === "f" ? "float" : "double";
  return { kind, value: exponent < 0 ? nearestOf(kind, digits, scale) : nearestOf(kind, digits * scale, 1n) };
}

/** Rounds a positive fraction once. Going to `float` by way of `double` would round twice, and can be one bit off. */
export function nearestOf(kind: "float" | "double", numerator: bigint, denominator: bigint): number {
  const [precision, lowestBit] = kind === "float" ? [24, -149] : [53, -1074];
  const scaled = (bit: number): [bigint, bigint] =>
    bit < 0 ? [numerator << BigInt(-bit), denominator] : [numerator, denominator << BigInt(bit)];
  const estimate = numerator.toString(2).length - denominator.toString(2).length;
  const [top, bottom] = scaled(estimate);
  const lastBit = Math.max(estimate + Number(top >= bottom) - precision, lowestBit);
  const [dividend, divisor] = scaled(lastBit);
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  const roundsUp = excess > 0n || (excess === 0n && quotient % 2n === 1n);
  const value = Number(roundsUp ? quotient + 1n : quotient) * 2 ** lastBit;
  return kind === "float" ? Math.fround(value) : value;
}

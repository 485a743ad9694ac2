// The values of Java's literals (JLS 3.10).

import type { Value } from "../../scene/annotation.js";
import { parseFloating } from "../../support/numbers.js";
import { Refusal } from "../../support/refusal.js";

/** The value of a constant expression. */
export type Constant = Exclude<Value, { kind: "class" | "enum" | "annotation" | "array" }>;

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " ", "\n": "" };
/** What `Character.isWhitespace` accepts within a line. */
const BLANK = "[\\t\\v\\f\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000]";
const LEADING_BLANKS = new RegExp(`^${BLANK}*`);
const TRAILING_BLANKS = new RegExp(`(?<!${BLANK})${BLANK}+$`);
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(l?)$/;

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
  const kind = text.endsWith("f") ? "float" : "double";
  const value = parseFloating(text, kind);
  return value === undefined ? undefined : { kind, value };
}

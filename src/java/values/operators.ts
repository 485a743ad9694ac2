// Java's conversions and operators on constants (JLS 5.1, 5.6 and 15).

import { floatingText, parseFloating } from "../../support/numbers.js";
import { Refusal } from "../../support/refusal.js";
import type { Constant } from "./literals.js";

type ConstantKind = Constant["kind"];
type Numeric = Exclude<Constant, { kind: "boolean" | "string" }>;

const WIDE_KINDS = ["double", "float", "long"] as const;
const BITS = { byte: 8, short: 16, char: 16, int: 32, long: 64 };

function numeric(constant: Constant): Numeric {
  if (constant.kind === "boolean" || constant.kind === "string") throw new Refusal(`a ${constant.kind} is no number`);
  return constant;
}

function truthOf(constant: Constant): boolean {
  if (constant.kind !== "boolean") throw new Refusal(`a ${constant.kind} is no boolean`);
  return constant.value;
}

/** What a cast does. */
export function convert(constant: Constant, kind: ConstantKind): Constant {
  if (constant.kind === kind) return constant;
  if (kind === "boolean" || kind === "string") throw new Refusal(`a ${constant.kind} is no ${kind}`);
  const { value } = numeric(constant);
  if (kind === "double") return { kind, value: Number(value) };
  if (kind !== "float") {
    return wrap(typeof value === "bigint" ? value : truncate(value, kind === "long" ? 64 : 32), kind);
  }
  if (typeof value === "number") return { kind, value: Math.fround(value) };
  // Going by way of `double` would round twice.
  return { kind, value: parseFloating(String(value), kind) ?? Number.NaN };
}

function truncate(value: number, bits: number): bigint {
  const limit = 2 ** (bits - 1);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? BigInt(limit) - 1n : BigInt(Math.trunc(Math.max(value, -limit)));
}

function wrap(value: bigint, kind: keyof typeof BITS): Constant {
  if (kind === "long") return { kind, value: BigInt.asIntN(64, value) };
  return { kind, value: Number(kind === "char" ? BigInt.asUintN(16, value) : BigInt.asIntN(BITS[kind], value)) };
}

function promotedKind(...operands: Constant[]): "double" | "float" | "long" | "int" {
  return WIDE_KINDS.find((kind) => operands.some((operand) => operand.kind === kind)) ?? "int";
}

export function applyUnary(operator: string, operand: Constant): Constant {
  if (operator === "!") return { kind: "boolean", value: !truthOf(operand) };
  const int = (value: number): Constant => ({ kind: "int", value });
  if (operator === "~") return applyBinary("^", operand, int(-1));
  if (operator === "+" || operator === "-") return applyBinary("*", operand, int(operator === "-" ? -1 : 1));
  throw new Refusal(`${operator} makes no constant`);
}

export function applyBinary(operator: string, left: Constant, right: Constant): Constant {
  if (operator === "+" && (left.kind === "string" || right.kind === "string")) {
    return { kind: "string", value: textOf(left) + textOf(right) };
  }
  if (left.kind === "boolean" || left.kind === "string") return applyLogical(operator, left, right);
  const isShift = operator.startsWith("<<") || operator.startsWith(">>");
  const kind = isShift ? promotedKind(left) : promotedKind(left, right);
  const [a, b] = [numeric(convert(left, kind)).value, numeric(convert(right, kind)).value];
  const comparison = compare(operator, a, b);
  if (comparison !== undefined) return { kind: "boolean", value: comparison };
  if (kind === "int" || kind === "long") return wrap(applyIntegral(operator, BigInt(a), BigInt(b), BITS[kind]), kind);
  return convert({ kind: "double", value: applyFloating(operator, Number(a), Number(b)) }, kind);
}

function applyLogical(operator: string, left: Constant, right: Constant): Constant {
  const result = (value: boolean): Constant => ({ kind: "boolean", value });
  if (operator === "==") return result(left.value === right.value);
  if (operator === "!=" || operator === "^") return result(left.value !== right.value);
  if (operator.startsWith("&")) return result(truthOf(left) && truthOf(right));
  if (operator.startsWith("|")) return result(truthOf(left) || truthOf(right));
  throw new Refusal(`${operator} does not apply to a ${left.kind}`);
}

function compare(operator: string, a: number | bigint, b: number | bigint): boolean | undefined {
  return { "==": a === b, "!=": a !== b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[operator];
}

function applyIntegral(operator: string, a: bigint, b: bigint, bits: number): bigint {
  const distance = b & BigInt(bits - 1);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
    case "%":
      if (b === 0n) throw new Refusal("it divides by zero");
      return operator === "/" ? a / b : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << distance;
    case ">>":
      return a >> distance;
    case ">>>":
      return BigInt.asUintN(bits, a) >> distance;
    default:
      throw new Refusal(`${operator} does not apply to numbers`);
  }
}

function applyFloating(operator: string, a: number, b: number): number {
  const result = { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "%": a % b }[operator];
  if (result === undefined) throw new Refusal(`${operator} does not apply to floating-point numbers`);
  return result;
}

/** The value of `? :`, whose type depends on both branches (JLS 15.25.2). */
export function choose(condition: Constant, whenTrue: Constant, whenFalse: Constant): Constant {
  const chosen = truthOf(condition) ? whenTrue : whenFalse;
  if (whenTrue.kind === whenFalse.kind) return chosen;
  const holds = ({ kind }: Constant, other: Constant) =>
    (kind === "short" && other.kind === "byte") ||
    (["byte", "short", "char"].includes(kind) && other.kind === "int" && convert(other, kind).value === other.value);
  if (holds(whenTrue, whenFalse)) return convert(chosen, whenTrue.kind);
  return convert(chosen, holds(whenFalse, whenTrue) ? whenFalse.kind : promotedKind(whenTrue, whenFalse));
}

/** What string concatenation makes of a constant. */
function textOf({ kind, value }: Constant): string {
  if (kind === "char") return String.fromCharCode(value);
  return kind === "float" || kind === "double" ? floatingText(kind, value) : String(value);
}

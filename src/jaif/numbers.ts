import { parseFloating } from "../scene/numbers.js";

/** The shortest exact digits, in the only form that AFU reads: with an exponent, and one that is not negative. */
export function printFloating(value: number, kind: "float" | "double"): string {
  if (!Number.isFinite(value)) return String(value);
  const magnitude = Math.abs(value);
  let shortest = magnitude.toExponential();
  for (let digits = 0; kind === "float" && digits < 9; digits++) {
    shortest = magnitude.toExponential(digits);
    if (parseFloating(shortest, kind) === magnitude) break;
  }
  const [mantissa = "", power] = shortest.split("e");
  const [digits, exponent] = [mantissa.replace(".", ""), Number(power)];
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}E0`;
  const point = exponent < 7 ? exponent + 1 : 1;
  return `${sign}${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}E${exponent + 1 - point}`;
}

import { withoutParentheses } from "../syntax/node-kinds.js";
import type { TypeCastNode } from "../syntax/tree.js";
import type { Script, Task } from "./script.js";
import { takeOver } from "./take-over.js";

/** For javac, a cast's offset is just after its operand and any conversion, whether or not a `checkcast` follows. */
export function castSteps(node: TypeCastNode, script: Script): Task {
  if (script.isEcj) return ecjCastSteps(node, script);
  const { type, expression } = node;
  const isFolded = script.constants.mayBeConstant(node);
  const offset = script.point("typecast", node, isFolded ? "instruction" : "exact");
  if (type.kind === "PrimitiveType") {
    const unwrap = script.take(["cast ?"], true, { role: "typecast", node, convention: "instruction" });
    const unbox = script.tokens.has("unbox") && script.perhaps([unwrap, script.must("unbox")]);
    const converted = [expression, unbox, script.may(`convert to ${type.name}`), offset];
    // A folded cast has an offset only if the call that boxes it gives it one.
    if (!isFolded || !script.tokens.has("box")) return converted;
    return script.either([takeOver(node, script), script.inRow("constant", "box")], converted);
  }
  const operand = [expression, script.may("box"), offset];
  const check = [`cast ${script.nameOf(type)}`] as const;
  if (expression.kind !== "Parenthesized") return [operand, script.may(...check)];
  // Erasure puts a check of its own inside parentheses, which takes over the offset of a cast there.
  const inner = withoutParentheses(expression);
  const mark =
    inner.kind === "TypeCast" ? ({ role: "typecast", node: inner, convention: "taken-over" } as const) : undefined;
  return [operand, script.take(check, true, mark), offset];
}

/** ecj notes a primitive cast where its operand starts, and any other at its `checkcast`, the last type first. */
function ecjCastSteps(node: TypeCastNode, script: Script): Task {
  const { type, expression } = node;
  if (type.kind === "PrimitiveType") {
    const unbox = script.tokens.has("unbox") && script.perhaps([script.may("cast ?"), script.must("unbox")]);
    return [script.point("typecast", node, "exact"), expression, unbox, script.may(`convert to ${type.name}`)];
  }
  const checks = (type.kind === "IntersectionType" ? type.parts : [type]).map((each, part) => [
    script.take([`cast ${script.nameOf(each)}`], true, { role: "typecast", node, part, convention: "exact" }),
    script.take([], true, { role: "typecast", node, part, convention: "added" }),
  ]);
  return [expression, script.may("box"), checks.reverse()];
}

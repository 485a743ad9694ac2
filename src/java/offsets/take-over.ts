import type { Expression } from "../syntax/tree.js";
import type { Script, Task } from "./script.js";

const firstParts = new WeakMap<Expression, Expression>();

/**
 * javac finds an annotation's expression by its position in the text. The calls, casts and arrays that it makes up for
 * an expression have the position where that starts, and so take over the offset of a cast or `new` that starts there.
 */
export function takeOver(expression: Expression, script: Script): Task {
  const node = firstPartOf(expression);
  if (node.kind === "TypeCast") return script.point("typecast", node, "taken-over");
  return (node.kind === "NewClass" || node.kind === "NewArray") && script.point("new", node, "taken-over");
}

function firstPartOf(expression: Expression): Expression {
  const passed: Expression[] = [];
  let first = expression;
  for (let next = leftOf(first); next; next = leftOf(first)) {
    passed.push(first);
    first = firstParts.get(first) ?? next;
  }
  for (const each of passed) firstParts.set(each, first);
  return first;
}

function leftOf(node: Expression): Expression | undefined {
  switch (node.kind) {
    case "MethodInvocation":
      return node.method;
    case "MemberSelect":
    case "ArrayAccess":
    case "InstanceOf":
      return node.expression;
    case "NewClass":
      return node.enclosing;
    case "Binary":
      return node.left;
    case "ConditionalExpression":
      return node.condition;
    default:
      return undefined;
  }
}

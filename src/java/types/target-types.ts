// The type that a context asks of an expression (JLS 5.2, 5.3, 15.2).

import type { SourceClass } from "../names/source-class.js";
import { isFunction, withoutParentheses } from "../syntax/node-kinds.js";
import type { Expression, Node } from "../syntax/tree.js";
import { flexibleBranchesOf } from "./branches.js";
import { declaredTypeOf, typeOf } from "./expression-type.js";
import { fixedResultOf, parameterTypeOf } from "./invocations.js";
import { functionImplemented, typeOfFunction } from "./lambdas.js";
import { memoize } from "./memoize.js";
import { linkOf, resultTakerOf } from "./tree-walks.js";
import { isNamed, type Type } from "./type.js";
import { typeWritten } from "./written-types.js";

/** Whether it is a poly expression wherever there is a target. */
export function dependsOnTarget(expression: Expression, owner: SourceClass): boolean {
  const node = withoutParentheses(expression);
  if (node.kind === "MethodInvocation" || node.kind === "NewClass") return !fixedResultOf(node, owner);
  return isFunction(node) || flexibleBranchesOf(node, owner) !== undefined;
}

/** Nothing where the expression stands alone. */
export const targetOf: (node: Expression, owner: SourceClass) => Type | undefined = memoize((node, owner) => {
  const link = linkOf(node, owner);
  if (!link) return undefined;
  const { parent } = link;
  const { selector, index = 0 } = link.step;
  switch (parent.kind) {
    case "Parenthesized":
      return targetOf(parent, owner);
    case "ConditionalExpression":
      return selector !== "condition" && flexibleBranchesOf(parent, owner) ? targetOf(parent, owner) : undefined;
    case "Variable":
      return parent.type && typeWritten(parent.type, owner);
    case "Assignment":
      return node === parent.right ? declaredTypeOf(parent.left, owner) : undefined;
    case "NewArray": {
      const array = selector === "initializer" ? typeOf(parent, owner) : undefined;
      return array?.kind === "array" ? array.component : undefined;
    }
    case "MethodInvocation":
    case "NewClass":
      return selector === "argument" ? parameterTypeOf(parent, index, owner) : undefined;
    case "TypeCast":
      return isFunction(withoutParentheses(node)) ? typeWritten(parent.type, owner) : undefined;
    case "Case":
      return selector === "body" ? resultWantedBy(linkOf(parent, owner)?.parent, owner) : undefined;
    case "Return":
    case "Yield":
    case "LambdaExpression":
      return resultWantedBy(resultTakerOf(node, owner), owner);
    default:
      return undefined;
  }
});

function resultWantedBy(taker: Node | undefined, owner: SourceClass): Type | undefined {
  if (taker?.kind === "Method") return taker.result && typeWritten(taker.result, owner);
  if (taker?.kind === "SwitchExpression") return targetOf(taker, owner);
  if (taker?.kind !== "LambdaExpression") return undefined;
  const { result } = functionImplemented(typeOfFunction(taker, owner), owner);
  return isNamed(result, "void") ? undefined : result;
}

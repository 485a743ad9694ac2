// Pattern variables (JLS 6.3.1) and "assigned when true" (JLS 16.1) pass through `&&`, `||`, `!` and `?:`, but not
// through a cast.

import type { SourceClass } from "../names/source-class.js";
import { childrenOf } from "../syntax/edges.js";
import { withoutParentheses } from "../syntax/node-kinds.js";
import type { Expression, Node } from "../syntax/tree.js";
import { memoize } from "../types/memoize.js";
import { linkPastParentheses, resultTakerOf } from "../types/tree-walks.js";
import { resolveVariable } from "../types/variables.js";

/** Whether the code after a condition may rely on what happened in it for one outcome only. */
export function carriesFlow(node: Expression, owner: SourceClass): boolean {
  return isTested(node, owner) && (declaresBinding(node) || assignsConditionally(node, owner));
}

const isTested: (node: Node, owner: SourceClass) => boolean = memoize((node, owner) => {
  const link = linkPastParentheses(node, owner);
  if (!link) return false;
  const { parent, step } = link;
  if (step.selector === "condition" || step.selector === "guard" || isLogical(parent)) return true;
  if (parent.kind === "ConditionalExpression") return isTested(parent, owner);
  const taker = parent.kind === "Yield" || parent.kind === "Case" ? resultTakerOf(node, owner) : undefined;
  return taker !== undefined && isTested(taker, owner);
});

function isLogical(node: Node): boolean {
  return (node.kind === "Binary" || node.kind === "Unary") && ["&&", "||", "!"].includes(node.operator);
}

const declaresBinding: (node: Node) => boolean = memoize((node) => {
  if (node.kind === "InstanceOf") return node.pattern !== undefined;
  return (isLogical(node) || node.kind === "Parenthesized") && childrenOf(node).some((child) => declaresBinding(child));
});

const assignsConditionally: (node: Expression, owner: SourceClass) => boolean = memoize((expression, owner) => {
  const node = withoutParentheses(expression);
  if (node.kind === "Unary" && isLogical(node)) return assignsConditionally(node.expression, owner);
  if (node.kind === "Binary" && isLogical(node)) {
    return assignsConditionally(node.left, owner) || assignsBlank(node.right, owner);
  }
  return (node.kind === "ConditionalExpression" || node.kind === "SwitchExpression") && assignsBlank(node, owner);
});

/** Whether it assigns a local or a final field that is declared without a value. */
const assignsBlank: (node: Node, owner: SourceClass) => boolean = memoize((node, owner) => {
  const assigned = node.kind === "Assignment" ? withoutParentheses(node.left) : undefined;
  if (
    assigned?.kind === "MemberSelect" &&
    assigned.expression.kind === "Identifier" &&
    assigned.expression.name === "this"
  ) {
    return true;
  }
  const variable = assigned?.kind === "Identifier" ? resolveVariable(assigned, owner.scopeAt(node.start)) : undefined;
  if (variable && variable.kind !== "class-file-field" && !variable.node.initializer) {
    if (variable.node.role === "local" || variable.node.modifiers.keywords.includes("final")) return true;
  }
  return childrenOf(node).some((child) => assignsBlank(child, owner));
});

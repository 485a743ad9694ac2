// The ways around the tree that typing needs. `owner` is always the innermost class around the node.

import type { SourceClass } from "../names/source-class.js";
import { childrenOf, type Link, linksOf, walk } from "../syntax/edges.js";
import type { Expression, LambdaNode, Node, SwitchNode } from "../syntax/tree.js";
import { memoize } from "./memoize.js";

export function linkOf(node: Node, owner: SourceClass): Link | undefined {
  const member = owner.memberAt(node.end - 1);
  return member && linksOf(member).get(node);
}

/** The link of the outermost parentheses around the node, or its own if there are none. */
export function linkPastParentheses(node: Node, owner: SourceClass): Link | undefined {
  let link = linkOf(node, owner);
  while (link?.parent.kind === "Parenthesized") link = linkOf(link.parent, owner);
  return link;
}

/** The method, lambda or switch expression to which a `return` or `yield` at the node would give its value. */
export const resultTakerOf: (node: Node, owner: SourceClass) => Node | undefined = memoize((node, owner) => {
  const parent = linkOf(node, owner)?.parent;
  if (!parent || ["Method", "LambdaExpression", "SwitchExpression"].includes(parent.kind)) return parent;
  return resultTakerOf(parent, owner);
});

/** The expressions that a lambda returns or a switch expression yields. */
export const resultsOf = memoize((root: LambdaNode | SwitchNode): readonly Expression[] => {
  const results: Expression[] = [];
  const exit = root.kind === "LambdaExpression" ? "Return" : "Yield";
  const bodies =
    root.kind === "LambdaExpression" ? [root.body] : root.cases.flatMap((each) => each.body ?? each.statements);
  for (const body of bodies) {
    const isArrow = root.kind === "LambdaExpression" || root.cases[0]?.body !== undefined;
    if (isArrow && body.kind !== "Block" && body.kind !== "Throw") results.push(body as Expression);
    else {
      walk(body, (node) => {
        if ((node.kind === "Return" || node.kind === "Yield") && node.kind === exit && node.expression) {
          results.push(node.expression);
        }
        return node.kind === "LambdaExpression" || node.kind === "SwitchExpression" ? [] : childrenOf(node);
      });
    }
  }
  return results;
});

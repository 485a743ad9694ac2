import type { AstPath } from "../../scene/ast-path.js";
import type { SourceClass } from "../names/source-class.js";
import type { MemberNode } from "../syntax/tree.js";
import { callsSuperImplicitly } from "./code-sites.js";

/**
 * Turns the edges from a member down to a node into the AST path that a JAIF uses. The path for an initializer block
 * starts at the class.
 */
export function toAstPath(owner: SourceClass, member: MemberNode, edges: AstPath): AstPath {
  const [first, second, ...rest] = edges;
  if (member.kind === "Initializer") {
    const index = owner.node.members.filter(({ kind }) => kind === "Initializer").indexOf(member);
    return [{ kind: "Class", selector: "initializer", index }, ...edges.slice(1)];
  }
  if (member.kind !== "Method" || first?.selector !== "body" || !second || !callsSuperImplicitly(owner, member)) {
    return edges;
  }
  return [first, { ...second, index: (second.index ?? 0) + 1 }, ...rest];
}

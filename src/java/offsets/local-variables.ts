// What the source tells of whether a local variable has a slot, and whether that is ever loaded.

import { obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, partsOfClass, walk } from "../syntax/edges.js";
import type { MemberNode, Node, VariableNode } from "../syntax/tree.js";
import { valueOfVariable } from "../values/constant-values.js";

const variablesCache = new WeakMap<MemberNode, VariableNode[]>();

/** The names of the local variables, each with whether it is surely no constant. */
export function localsIn(owner: SourceClass, members: ReadonlySet<MemberNode>): Map<string, boolean> {
  const locals = new Map<string, boolean>();
  const declared = [...members].flatMap((member) => obtain(variablesCache, member, () => variablesIn(member)));
  for (const { name, initializer, modifiers } of [...owner.node.components, ...declared]) {
    locals.set(name, locals.get(name) !== false && !(initializer && modifiers.keywords.includes("final")));
  }
  return locals;
}

function variablesIn(member: MemberNode): VariableNode[] {
  const variables: VariableNode[] = [];
  walk(member, (node) => {
    if (node.kind === "Variable" && node !== member) variables.push(node);
    return childrenOf(node);
  });
  return variables;
}

/** A name in a local class may be that of another variable. */
type Use = "read" | "perhaps captured";

/** The local variables whose name is used as a value before another variable takes it. A resource is read to close it. */
export function usesOfVariablesIn(roots: readonly Node[]): Map<VariableNode, Use> {
  const uses = new Map<VariableNode, Use>();
  const latest = new Map<string, VariableNode>();
  const noteCaptures = (node: Node) => {
    const variable = node.kind === "Identifier" && latest.get(node.name);
    if (variable && !uses.has(variable)) uses.set(variable, "perhaps captured");
    return node.kind === "Class" ? partsOfClass(node) : childrenOf(node);
  };
  for (const root of roots) {
    walk(root, (node) => {
      if (node.kind === "Class") walk(node, noteCaptures);
      if (node.kind === "Variable") latest.set(node.name, node);
      if (node.kind === "Variable" && node.role === "resource") uses.set(node, "read");
      const variable = node.kind === "Identifier" && latest.get(node.name);
      if (variable) uses.set(variable, "read");
      return node.kind === "Assignment" && node.left.kind === "Identifier" ? [node.right] : childrenOf(node);
    });
  }
  return uses;
}

/** Compilers put the value of such a variable in place of its name (JLS 13.1). */
export function isConstant(node: VariableNode, owner: SourceClass): boolean {
  if (!node.initializer || !node.modifiers.keywords.includes("final")) return false;
  return !(attempt(() => valueOfVariable({ kind: "local", owner, node })) instanceof Refusal);
}

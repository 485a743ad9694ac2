// The descriptors that javac gives to the methods and constructors of a source.

import { descriptorOfClass } from "../../scene/descriptor.js";
import type { MemberId } from "../../scene/scene.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { descriptorAt } from "../names/binary-names.js";
import type { ClassSymbol } from "../names/class-symbol.js";
import { resolveClass } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { MethodNode, VariableNode } from "../syntax/tree.js";
import { resolveVariable } from "../types/variables.js";
import { valueOfVariable } from "../values/constant-values.js";

export function methodId(owner: SourceClass, node: MethodNode): MemberId {
  const { result, name, start } = node;
  if (!result) return constructorId(owner, owner.parametersOf(node));
  const descriptor = `(${descriptorsOf(owner, node.parameters)})${descriptorAt(result, owner.scopeAt(start))}`;
  return { kind: "method", name, descriptor };
}

/** Where the hidden parameters are not certain, it lists the declared ones alone, which every inserter accepts too. */
export function constructorId(owner: SourceClass, parameters: readonly VariableNode[]): MemberId {
  const declared = descriptorsOf(owner, parameters);
  const outer = owner.isInner && owner.outer ? descriptorOfClass(owner.outer.name) : "";
  const before = owner.node.flavor === "enum" ? "Ljava/lang/String;I" : outer;
  const captured = capturedBy(owner);
  const isCertain = captured.every(({ type }) => type && type.kind !== "UnionType");
  const all = isCertain ? before + declared + descriptorsOf(owner.outer ?? owner, captured) : declared;
  return { kind: "method", name: "<init>", descriptor: `(${all})V` };
}

function descriptorsOf(owner: SourceClass, variables: readonly VariableNode[]): string {
  return variables.map(({ type, nameStart }) => (type ? descriptorAt(type, owner.scopeAt(nameStart)) : "")).join("");
}

const captures = new WeakMap<SourceClass, readonly VariableNode[]>();

/** The variables of the code around a local class that its constructors are handed, in javac's order. */
function capturedBy(local: SourceClass): readonly VariableNode[] {
  if (!local.isLocal) return [];
  const known = captures.get(local);
  if (known) return known;
  // A class may create instances of itself.
  captures.set(local, []);
  const found = new Set<VariableNode>();
  collectCaptures(local, local, found);
  const captured = [...found].filter(({ start }) => start < local.node.start);
  captures.set(local, captured);
  return captured;
}

function collectCaptures(local: SourceClass, within: SourceClass, found: Set<VariableNode>): void {
  const addThoseOf = (other: ClassSymbol | undefined) => {
    if (other?.medium !== "source" || other.outer !== local.outer) return;
    for (const variable of capturedBy(other).toReversed()) found.add(variable);
  };
  const { members } = within.node;
  // Each constructor starts by calling the superclass's, and a default constructor comes before all else.
  if (!members.some((member) => member.kind === "Method" && !member.result)) addThoseOf(within.supertypes[0]);
  for (const member of members) {
    walk(member, (node) => {
      const scope = within.scopeAt(node.start);
      if (node.kind === "Method" && !node.result) addThoseOf(within.supertypes[0]);
      if (node.kind === "NewClass" && node.type && !node.body) addThoseOf(resolveClass(node.type, scope));
      const nested = node.kind === "Class" ? within.nested.find((each) => each.node === node) : undefined;
      if (nested) collectCaptures(local, nested, found);
      const variable = node.kind === "Identifier" ? resolveVariable(node, scope) : undefined;
      if (variable?.kind === "local" && variable.owner === local.outer) {
        if (attempt(() => valueOfVariable(variable)) instanceof Refusal) found.add(variable.node);
      }
      const callsByName = node.kind === "MethodInvocation" && node.method.kind === "Identifier";
      return callsByName ? node.arguments : childrenOf(node);
    });
  }
}

import type { VariableNode } from "../syntax/tree.js";
import type { Script, Task } from "./script.js";

export function variableSteps(node: VariableNode, script: Script): Task {
  const { initializer, name, role } = node;
  const isField = role === "field" || role === "enum-constant";
  if (!initializer) return !isField && enter(node, script);
  // A constant needs no store.
  const optional = node.modifiers.keywords.includes("final") || script.owner.isInterface;
  const mayBeDropped = optional && script.constants.mayBeConstant(initializer);
  if (isField) return [initializer, script.take([`write ${name}`], mayBeDropped)];
  const value = script.assumed.mayBeUnread(node) ? script.unused(initializer) : initializer;
  return [value, declare(node, script, mayBeDropped)];
}

/** Of `name = value`, where the name may also be a field's. */
export function assignLocal(name: string, value: Task, script: Script): Task {
  const isUnread = mayBeUnread(name, script);
  const variable = script.variables.get(name);
  const store = script.take([`write ${name}`, "write ?", "accessor"], isUnread, variable && markOf(variable));
  return [isUnread ? script.unused(value) : value, store];
}

export function mayBeUnread(name: string, script: Script): boolean {
  const variable = script.variables.get(name);
  return variable !== undefined && script.assumed.mayBeUnread(variable);
}

/** The first store to a local variable. */
export function declare(node: VariableNode, script: Script, optional = false): Task {
  const isUnread = script.assumed.mayBeUnread(node);
  const stores = [`write ${node.name}`, "write ?"] as const;
  // Without a slot, a catch parameter is still the first instruction of its handler.
  if (isUnread && node.role === "catch") {
    return script.take([...stores, "discard exception"], false, markOf(node));
  }
  return [enter(node, script), script.take(stores, optional || isUnread || node.name === "_", markOf(node))];
}

function enter(node: VariableNode, script: Script): Task {
  return (): undefined => {
    script.variables.set(node.name, node);
  };
}

function markOf(node: VariableNode) {
  return { role: "variable", node, convention: "exact" } as const;
}

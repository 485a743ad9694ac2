import type { VariableNode } from "../syntax/tree.js";
import type { Token } from "./operations.js";
import type { Script, Task } from "./script.js";

export function variableSteps(node: VariableNode, script: Script): Task {
  const { initializer, name, role } = node;
  const isField = role === "field" || role === "enum-constant";
  if (!initializer) return !isField && enter(node, script);
  // A constant needs no store.
  const optional = node.modifiers.keywords.includes("final") || script.owner.isInterface;
  const mayBeDropped = optional && script.constants.mayBeConstant(initializer);
  if (isField) return [initializer, script.take([`write ${name}`], mayBeDropped)];
  const store = script.take(storesTo(name, node, script), name === "_", markOf(node));
  return [enter(node, script), script.stored(initializer, store, mayBeDropped || script.assumed.mayBeUnread(node))];
}

/** Of `name = value`, where the name may also be a field's. */
export function assignLocal(name: string, value: Task, script: Script): Task {
  const variable = script.variables.get(name);
  const store = script.take([...storesTo(name, variable, script), "accessor"], false, variable && markOf(variable));
  return script.stored(value, store, mayBeUnread(name, script));
}

export function mayBeUnread(name: string, script: Script): boolean {
  const variable = script.variables.get(name);
  return variable !== undefined && script.assumed.mayBeUnread(variable);
}

/** The first store to a local variable. */
export function declare(node: VariableNode, script: Script, optional = false): Task {
  const isUnread = script.assumed.mayBeUnread(node);
  const stores = [...catchTokens(node, script), ...storesTo(node.name, node, script)];
  // Without a slot, a catch parameter is still the first instruction of its handler.
  if (isUnread && node.role === "catch") {
    return script.take([...stores, "discard exception"], false, markOf(node));
  }
  return [enter(node, script), script.take(stores, optional || isUnread || node.name === "_", markOf(node))];
}

/** Without this care, a variable that has no slot would push the next one onto a temporary of the compiler's. */
function storesTo(name: string, variable: VariableNode | undefined, script: Script): Token[] {
  return [`write ${name}`, variable && script.assumed.isNeverLoaded(variable) ? "write unused ?" : "write ?"];
}

function catchTokens({ role, type }: VariableNode, script: Script): Token[] {
  if (role !== "catch" || !type) return [];
  return (type.kind === "UnionType" ? type.parts : [type]).map((each): Token => `catch ${script.nameOf(each)}`);
}

function enter(node: VariableNode, script: Script): Task {
  return (): undefined => {
    script.variables.set(node.name, node);
  };
}

function markOf(node: VariableNode) {
  return { role: "variable", node, convention: "exact" } as const;
}

import type { VariableNode } from "../syntax/tree.js";
import type { Script, Task } from "./script.js";

export function variableSteps(node: VariableNode, script: Script): Task {
  const { initializer, name, role } = node;
  const isField = role === "field" || role === "enum-constant";
  if (!initializer) return !isField && enter(node, script);
  // A constant needs no store.
  const optional = node.modifiers.keywords.includes("final") || script.owner.isInterface;
  const mayBeDropped = optional && script.constants.mayBeConstant(initializer);
  return [initializer, isField ? script.take([`write ${name}`], mayBeDropped) : declare(node, script, mayBeDropped)];
}

/** The first store to a local variable. */
export function declare(node: VariableNode, script: Script, optional = false): Task {
  return [enter(node, script), storeSteps(node.name, node, script, optional || node.name === "_")];
}

function enter(node: VariableNode, script: Script): Task {
  return (): undefined => {
    script.variables.set(node.name, node);
  };
}

export function storeSteps(name: string, variable: VariableNode | undefined, script: Script, optional: boolean): Task {
  const mark = variable && ({ role: "variable", node: variable, convention: "exact" } as const);
  return script.take([`write ${name}`, "write ?", "accessor"], optional, mark);
}

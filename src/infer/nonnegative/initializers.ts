// What the static initializer of a class may do to other classes. Those of the JDK are taken to leave the inputs alone.

import type { Instruction } from "../../classfile/structure/instructions.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";
import { isCall } from "../program/operations.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";

const INITIALIZER = "<clinit>()V";

/** A missing class may have one. */
export function hasInitializer(node: ClassNode): boolean {
  return !isOfPlatform(node) && (!node.file || node.methods.has(INITIALIZER));
}

export function initializerRunsUserCode(program: Program, node: ClassNode): boolean {
  if (!hasInitializer(node)) return false;
  const initializer = node.methods.get(INITIALIZER);
  const graph = initializer && program.bodies.graphOf(initializer);
  return !graph || graph.method.instructions.some((at) => mayRunUserCode(program, initializer, at));
}

/** The JDK can call back only into objects that the initializer got before, which counted already. */
export function mayRunUserCode(program: Program, initializer: MethodNode, at: Instruction): boolean {
  if (!at.member) return at.dynamic !== undefined || at.constant?.kind === "dynamic";
  if (isCall(at)) return !isOfPlatform(program.calleeAt(at).method.owner);
  const { owner } = program.fieldAt(at);
  return !isOfPlatform(owner) && owner !== initializer.owner;
}

import type { ControlFlowGraph } from "../../dataflow/graph.js";
import { controlFlowOf } from "../../dataflow/graph.js";
import { bodyOf, VerifyError } from "../../dataflow/method-body.js";
import { membersNamed, noMemberIn } from "../../infer/find-members.js";
import type { ClassNode, MethodNode } from "../../infer/program/nodes.js";
import { InputError } from "../../support/diagnostic.js";

/** Draws each method that fits a name. Throws an `InputError` if none does, or if one has no code that can be drawn. */
export function drawMethods(
  node: ClassNode,
  name: string,
  draw: (graph: ControlFlowGraph, method: MethodNode) => string | undefined,
): string {
  const file = node.file?.file;
  const named = membersNamed(node, name).filter((member) => member.kind === "method");
  if (named.length === 0) throw InputError.at({ file }, noMemberIn(node, name));
  const drawOne = (method: MethodNode) => {
    const body = node.file && method.declaration && bodyOf(node.file, method.declaration);
    if (!body) return [];
    try {
      const text = draw(controlFlowOf(body), method);
      if (text === undefined) throw InputError.at({ file }, `${method.label} cannot be analysed`);
      return text;
    } catch (error) {
      if (!(error instanceof VerifyError)) throw error;
      throw InputError.at({ file }, `${method.label} does not verify: ${error.message}`);
    }
  };
  const drawings = named.flatMap(drawOne);
  if (drawings.length === 0)
    throw InputError.at({ file }, `${named[0]?.label} has no code, since it is abstract or native`);
  return drawings.join("\n");
}

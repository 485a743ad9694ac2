// The shapes in which compilers write tests for null.

import type { MemberReference } from "../../classfile/structure/constant-pool.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import { isCall, operationOf } from "../program/operations.js";

function isNullTest(instruction: Instruction | undefined): boolean {
  return instruction?.mnemonic === "ifnull" || instruction?.mnemonic === "ifnonnull";
}

/** Whether a test only makes a boolean, for a call such as `check(x != null)`. */
export function isAssertion({ method }: ControlFlowGraph, { index }: Instruction): boolean {
  const [one, jump, zero, next] = method.instructions.slice(index + 1, index + 5).map(({ mnemonic }) => mnemonic);
  return one === "iconst_1" && jump === "goto" && zero === "iconst_0" && /^(ldc|invoke)/.test(next ?? "");
}

/** The call or field read that gives the value of a test, directly or through a local that was set just before. */
export function producerOfTested(graph: ControlFlowGraph, test: Instruction): Instruction | undefined {
  const { instructions } = graph.method;
  const { start } = graph.blockOf(test);
  let index = test.index - 1;
  const at = (back: number) => (index - back >= start ? instructions[index - back] : undefined);
  const isStore = (back: number) => at(back)?.mnemonic.startsWith("astore");
  const isReloaded = at(0)?.mnemonic.startsWith("aload") && isStore(1) && at(0)?.slot === at(1)?.slot;
  if (isReloaded || (isStore(0) && at(1)?.mnemonic === "dup")) index -= 2;
  if (at(0)?.mnemonic === "checkcast") index--;
  const producer = at(0);
  return isNullTest(test) && producer && (isCall(producer) || operationOf(producer) === "read field")
    ? producer
    : undefined;
}

/** The fields and methods whose values are tested without being kept, and so have to be fetched again. */
export function membersTestedDirectly({ method: { instructions } }: ControlFlowGraph): Set<MemberReference> {
  return new Set(instructions.flatMap(({ index, member }) => (isNullTest(instructions[index + 1]) && member) || []));
}

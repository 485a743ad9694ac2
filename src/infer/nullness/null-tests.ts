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

/** The call or field read that gives the value of a test, directly or through a local that has no other source. */
export function producerOfTested(graph: ControlFlowGraph, test: Instruction): Instruction | undefined {
  const previous = (instruction: Instruction | undefined) =>
    instruction && graph.blockOf(instruction).start < instruction.index
      ? graph.method.instructions[instruction.index - 1]
      : undefined;
  let producer = isNullTest(test) ? previous(test) : undefined;
  if (producer?.mnemonic.startsWith("aload")) {
    const isItsStore = (each: Instruction | undefined) => isStore(each) && each?.slot === producer?.slot;
    const stores = isItsStore(previous(producer)) ? [previous(producer)] : graph.method.instructions.filter(isItsStore);
    producer = stores.length === 1 && (stores[0]?.index ?? 0) < test.index ? previous(stores[0]) : undefined;
  } else if (isStore(producer) && previous(producer)?.mnemonic === "dup") producer = previous(previous(producer));
  if (producer?.mnemonic === "checkcast") producer = previous(producer);
  return producer && (isCall(producer) || operationOf(producer) === "read field") ? producer : undefined;
}

function isStore(instruction: Instruction | undefined): boolean {
  return instruction?.mnemonic.startsWith("astore") === true;
}

/** The fields and methods whose values are tested without being kept, and so have to be fetched again. */
export function membersTestedDirectly({ method: { instructions } }: ControlFlowGraph): Set<MemberReference> {
  return new Set(instructions.flatMap(({ index, member }) => (isNullTest(instructions[index + 1]) && member) || []));
}

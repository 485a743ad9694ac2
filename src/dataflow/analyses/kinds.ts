import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Results } from "../analysis.js";
import type { Effect, Kind } from "../effects.js";
import { kindOfDescriptor } from "../effects.js";
import type { Frame } from "../frame.js";
import type { ControlFlowGraph } from "../graph.js";
import { isReturn } from "../graph.js";
import type { Interpreter } from "../interpreter.js";
import { interpret } from "../interpreter.js";
import { VerifyError } from "../method-body.js";

/** `?` is for a slot that holds different kinds on different paths. */
export type SlotKind = Kind | "?";

/** The kind of value in each slot. It throws a `VerifyError` where an instruction is given another kind than it takes. */
export function kinds(graph: ControlFlowGraph): Results<Frame<SlotKind>> {
  return interpret(graph, new KindChecker(graph));
}

class KindChecker implements Interpreter<SlotKind> {
  constructor(private readonly graph: ControlFlowGraph) {}

  join(a: SlotKind, b: SlotKind): SlotKind {
    return a === b ? a : "?";
  }

  parameter(_: number, descriptor: string): SlotKind {
    return kindOfDescriptor(descriptor) ?? "?";
  }

  unknown(kind: Kind): SlotKind {
    return kind;
  }

  evaluate(instruction: Instruction, frame: Frame<SlotKind>, { operands }: Effect): undefined {
    for (let index = 0; index < operands.length; index++) expect(frame.operand(index), operands[index], instruction);
    if (!isReturn(instruction)) return undefined;
    const { descriptor } = this.graph.method;
    expect(kindOfDescriptor(descriptor.slice(descriptor.lastIndexOf(")") + 1)), operands[0], instruction);
    return undefined;
  }

  moving(instruction: Instruction, frame: Frame<SlotKind>, { action, operands, result }: Effect): void {
    const { slot = 0 } = instruction;
    if (action === "store") {
      if (frame.operand(0) !== "R") expect(frame.operand(0), operands[0], instruction);
    } else if (this.graph.hasSubroutines && frame.values[slot] === "?") frame.set(slot, result);
    else expect(frame.values[slot], result, instruction);
  }
}

function expect(actual: SlotKind | undefined, wanted: Kind | undefined, { mnemonic, offset }: Instruction): void {
  if (actual !== wanted) throw new VerifyError(`${mnemonic} is given a value of the wrong type`, offset);
}

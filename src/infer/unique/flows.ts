// Where each reference in a method comes from and goes to. This needs no other method, so it is worked out once.

import type { ExceptionHandler } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Effect } from "../../dataflow/effects.js";
import type { Frame } from "../../dataflow/frame.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { operandsIn } from "../objects/operands.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";

/** An operand of the method, the instruction that gives a reference, or the handler that catches it. */
export type Origin = Operand | Instruction | ExceptionHandler;

export interface Value {
  readonly origins: readonly Origin[];
  /** The descriptor with which it is declared, if all paths agree on it. */
  readonly type: string | undefined;
}

/** An instruction that hands a reference on, as one of its operands. */
export interface Use {
  readonly at: Instruction;
  readonly index: number;
  readonly operands: readonly Value[];
}

/** A reference that is put in a local. */
export interface Assignment {
  readonly at: Instruction;
  readonly value: Value;
  /** Whether another local holds it already. */
  readonly isCopy: boolean;
}

const NO_REFERENCE: Value = { origins: [], type: undefined };

export function isOperand(origin: Origin): origin is Operand {
  return "method" in origin;
}

export function isInstruction(origin: Origin): origin is Instruction {
  return "opcode" in origin;
}

/** What one method does with its references. */
export interface Flows {
  readonly method: MethodNode;
  /** In the order of the code. */
  readonly uses: readonly Use[];
  readonly assignments: readonly Assignment[];
}

export function isUseOf(use: Use, origin: Origin): boolean {
  return usedValue(use).origins.includes(origin);
}

/** There are none for a call without references. */
export function operandsOf({ uses }: Flows, call: Instruction): readonly Value[] {
  return uses.find(({ at }) => at === call)?.operands ?? [];
}

export class FlowFinder implements Interpreter<Value> {
  /** By the index of the instruction. Values only grow, so the last visit sees them all. */
  private readonly operands: (readonly Value[] | undefined)[];
  private assigned?: Map<Instruction, Assignment>;

  constructor(
    private readonly method: MethodNode,
    private readonly instructions: readonly Instruction[],
    /** Only a check asks for the assignments. */
    private readonly notesAssignments: boolean,
  ) {
    this.operands = new Array(instructions.length);
  }

  get flows(): Flows {
    const uses: Use[] = [];
    for (const at of this.instructions) {
      const operands = this.operands[at.index];
      if (!operands) continue;
      for (let index = isWrite(at) ? operands.length - 1 : 0; index < operands.length; index++)
        if (operands[index] !== NO_REFERENCE) uses.push({ at, index, operands });
    }
    return { method: this.method, uses, assignments: this.assigned ? [...this.assigned.values()] : NO_ASSIGNMENTS };
  }

  join(a: Value, b: Value): Value {
    let { origins } = a;
    for (const origin of b.origins) if (!origins.includes(origin)) origins = origins.concat(origin);
    const type = a.type === b.type ? a.type : undefined;
    return origins === a.origins && type === a.type ? a : { origins, type };
  }

  parameter(index: number, type: string): Value {
    const operand = this.method.operands[index];
    return operand && isReference(type) ? { origins: [operand], type } : NO_REFERENCE;
  }

  unknown(): Value {
    return NO_REFERENCE;
  }

  caught(_: Instruction, __: Frame<Value>, handler: ExceptionHandler | undefined): Value {
    return handler ? { origins: [handler], type: undefined } : NO_REFERENCE;
  }

  moving(at: Instruction, frame: Frame<Value>, { action, operands }: Effect): void {
    if (!this.notesAssignments || action !== "store" || operands[0] !== "A") return;
    const twin = frame.twins[frame.slotOf(0)] as number;
    this.assigned ??= new Map();
    this.assigned.set(at, { at, value: frame.operand(0), isCopy: twin < frame.maxLocals && twin !== at.slot });
  }

  evaluate(instruction: Instruction, frame: Frame<Value>, { operands, result }: Effect): Value | undefined {
    const operation = operationOf(instruction);
    if (operation === "cast") return { origins: frame.yields(frame.slotOf(0)).origins, type: instruction.type };
    const handsOn = isWrite(instruction) ? operands.at(-1) === "A" : HANDS_ON.has(operation) && operands.includes("A");
    if (handsOn) this.operands[instruction.index] = operandsIn(frame);
    return result === "A" ? { origins: [instruction], type: typeOf(instruction, frame) } : undefined;
  }
}

const HANDS_ON = new Set(["call", "dynamic call", "return", "throw"]);
const NO_ASSIGNMENTS: readonly Assignment[] = [];

export function isWrite(instruction: Instruction): boolean {
  const operation = operationOf(instruction);
  return operation === "write field" || operation === "write element";
}

export function usedValue({ operands, index }: Use): Value {
  return operands[index] as Value;
}

function typeOf({ member, dynamic, type, mnemonic, constant }: Instruction, frame: Frame<Value>): string | undefined {
  const descriptor = (member ?? dynamic)?.descriptor;
  if (descriptor) return descriptor.slice(descriptor.lastIndexOf(")") + 1);
  if (type) return mnemonic === "new" || mnemonic === "multianewarray" ? type : `[${type}`;
  if (mnemonic === "aaload") return frame.operand(0).type?.match(/^\[(.+)/)?.[1];
  return constant?.kind === "string" ? "Ljava/lang/String;" : undefined;
}

export function showValue({ origins }: Value): string {
  const show = (origin: Origin) =>
    isOperand(origin)
      ? `operand${origin.index}`
      : isInstruction(origin)
        ? `${origin.mnemonic}@${origin.offset}`
        : "caught";
  return origins.map(show).join("|") || "-";
}

// Where each reference in a method comes from and goes to. This needs no other method, so it is worked out once.

import type { ExceptionHandler } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Effect } from "../../dataflow/effects.js";
import type { Frame } from "../../dataflow/frame.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { append } from "../../support/maps.js";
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

export class Flows implements Interpreter<Value> {
  /** Values only grow, so the last visit of an instruction sees them all. */
  private readonly operands = new Map<Instruction, readonly Value[]>();
  private readonly assigned = new Map<Instruction, Assignment>();
  private byOrigin?: Map<Origin, Use[]>;

  constructor(readonly method: MethodNode) {}

  get uses(): Use[] {
    const uses: Use[] = [];
    for (const [at, operands] of this.operands) {
      const first = operationOf(at).startsWith("write") ? operands.length - 1 : 0;
      for (let index = first; index < operands.length; index++)
        if (operands[index] !== NO_REFERENCE) uses.push({ at, index, operands });
    }
    return uses;
  }

  get assignments(): Iterable<Assignment> {
    return this.assigned.values();
  }

  usesOf(origin: Origin): readonly Use[] {
    if (!this.byOrigin) {
      this.byOrigin = new Map();
      for (const use of this.uses) for (const each of usedValue(use).origins) append(this.byOrigin, each, use);
    }
    return this.byOrigin.get(origin) ?? [];
  }

  operandsOf(instruction: Instruction): readonly Value[] {
    return this.operands.get(instruction) ?? [];
  }

  join(a: Value, b: Value): Value {
    const added = b.origins.filter((origin) => !a.origins.includes(origin));
    const type = a.type === b.type ? a.type : undefined;
    return added.length === 0 && type === a.type ? a : { origins: [...a.origins, ...added], type };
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
    if (action !== "store" || operands[0] !== "A") return;
    const twin = frame.twins[frame.slotOf(0)] as number;
    this.assigned.set(at, { at, value: frame.operand(0), isCopy: twin < frame.maxLocals && twin !== at.slot });
  }

  evaluate(instruction: Instruction, frame: Frame<Value>, { operands, result }: Effect): Value | undefined {
    const operation = operationOf(instruction);
    if (operation === "cast") return { origins: frame.yields(frame.slotOf(0)).origins, type: instruction.type };
    const handsOn = operation.startsWith("write")
      ? operands.at(-1) === "A"
      : HANDS_ON.has(operation) && operands.includes("A");
    if (handsOn)
      this.operands.set(
        instruction,
        operands.map((_, index) => frame.operand(index)),
      );
    return result === "A" ? { origins: [instruction], type: typeOf(instruction, frame) } : undefined;
  }
}

const HANDS_ON = new Set(["call", "dynamic call", "return", "throw"]);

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

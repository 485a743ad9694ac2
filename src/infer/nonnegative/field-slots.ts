import { Access } from "../../classfile/structure/access.js";
import type { Frame } from "../../dataflow/frame.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import type { FieldNode, MethodNode } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import { isInteger } from "./range.js";
import { forget } from "./refinement.js";
import type { Value } from "./value.js";

/** Beyond this, fields are read without regard to what the method has tested or stored. */
const MAX_SLOTS = 8;

/**
 * Keeps static fields, and fields of `this`, in slots of the frame. So `if (count > 0) count--` is understood. A slot that
 * was not read since other code last ran is unset. The slots are the last ones before the stack.
 */
export class FieldSlots {
  readonly fields: FieldNode[] = [];

  constructor(
    program: Program,
    private readonly method: MethodNode,
    { method: { instructions } }: ControlFlowGraph,
  ) {
    const seen = new Set<FieldNode>();
    for (const instruction of instructions) {
      const { member, mnemonic } = instruction;
      if (!member || !(isInteger(member.descriptor) || member.descriptor.startsWith("["))) continue;
      const field = program.fieldAt(instruction);
      const isReadAgain = seen.has(field) && mnemonic.startsWith("get") && (field.isStatic || !method.isStatic);
      if (isReadAgain && !field.is(Access.VOLATILE) && !this.fields.includes(field) && this.fields.length < MAX_SLOTS)
        this.fields.push(field);
      seen.add(field);
    }
  }

  /** `isOfThis` tells whether the instruction's object is `this`. */
  read(field: FieldNode, isOfThis: boolean, frame: Frame<Value>, fetch: () => Value): Value {
    const slot = this.slotOf(field, frame);
    if (slot === undefined || !(field.isStatic || isOfThis)) return fetch();
    if (!frame.values[slot]) this.replace(frame, slot, fetch());
    return frame.yields(slot);
  }

  /** A store to another object may be one to `this`. */
  write(field: FieldNode, isOfThis: boolean, frame: Frame<Value>): void {
    const slot = this.slotOf(field, frame);
    if (slot === undefined) return;
    this.replace(frame, slot, undefined);
    // The JVM cuts a value down to a narrower field.
    const isWhole = field.descriptor !== "B" && field.descriptor !== "S";
    if (isWhole && (field.isStatic || isOfThis)) frame.assign(slot, frame.slotOf(frame.operandCount - 1));
  }

  /** Allows for what other code may do to the fields. */
  disturb(frame: Frame<Value>): void {
    const isInitializer = this.method.name.startsWith("<");
    for (const field of this.fields) {
      const slot = this.slotOf(field, frame) as number;
      if (frame.values[slot] && (isInitializer || !field.is(Access.FINAL))) this.replace(frame, slot, undefined);
    }
  }

  private slotOf(field: FieldNode, { stackStart }: Frame<Value>): number | undefined {
    const index = this.fields.indexOf(field);
    return index < 0 ? undefined : stackStart - this.fields.length + index;
  }

  private replace(frame: Frame<Value>, slot: number, value: Value | undefined): void {
    forget(frame, slot);
    frame.set(slot, value);
  }
}

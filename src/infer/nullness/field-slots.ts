import { Access } from "../../classfile/structure/access.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Frame } from "../../dataflow/frame.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import type { FieldNode, MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import { step } from "../solver/step.js";
import type { Conditions } from "./conditions.js";
import type { FieldAccess } from "./field-access.js";
import { type Summary, withReason } from "./summary.js";
import type { Value } from "./value.js";
import { isProven, joinValues, NON_NULL, NULLABLE, PROVEN, reference, UNREAD, withoutEvidence } from "./value.js";

/** Beyond this, fields are read without regard to what the method has tested or stored. */
const MAX_SLOTS = 12;

/** What the slots need to know of fields. */
export interface FieldFacts {
  readonly access: FieldAccess;
  /** What reading the field gives. */
  valueOfField(field: FieldNode): Value;
  /** What is stored in it after its object or class is initialised. */
  laterValueOf(field: FieldNode): Value;
}

/**
 * Keeps the static fields, and the fields of `this`, in slots of the frame. So `if (f == null) f = ...; return f` is
 * understood, and so is what a constructor leaves unassigned.
 */
export class FieldSlots {
  readonly fields: FieldNode[];
  /** The first of the fields: those that this constructor or static initializer must set. */
  readonly initialised: readonly FieldNode[];
  private readonly canChange: boolean;

  constructor(
    private readonly program: Program,
    private readonly facts: FieldFacts,
    private readonly method: MethodNode,
    graph: ControlFlowGraph,
    private readonly conditions: Conditions,
    private readonly summary: Summary,
  ) {
    const { instructions } = graph.method;
    const isOwn = (field: FieldNode) =>
      isReference(field.descriptor) && field.isStatic === method.isStatic && !field.isConstant;
    this.initialised =
      method.isConstructor || method.name === "<clinit>" ? [...method.owner.fields.values()].filter(isOwn) : [];
    const used = new Set<FieldNode>();
    for (const instruction of instructions) {
      const isOfThis =
        instruction.mnemonic === "getfield" &&
        !method.isStatic &&
        /^(aload_0|dup)$/.test(instructions[instruction.index - 1]?.mnemonic ?? "");
      const field =
        (isOfThis || instruction.mnemonic === "getstatic") &&
        isReference(instruction.member?.descriptor ?? "") &&
        program.fieldAt(instruction);
      if (field && used.size < MAX_SLOTS && (isOfThis || field.owner === method.owner)) used.add(field);
    }
    this.fields = [...new Set([...this.initialised, ...used])];
    this.canChange = this.fields.some((field) => !field.is(Access.FINAL));
  }

  enter(frame: Frame<Value>): void {
    for (const [index, field] of this.fields.entries()) {
      const isUnset = index < this.initialised.length;
      const unset =
        isUnset && reference(NULLABLE, step(this.method, undefined, "may leave {} unassigned", field), 0, true);
      frame.set(frame.maxLocals + index, unset || NOT_YET_READ);
    }
  }

  /** The slot for an instruction's field, if it has one and the object is `this`. */
  slotOf(field: FieldNode, frame: Frame<Value>, self: Value): number | undefined {
    const index = this.fields.indexOf(field);
    return index >= 0 && (field.isStatic || frame.operand(0) === self) ? frame.maxLocals + index : undefined;
  }

  read(field: FieldNode, slot: number, frame: Frame<Value>, asRead: (value: Value) => Value): Value {
    if (field.is(Access.VOLATILE)) this.admitWrites(field, slot, frame);
    const value = frame.values[slot] as Value;
    if (value.sources & UNREAD) {
      const known = reference(value.level, value.step, value.sources & ~UNREAD);
      frame.set(slot, joinValues(asRead(this.facts.valueOfField(field)), known));
    }
    return frame.yields(slot);
  }

  /** A store to another object may be one to `this`. */
  write(field: FieldNode, slot: number | undefined, frame: Frame<Value>): void {
    const from = frame.slotOf(frame.operandCount - 1);
    const index = this.fields.indexOf(field);
    if (index < 0) return;
    this.conditions.forget(frame, frame.maxLocals + index);
    if (slot !== undefined) frame.assign(slot, from);
    else this.admit(frame.maxLocals + index, frame, withoutEvidence(frame.values[from] as Value));
  }

  /** Allows for the code that an instruction other than a call may run. */
  afterUnnamedCode(instruction: Instruction, frame: Frame<Value>): void {
    if (!this.canChange || !this.program.unnamedCode.mayRunAt(this.method, instruction)) return;
    for (const [index, field] of this.fields.entries())
      if (!field.is(Access.FINAL)) this.admitWrites(field, frame.maxLocals + index, frame);
  }

  /** Allows for what a call may do to the fields. */
  afterCall(call: Instruction, called: MethodNode, frame: Frame<Value>, self: Value): void {
    if (this.fields.length === 0) return;
    const { reads, writes } = this.facts.access.touchedBy(this.method.owner, call);
    const delegates = called.isConstructor && called.owner === this.method.owner && frame.operand(0) === self;
    const makesAnother = this.method.isConstructor && called.isConstructor && frame.operand(0) !== self;
    for (const [index, field] of this.fields.entries()) {
      const slot = frame.maxLocals + index;
      const isInitialised = index < this.initialised.length;
      if (isInitialised && delegates) frame.set(slot, NOT_YET_READ);
      else if (isInitialised && !makesAnother && reads.has(field) && frame.values[slot]?.level === NULLABLE) {
        const reason = step(this.method, call, "lets other code read {} before it is assigned", field);
        this.summary.exposed = withReason(this.summary.exposed, field, reason);
      }
      if (field.is(Access.FINAL)) continue;
      // A helper that stores to the field may well be there to set it, so what was evidence before is none now.
      if (writes.has(field) && !makesAnother)
        frame.set(slot, joinValues(withoutEvidence(this.settled(field, slot, frame)), PROVEN));
      this.admitWrites(field, slot, frame);
    }
  }

  private settled(field: FieldNode, slot: number, frame: Frame<Value>): Value {
    const value = frame.values[slot] as Value;
    const isUnread = (value.sources & UNREAD) !== 0;
    return isUnread
      ? joinValues(this.facts.valueOfField(field), reference(value.level, value.step, value.sources & ~UNREAD))
      : value;
  }

  private admitWrites(field: FieldNode, slot: number, frame: Frame<Value>): void {
    if (!((frame.values[slot] as Value).sources & UNREAD))
      this.admit(slot, frame, withoutEvidence(this.facts.laterValueOf(field)));
  }

  private admit(slot: number, frame: Frame<Value>, other: Value): void {
    if (!isProven(other)) this.conditions.forget(frame, slot);
    frame.set(slot, joinValues(frame.values[slot] as Value, isProven(other) ? PROVEN : other));
  }
}

const NOT_YET_READ = reference(NON_NULL, undefined, UNREAD);

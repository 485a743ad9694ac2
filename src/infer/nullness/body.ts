import type { MemberReference } from "../../classfile/structure/constant-pool.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Edge } from "../../dataflow/block.js";
import type { Effect } from "../../dataflow/effects.js";
import type { Frame } from "../../dataflow/frame.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { NEVER } from "../../dataflow/interpreter.js";
import { relationOf } from "../../dataflow/relations.js";
import type { Callee } from "../program/dispatch.js";
import type { MemberNode, MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { dereferences, isCall, operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { Conditions, copiesOf } from "./conditions.js";
import type { FieldFacts } from "./field-slots.js";
import { FieldSlots } from "./field-slots.js";
import { isAssertion, membersTestedDirectly, producerOfTested } from "./null-tests.js";
import type { Outcomes } from "./outcomes.js";
import { emptySummary, returned, withReason, withValue } from "./summary.js";
import { isCheck } from "./supposition.js";
import type { Value } from "./value.js";
import {
  ANYTHING,
  because,
  IMPOSSIBLE,
  isProven,
  joinValues,
  MASK_WIDTH,
  NON_NULL,
  NULLABLE,
  PROVEN,
  reference,
  substitute,
  UNKNOWN,
  UNREAD,
  withoutEvidence,
} from "./value.js";

/** What a body needs to know of the rest of the program. */
export interface Surroundings extends FieldFacts {
  readonly program: Program;
  readonly outcomes: Outcomes;
  /** Its sources are operands of the call. */
  resultOf(callee: Callee): Value;
}

/** Interprets one method, and fills in its summary on the way. */
export class Body implements Interpreter<Value> {
  readonly summary = emptySummary();
  readonly extraSlots: number;
  private readonly program: Program;
  private readonly slots: FieldSlots;
  private readonly self: Value;
  private readonly conditions = new Conditions();
  private testedMembers?: ReadonlySet<MemberReference>;

  constructor(
    private readonly world: Surroundings,
    private readonly method: MethodNode,
    private readonly graph: ControlFlowGraph,
  ) {
    this.program = world.program;
    this.slots = new FieldSlots(world.program, world, method, graph, this.conditions, this.summary);
    this.extraSlots = this.slots.fields.length;
    this.self = reference(NON_NULL, step(method, undefined, "uses this"));
  }

  join(a: Value, b: Value): Value {
    // `this` is known by its identity, so it must not stand for another object.
    return a === this.self && b !== a ? joinValues({ ...a, step: b.step }, b) : joinValues(a, b);
  }

  parameter(index: number, descriptor: string): Value {
    if (index === 0 && !this.method.isStatic) return this.self;
    return isReference(descriptor) && index < MASK_WIDTH ? reference(NON_NULL, undefined, 1 << index) : ANYTHING;
  }

  enter(frame: Frame<Value>): void {
    this.slots.enter(frame);
  }

  unknown(): Value {
    return ANYTHING;
  }

  /** The code that threw may have written fields first. */
  caught(instruction: Instruction, frame: Frame<Value>): Value {
    if (isCall(instruction))
      this.slots.afterCall(instruction, this.program.calleeAt(instruction).method, frame, this.self);
    else this.slots.afterUnnamedCode(instruction, frame);
    return this.proven(instruction, "uses an exception that it caught");
  }

  moving({ slot = 0 }: Instruction, frame: Frame<Value>, { action }: Effect): void {
    if (action === "store") this.conditions.forget(frame, slot);
  }

  evaluate(instruction: Instruction, frame: Frame<Value>): Value | undefined | typeof NEVER {
    if (dereferences(instruction)) {
      if (frame.operand(0).isNull) return NEVER;
      this.prove(frame, frame.slotOf(0), instruction, "has dereferenced the value");
    }
    const operation = operationOf(instruction);
    if (operation === "call") return this.call(instruction, frame);
    this.slots.afterUnnamedCode(instruction, frame);
    switch (operation) {
      case "dynamic call":
        return this.program.linkageAt(this.method, instruction) === "unknown"
          ? ANYTHING
          : this.proven(instruction, NEW_OBJECT);
      case "allocate":
        return this.proven(instruction, NEW_OBJECT);
      case "constant":
        return this.constant(instruction, frame);
      case "read field":
        return this.read(instruction, frame);
      case "write field":
        return this.write(instruction, frame);
      case "instanceof":
        return this.conditions.of(copiesOf(frame, frame.slotOf(0)), 0);
      case "return":
        return this.leave(instruction, frame);
      default:
        return undefined;
    }
  }

  assume(instruction: Instruction, frame: Frame<Value>, { isTaken }: Edge): boolean {
    const { mnemonic, index } = instruction;
    const isEqual = relationOf(mnemonic, isTaken) === "eq";
    if (mnemonic === "ifeq" || mnemonic === "ifne") {
      // The path that skips an `assert` must not keep the evidence that the assertion denies.
      if (!isEqual && this.graph.method.instructions[index - 1]?.member?.name === "$assertionsDisabled")
        dropEvidence(frame);
      return this.believe(frame, frame.operand(0), !isEqual, instruction);
    }
    const isComparison = mnemonic.startsWith("if_a");
    if (!isComparison && mnemonic !== "ifnull" && mnemonic !== "ifnonnull") return true;
    const operand = isComparison && frame.operand(0).isNull ? 1 : 0;
    const [slot, value] = [frame.slotOf(operand), frame.operand(operand)];
    if (isComparison && !frame.operand(1 - operand).isNull) {
      if (isEqual && (isProven(value) || isProven(frame.operand(1)))) {
        for (const each of [0, 1])
          this.prove(frame, frame.slotOf(each), instruction, "has found the value to be one that is not null");
      }
      return true;
    }
    if (!isEqual) {
      this.prove(frame, slot, instruction, TESTED);
      return !value.isNull;
    }
    if (isProven(value)) return false;
    const { exits } = this.program;
    // Where both outcomes throw, as while a message is put together, the test is no guard.
    const outcomes = this.graph.blockOf(instruction).successors.map(({ to }) => exits.canReturnFrom(this.method, to));
    const goesOn = outcomes[0] === outcomes[1];
    const tested = goesOn && !isAssertion(this.graph, instruction) && this.memberTestedAt(instruction, frame, slot);
    if (tested) {
      const says = `tests ${tested.kind === "field" ? "" : "the result of "}{} for null, and goes on if it is`;
      this.summary.tested = withReason(this.summary.tested, tested, step(this.method, instruction, says, tested));
    }
    const isNews = value.level === UNKNOWN && value.sources === 0;
    const reason = isNews ? step(this.method, instruction, FOUND_NULL) : value.step;
    frame.refine(slot, reference(isNews ? NULLABLE : value.level, reason, value.sources, true));
    return true;
  }

  private memberTestedAt(test: Instruction, frame: Frame<Value>, slot: number): MemberNode | undefined {
    const producer = producerOfTested(this.graph, test);
    if (producer?.member)
      return isCall(producer) ? this.program.calleeAt(producer).method : this.program.fieldAt(producer);
    return this.slots.fields.find((_, each) => frame.isSame(frame.maxLocals + each, slot));
  }

  private proven(at: Instruction, says: string): Value {
    return reference(NON_NULL, step(this.method, at, says));
  }

  private prove(frame: Frame<Value>, slot: number, at: Instruction, says: string, about?: Operand, cause?: Step): void {
    if (!isProven(frame.values[slot] ?? PROVEN))
      frame.refine(slot, reference(NON_NULL, step(this.method, at, says, about, cause)));
  }

  /** Takes a boolean to be true or false, and tells whether it can be. */
  private believe(frame: Frame<Value>, { whenTrue, whenFalse }: Value, truth: boolean, at: Instruction): boolean {
    const slots = truth ? whenTrue : whenFalse;
    for (let slot = 0; slots > 0 && slots >> slot !== 0; slot++)
      if (slots & (1 << slot)) this.prove(frame, slot, at, TESTED);
    return slots !== IMPOSSIBLE;
  }

  private constant(instruction: Instruction, frame: Frame<Value>): Value {
    const { mnemonic, constant, index } = instruction;
    if (mnemonic === "iconst_0" || mnemonic === "iconst_1")
      return this.conditions.constant(mnemonic === "iconst_1", this.graph.blockOf(instruction).start === index, frame);
    if (mnemonic !== "aconst_null")
      return constant && constant.kind !== "dynamic" && !("value" in constant && constant.kind !== "string")
        ? this.proven(instruction, "uses a constant")
        : ANYTHING;
    // On a path that only a null operand opens, this null comes from that operand.
    const cause = frame.values.find(
      (value, slot) => slot < frame.maxLocals && value?.isNull && value.level === NON_NULL,
    );
    return cause ?? reference(NULLABLE, step(this.method, instruction, USES_NULL), 0, true);
  }

  private read(instruction: Instruction, frame: Frame<Value>): Value {
    if (!isReference(instruction.member?.descriptor ?? "")) return ANYTHING;
    const field = this.program.fieldAt(instruction);
    const slot = this.slots.slotOf(field, frame, this.self);
    const asRead = (value: Value) => because(value, this.method, instruction, "uses the field {}", field);
    if (slot !== undefined) return this.slots.read(field, slot, frame, asRead);
    return this.unlessTested(instruction, asRead(this.world.valueOfField(field)));
  }

  /** In `a.b() != null ? a.b() : c`, the second value is no evidence. */
  private unlessTested({ member }: Instruction, value: Value): Value {
    if (value.level !== NULLABLE) return value;
    this.testedMembers ??= membersTestedDirectly(this.graph);
    return member && this.testedMembers.has(member) ? withoutEvidence(value) : value;
  }

  private write(instruction: Instruction, frame: Frame<Value>): undefined {
    if (!isReference(instruction.member?.descriptor ?? "")) return undefined;
    const field = this.program.fieldAt(instruction);
    const slot = this.slots.slotOf(field, frame, this.self);
    if (slot === undefined || !this.slots.initialised.includes(field)) {
      const value = frame.operand(frame.operandCount - 1);
      this.summary.stores = withValue(
        this.summary.stores,
        field,
        because(value, this.method, instruction, "stores the value in {}", field),
      );
    }
    this.slots.write(field, slot, frame);
    return undefined;
  }

  private leave(instruction: Instruction, frame: Frame<Value>): undefined {
    if (instruction.mnemonic === "areturn") {
      const value = returned(frame.operand(0), this.method, instruction);
      this.summary.result = joinValues(this.summary.result ?? value, value);
    }
    for (const [index, field] of this.slots.initialised.entries()) {
      const { level, step: cause, sources } = frame.values[frame.maxLocals + index] as Value;
      const value = reference(level, cause, sources & ~UNREAD);
      if (sources === UNREAD && level === NON_NULL) continue;
      this.summary.initial = withValue(
        this.summary.initial,
        field,
        cause?.about === field ? value : because(value, this.method, undefined, "initialises {}", field),
      );
    }
    return undefined;
  }

  private call(instruction: Instruction, frame: Frame<Value>): Value | typeof NEVER {
    const callee = this.program.calleeAt(instruction);
    const { method } = callee;
    const operands = method.isStatic ? method.operands : method.operands.slice(1);
    for (const operand of operands)
      if (isReference(operand.descriptor)) this.pass(instruction, operand, frame.operand(operand.index));
    if (this.program.exits.neverReturns(this.method, callee)) return NEVER;
    const result = isReference(method.result) ? this.resultOf(instruction, callee, frame) : undefined;
    let [whenTrue, whenFalse] = [0, 0];
    for (const operand of operands) {
      const { index } = operand;
      const [slot, value] = [frame.slotOf(index), frame.operand(index)];
      if (isCheck(callee, operand) && (value.whenTrue !== 0 || value.whenFalse !== 0)) {
        for (const truth of [true, false]) {
          const isRequired = this.world.outcomes.ofCall(callee, index, truth ? "false" : "true").result === undefined;
          if (isRequired && !this.believe(frame, value, truth, instruction)) return NEVER;
        }
      }
      // Only a value that has a copy outlives the call.
      if (!isReference(operand.descriptor) || isProven(value) || frame.twins[slot] === slot) continue;
      const outcome = this.world.outcomes.ofCall(callee, index, "subject");
      if (outcome.result === undefined)
        this.prove(frame, slot, instruction, "has passed the value as {}", operand, outcome.whyNot);
      else if (outcome.result === "true") whenFalse |= copiesOf(frame, slot);
      else if (outcome.result === "false") whenTrue |= copiesOf(frame, slot);
    }
    this.slots.afterCall(instruction, method, frame, this.self);
    return (
      result ?? (method.result === "Z" && (whenTrue || whenFalse) ? this.conditions.of(whenTrue, whenFalse) : ANYTHING)
    );
  }

  private pass(call: Instruction, operand: Operand, value: Value): void {
    if (!this.method.owner.isInput) return;
    if (value.isNull && value.sources === 0 && value.step?.says === USES_NULL) {
      this.summary.nulls = withReason(
        this.summary.nulls,
        operand,
        step(this.method, call, "passes null as {}", operand),
      );
    }
    if (operand.method.owner.isInput)
      this.summary.passed = withValue(
        this.summary.passed,
        operand,
        because(value, this.method, call, "passes the value as {}", operand),
      );
  }

  private resultOf(call: Instruction, callee: Callee, frame: Frame<Value>): Value {
    const { method } = callee;
    const result = because(this.world.resultOf(callee), this.method, call, "uses the result of {}", method);
    const value = substitute(result, (index) => {
      const operand = frame.operand(index);
      if (isProven(operand)) return PROVEN;
      const isVouchedFor = operand.level === NULLABLE && !operand.isNull && this.vouchesFor(callee, index);
      const given = isVouchedFor ? withoutEvidence(operand) : operand;
      return because(given, this.method, call, "gets back what it passes as {}", method.operands[index]);
    });
    return this.unlessTested(call, value);
  }

  /** Whether a call says that a value is not null, though it proves nothing: it may assert so, or be an unchecked cast. */
  private vouchesFor(callee: Callee, index: number): boolean {
    const { program } = this;
    const { method, isExact } = callee;
    if (isExact && this.world.outcomes.failureOfCall(callee, index)) return true;
    // Generic code has no other use for a method that only returns its argument.
    const isIdentity = isExact && method.isStatic && program.bodies.graphOf(method)?.method.instructions.length === 2;
    return isIdentity && program.isTypeVariable(method) && program.isTypeVariable(this.method);
  }
}

const USES_NULL = "uses null";
export const FOUND_NULL = "has found the value to be null";
const NEW_OBJECT = "uses a new object";
const TESTED = "has tested the value for null";

function dropEvidence({ values, top }: Frame<Value>): void {
  for (let slot = 0; slot < top; slot++) {
    const value = values[slot];
    if (value) values[slot] = withoutEvidence(value);
  }
}

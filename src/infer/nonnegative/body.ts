import type { Instruction } from "../../classfile/structure/instructions.js";
import { MNEMONICS } from "../../classfile/structure/instructions.js";
import type { Edge } from "../../dataflow/block.js";
import type { Effect, Kind } from "../../dataflow/effects.js";
import { numberPushedBy } from "../../dataflow/effects.js";
import type { Frame } from "../../dataflow/frame.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { NEVER } from "../../dataflow/interpreter.js";
import { relationOf } from "../../dataflow/relations.js";
import type { Callee } from "../program/dispatch.js";
import type { FieldNode, MemberNode, MethodNode, Operand } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { FieldSlots } from "./field-slots.js";
import type { Inertness } from "./inert.js";
import type { Operator } from "./operators.js";
import { ADD, FUNCTIONS, INSTRUCTIONS, SUBTRACT } from "./operators.js";
import type { Range } from "./range.js";
import { contains, INT, intersection, isEmpty, isInteger, LENGTHS, LONG, max, rangeOfType } from "./range.js";
import type { Why } from "./refinement.js";
import { copiesOf, forget, narrow, relate, relateToZero, snapshotOf, valueAt } from "./refinement.js";
import type { Summary } from "./summary.js";
import { applySummary, checkOfIndexes, joinSummaries, summaryAt } from "./summary.js";
import type { Value } from "./value.js";
import { ANY_INT, ANY_LONG, ANY_REFERENCE, anyOfType, joinValues, widen, within } from "./value.js";

/** What a body needs to know of the rest of the program. */
export interface Surroundings {
  readonly program: Program;
  readonly inertness: Inertness;
  valueOfField(field: FieldNode): Value;
  valueOfParameter(operand: Operand): Value;
  /** Nothing if the call is not known to return. With `wantsOperands`, it also says what the call shows about those. */
  summaryOfCall(callee: Callee, wantsOperands: boolean): Summary | undefined;
}

/** Is told of the integers that leave a method other than as its result. `at` may come again, with a wider value. */
export interface Outlets {
  stores(at: Instruction, field: FieldNode, value: Value): void;
  hears(callee: Callee, operand: Operand): boolean;
  passes(at: Instruction, callee: Callee, operand: Operand, value: Value): void;
}

/** By opcode. */
const OPERATORS = MNEMONICS.map((mnemonic) =>
  /^[il]/.test(mnemonic) ? INSTRUCTIONS.get(mnemonic.slice(1)) : undefined,
);
const CASTS = new Map(Object.entries({ i2l: "J", l2i: "I", i2b: "B", i2c: "C", i2s: "S" }));
const ELEMENTS = new Map(Object.entries({ baload: "B", caload: "C", saload: "S", iaload: "I", laload: "J" }));
const ARITHMETIC_CLASSES = /^java\.lang\.(Math|StrictMath|Integer|Long)$/;
const INDEXES: Range = { low: 0n, high: INT.high - 1n };
/** It is told from other objects by its identity. */
const THIS = within(LENGTHS);

/** Interprets one method. After the locals, its frames keep the integer operands as they came in, and then some fields. */
export class Body implements Interpreter<Value> {
  /** Missing if the method never returns. */
  summary: Summary | undefined;
  readonly extraSlots: number;
  private readonly kept: readonly Operand[];
  private readonly slots: FieldSlots;
  /** The frame at the last `lcmp`, whose operands are gone when the branch after it is reached. */
  private comparison?: Frame<Value>;

  constructor(
    private readonly world: Surroundings,
    private readonly outlets: Outlets,
    private readonly method: MethodNode,
    private readonly graph: ControlFlowGraph,
  ) {
    this.kept = method.operands.filter(({ descriptor }) => rangeOfType(descriptor));
    this.slots = new FieldSlots(world.program, method, graph);
    this.extraSlots = this.kept.length + this.slots.fields.length;
  }

  join(a: Value, b: Value): Value {
    return joinValues(a === THIS && b !== THIS ? ANY_REFERENCE : a, b);
  }

  widen = widen;

  parameter(index: number, descriptor: string): Value {
    if (index === 0 && !this.method.isStatic) return THIS;
    if (!isInteger(descriptor)) return anyOfType(descriptor);
    return this.world.valueOfParameter(this.method.operands[index] as Operand);
  }

  enter(frame: Frame<Value>): void {
    let [local, extra] = [0, frame.maxLocals];
    for (const { descriptor } of this.method.operands) {
      if (rangeOfType(descriptor)) frame.assign(extra++, local);
      local += descriptor === "J" || descriptor === "D" ? 2 : 1;
    }
  }

  unknown(kind: Kind): Value {
    return kind === "I" ? ANY_INT : kind === "J" ? ANY_LONG : ANY_REFERENCE;
  }

  caught(_: Instruction, frame: Frame<Value>): Value {
    this.slots.disturb(frame);
    return ANY_REFERENCE;
  }

  moving({ slot = 0 }: Instruction, frame: Frame<Value>, { action }: Effect): void {
    if (action === "store") forget(frame, slot);
  }

  evaluate(at: Instruction, frame: Frame<Value>, { result }: Effect): Value | undefined | typeof NEVER {
    const operator = OPERATORS[at.opcode];
    if (operator) return this.operate(at, frame, operator, result === "J" ? LONG : INT, false);
    const operation = operationOf(at);
    if (operation === "call") return this.call(at, frame);
    if (this.slots.fields.length > 0 && !this.world.inertness.isInert(this.method, at)) this.slots.disturb(frame);
    switch (operation) {
      case "constant":
        return result === "I" || result === "J" ? this.constant(at, frame) : undefined;
      case "read field":
        return this.read(at, frame);
      case "write field":
        return this.write(at, frame);
      case "read element":
      case "write element":
        return this.access(at, frame);
      case "allocate":
        return at.mnemonic === "newarray" || at.mnemonic === "anewarray" ? this.allocate(at, frame) : undefined;
      case "return":
        return this.leave(at, frame);
      default:
        return this.other(at, frame, result);
    }
  }

  assume(at: Instruction, frame: Frame<Value>, { to, isTaken }: Edge): boolean {
    const { mnemonic, index, keys, targets = [] } = at;
    const why: Why = (cause) => this.step(at, "has tested the value", undefined, cause);
    const { instructions } = this.graph.method;
    if (keys) {
      const { offset } = instructions[to.start] as Instruction;
      const cases = keys.filter((_, each) => targets[each + 1] === offset);
      if (targets[0] === offset || cases.length === 0) return true;
      const range = { low: BigInt(Math.min(...cases)), high: BigInt(Math.max(...cases)) };
      return narrow(frame, frame.slotOf(0), range, () => why(undefined));
    }
    if (mnemonic.startsWith("if_a") || mnemonic.endsWith("null")) return true;
    const relation = relationOf(mnemonic, isTaken);
    if (frame.operandCount === 2) return relate(frame, frame.slotOf(0), relation, frame.slotOf(1), why);
    const isOfLongs = instructions[index - 1]?.mnemonic === "lcmp" && this.graph.blockOf(at).start < index;
    const before = isOfLongs ? this.comparison?.copy() : undefined;
    const slot = frame.slotOf(0);
    if (!before) return relateToZero(frame, slot, relation, why);
    if (!relate(before, slot, relation, slot + 2, why)) return false;
    for (let each = 0; each < slot; each++) frame.values[each] = before.values[each];
    return true;
  }

  private step(at: Instruction, says: string, about?: MemberNode | Operand, cause?: Step): Step {
    return step(this.method, at, says, about, cause);
  }

  /** The value as it leaves the method. */
  private handOn(
    at: Instruction,
    frame: Frame<Value>,
    operand: number,
    says: string,
    about: FieldNode | Operand,
  ): Value {
    const value = valueAt(frame, frame.slotOf(operand));
    const type = rangeOfType(about.descriptor) as Range;
    return within(contains(type, value) ? value : type, this.step(at, says, about, value.step));
  }

  private constant(at: Instruction, frame: Frame<Value>): Value | undefined {
    const pushed = numberPushedBy(at);
    if (pushed === undefined) return undefined;
    const number = BigInt(pushed);
    const value = within({ low: number, high: number }, this.step(at, `uses the constant ${pushed}`));
    // A test becomes a boolean by a branch to one of two constants.
    const block = (pushed === 0 || pushed === 1) && this.graph.blockOf(at);
    if (!block || block.start !== at.index || block.end > at.index + 2 || block.successors.length !== 1) return value;
    return pushed === 1 ? { ...value, whenTrue: snapshotOf(frame) } : { ...value, whenFalse: snapshotOf(frame) };
  }

  private other(at: Instruction, frame: Frame<Value>, result: Kind | undefined): Value | undefined {
    const { mnemonic, slot = 0, amount = 0 } = at;
    if (mnemonic === "iinc") {
      const value = valueAt(frame, slot);
      forget(frame, slot);
      const sum = ADD.apply(value, { low: BigInt(amount), high: BigInt(amount) }, INT);
      return this.fit(at, sum, INT, amount < 0 ? SUBTRACT : ADD, value.step);
    }
    if (mnemonic === "arraylength") return this.lengthOf(at, frame, "takes the length of an array");
    if (mnemonic === "lcmp") this.comparison = frame.copy();
    if (result !== "I" && result !== "J") return undefined;
    const type = rangeOfType(CASTS.get(mnemonic) ?? "");
    if (!type) return within(result === "I" ? INT : LONG, this.step(at, "computes a value of which nothing is known"));
    if (contains(type, frame.operand(0))) return frame.yields(frame.slotOf(0));
    return within(type, this.step(at, "narrows a value that may not fit"));
  }

  private lengthOf(at: Instruction, frame: Frame<Value>, says: string): Value {
    const length = frame.operand(0);
    if (length === THIS) return within(LENGTHS, this.step(at, says));
    if (length.low === 0n) frame.refine(frame.slotOf(0), { ...length, step: this.step(at, says) });
    return frame.yields(frame.slotOf(0));
  }

  private operate(at: Instruction, frame: Frame<Value>, operator: Operator, type: Range, throws: boolean) {
    const last = frame.slotOf(frame.operandCount - 1);
    const [a, b] = [valueAt(frame, frame.slotOf(0)), valueAt(frame, last)];
    let exact = operator.apply(a, b, type);
    if (operator === SUBTRACT) {
      const copies = copiesOf(frame, last);
      if (a.atLeast & copies) exact = { low: max(exact.low, a.above & copies ? 1n : 0n), high: exact.high };
    }
    if (throws) exact = intersection(exact, type);
    const isFromSecond = a.low === a.high || (b.low !== b.high && b.low < a.low !== exact.low >= 0n);
    return isEmpty(exact) ? NEVER : this.fit(at, exact, type, operator, (isFromSecond ? b : a).step);
  }

  private fit(at: Instruction, exact: Range, type: Range, { says }: Operator, cause: Step | undefined): Value {
    if (contains(type, exact)) return within(exact, this.step(at, says, undefined, cause));
    return within(type, this.step(at, `${says}, which can overflow`, undefined, cause));
  }

  private access(at: Instruction, frame: Frame<Value>): Value | undefined | typeof NEVER {
    if (!narrow(frame, frame.slotOf(1), INDEXES, () => this.step(at, "has used the value as an index"))) return NEVER;
    const element = ELEMENTS.get(at.mnemonic);
    return element ? anyOfType(element, this.step(at, "reads an element of an array")) : undefined;
  }

  private allocate(at: Instruction, frame: Frame<Value>): Value | typeof NEVER {
    const slot = frame.slotOf(0);
    return narrow(frame, slot, LENGTHS, () => this.step(at, "makes an array of that length"))
      ? frame.yields(slot)
      : NEVER;
  }

  private read(at: Instruction, frame: Frame<Value>): Value | undefined | typeof NEVER {
    const descriptor = at.member?.descriptor ?? "";
    if (!isInteger(descriptor) && !descriptor.startsWith("[")) return anyOfType(descriptor);
    const field = this.world.program.fieldAt(at);
    const value = this.slots.read(field, !field.isStatic && frame.operand(0) === THIS, frame, () => {
      if (!isInteger(descriptor)) return ANY_REFERENCE;
      const stored = this.world.valueOfField(field);
      return within(stored, this.step(at, "reads the field {}", field, stored.step));
    });
    return isEmpty(value) ? NEVER : value;
  }

  private write(at: Instruction, frame: Frame<Value>): undefined {
    const field = this.world.program.fieldAt(at);
    if (isInteger(field.descriptor))
      this.outlets.stores(at, field, this.handOn(at, frame, frame.operandCount - 1, "stores the value in {}", field));
    this.slots.write(field, frame.operand(0) === THIS, frame);
    return undefined;
  }

  private leave(at: Instruction, frame: Frame<Value>): undefined {
    const found = summaryAt(this.method, at, frame, this.kept);
    this.summary = this.summary ? joinSummaries(this.summary, found) : found;
    return undefined;
  }

  private call(at: Instruction, frame: Frame<Value>): Value | undefined | typeof NEVER {
    const { owner = "", name = "", descriptor = "" } = at.member ?? {};
    const operator = FUNCTIONS.get(name);
    if (operator && ARITHMETIC_CLASSES.test(owner) && /^\([IJ]+\)[IJ]$/.test(descriptor))
      return this.operate(at, frame, operator, descriptor.endsWith("J") ? LONG : INT, name.endsWith("Exact"));
    if (owner === "java.lang.String" && name === "length")
      return this.lengthOf(at, frame, "takes the length of a string");
    if (owner === "java.lang.String" && name === "isEmpty") return this.emptiness(at, frame);
    const callee = this.world.program.calleeAt(at);
    const { method } = callee;
    let wantsOperands = false;
    for (const operand of method.operands) {
      if (!rangeOfType(operand.descriptor)) continue;
      const { low, high, whenTrue, whenFalse } = frame.operand(operand.index);
      const slot = frame.slotOf(operand.index);
      // Only a value that has a copy outlives the call.
      wantsOperands ||= low < high && (frame.twins[slot] !== slot || (whenTrue ?? whenFalse) !== undefined);
      if (!isInteger(operand.descriptor) || !this.outlets.hears(callee, operand)) continue;
      this.outlets.passes(
        at,
        callee,
        operand,
        this.handOn(at, frame, operand.index, "passes the value as {}", operand),
      );
    }
    const summary = checkOfIndexes(method) ?? this.world.summaryOfCall(callee, wantsOperands);
    const result = summary && applySummary(summary, this.method, at, method, frame);
    if (this.slots.fields.length > 0 && !this.world.inertness.isInert(this.method, at)) this.slots.disturb(frame);
    return result ?? NEVER;
  }

  private emptiness(at: Instruction, frame: Frame<Value>): Value {
    const when = (lengths: Range) => {
      const supposed = frame.copy();
      narrow(supposed, frame.slotOf(0), lengths, () => this.step(at, "has tested whether the string is empty"));
      return snapshotOf(supposed);
    };
    return { ...anyOfType("Z"), whenTrue: when({ low: 0n, high: 0n }), whenFalse: when({ low: 1n, high: INT.high }) };
  }
}

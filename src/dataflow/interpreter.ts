import type { ExceptionHandler } from "../classfile/structure/code.js";
import type { Instruction } from "../classfile/structure/instructions.js";
import { MNEMONICS } from "../classfile/structure/instructions.js";
import type { Analysis, Results } from "./analysis.js";
import type { Edge } from "./block.js";
import type { Effect, Kind } from "./effects.js";
import { kindOfDescriptor, slotsOf } from "./effects.js";
import { Frame } from "./frame.js";
import type { ControlFlowGraph } from "./graph.js";
import { isReturn } from "./graph.js";
import { VerifyError } from "./method-body.js";
import { solve } from "./solver.js";

/** What `evaluate` returns for an instruction that cannot complete normally. */
export const NEVER: unique symbol = Symbol("never");

/** What is particular to an analysis of values. Moving values between slots is done for it. A value is never `undefined`. */
export interface Interpreter<Value> {
  /** How many slots of its own it wants in each frame, after the locals. It may keep fields there. */
  readonly extraSlots?: number;
  /** It must return `a` itself when `b` adds nothing. */
  join(a: Value, b: Value): Value;
  widen?(previous: Value, next: Value): Value;
  /** At the entry. `index` counts the receiver too, if there is one. */
  parameter(index: number, descriptor: string): Value;
  /** May change the frame at the entry. */
  enter?(frame: Frame<Value>): void;
  /** A value of which nothing is known but its kind. */
  unknown(kind: Kind): Value;
  /**
   * Gives the result of an instruction, whose operands are still in the frame; for `iinc`, the local's new value. It is
   * not asked about loads, stores, `dup` and its kin. Without an answer, the result is `unknown`.
   */
  evaluate(instruction: Instruction, frame: Frame<Value>, effect: Effect): Value | undefined | typeof NEVER;
  /** May refine the operands of a branch for one of its outcomes. It returns false if that cannot happen. */
  assume?(instruction: Instruction, frame: Frame<Value>, edge: Edge): boolean;
  /** Gives the exception that a handler gets from an instruction, whose operands are still in the frame. */
  caught?(instruction: Instruction, frame: Frame<Value>, handler: ExceptionHandler | undefined): Value | typeof NEVER;
  /** Is told of a load or a store, just before it happens. */
  moving?(instruction: Instruction, frame: Frame<Value>, effect: Effect): void;
}

/** Interprets a method. Asking for a result throws a `VerifyError` if the code misuses its stack or its locals. */
export function interpret<Value>(graph: ControlFlowGraph, interpreter: Interpreter<Value>): Results<Frame<Value>> {
  return solve(graph, new FrameAnalysis(graph, interpreter));
}

const [IINC, CHECKCAST] = [MNEMONICS.indexOf("iinc"), MNEMONICS.indexOf("checkcast")];

/** Frames start with room for this many slots of stack, and grow if they need more. */
const USUAL_STACK = 16;

class FrameAnalysis<Value> implements Analysis<Frame<Value>> {
  readonly direction = "forward";
  /** Of the instruction that was interpreted last, for an error in a join. */
  private lastOffset = 0;

  constructor(
    private readonly graph: ControlFlowGraph,
    private readonly interpreter: Interpreter<Value>,
  ) {}

  boundary(): Frame<Value> {
    const { parameters, usedLocals, method } = this.graph;
    let parameterSlots = 0;
    for (const type of parameters) parameterSlots += slotsOf(kindOfDescriptor(type));
    if (parameterSlots > method.maxLocals) throw new VerifyError("the parameters do not fit in the locals", 0);
    // A class file may ask for far more room than its code uses, and frames are copied all the time.
    const locals = Math.max(parameterSlots, Math.min(method.maxLocals, usedLocals));
    const stackStart = locals + (this.interpreter.extraSlots ?? 0);
    const size = stackStart + Math.min(method.maxStack, USUAL_STACK);
    const frame = new Frame<Value>(new Array(size), new Array(size), locals, stackStart, 0);
    for (let index = 0; index < parameters.length; index++) {
      const type = parameters[index] as string;
      frame.push(this.interpreter.parameter(index, type), frame.top);
      if (type === "J" || type === "D") frame.push(undefined, frame.top);
    }
    while (frame.top < size) frame.push(undefined, frame.top);
    frame.top = stackStart;
    this.interpreter.enter?.(frame);
    return frame;
  }

  copy(frame: Frame<Value>): Frame<Value> {
    return frame.copy();
  }

  isBelow(a: Frame<Value>, b: Frame<Value>): boolean {
    if (a.top !== b.top) return false;
    for (let slot = 0; slot < b.top; slot++) {
      const known = b.values[slot];
      if (known === undefined) continue;
      const value = a.values[slot];
      if (value === undefined || !(Object.is(value, known) || Object.is(this.interpreter.join(known, value), known)))
        return false;
      if (!a.isSame(slot, b.twins[slot] as number)) return false;
    }
    return true;
  }

  join(a: Frame<Value>, b: Frame<Value>): Frame<Value> {
    const joined = a.copy();
    if (a.top !== b.top) throw new VerifyError("paths meet with stacks of different depths", this.lastOffset);
    for (let slot = 0; slot < a.top; slot++) {
      const first = a.values[slot];
      const second = b.values[slot];
      if (!Object.is(first, second)) {
        joined.values[slot] =
          first === undefined || second === undefined ? undefined : this.interpreter.join(first, second);
      }
      let twin = Math.max(a.twins[slot] as number, b.twins[slot] as number);
      while (twin < slot && !(a.isSame(twin, slot) && b.isSame(twin, slot))) twin++;
      joined.twins[slot] = joined.values[slot] === undefined ? slot : twin;
    }
    return joined;
  }

  widen(previous: Frame<Value>, next: Frame<Value>): Frame<Value> {
    const { interpreter } = this;
    for (let slot = 0; interpreter.widen && slot < next.top; slot++) {
      const [old, value] = [previous.values[slot], next.values[slot]];
      if (old !== undefined && value !== undefined && old !== value) next.values[slot] = interpreter.widen(old, value);
    }
    return next;
  }

  transfer(instruction: Instruction, frame: Frame<Value>): Frame<Value> | undefined {
    const effect = this.begin(instruction, frame);
    if (effect.action === "compute") return this.compute(instruction, frame, effect);
    if (effect.action === "shuffle") {
      frame.shuffle(effect);
      return frame;
    }
    const slot = this.localOf(instruction, frame, effect.pops + effect.pushes);
    if (effect.action === "load") this.requireSet(instruction, frame, effect.result as Kind);
    this.interpreter.moving?.(instruction, frame, effect);
    if (effect.action === "store") frame.assign(slot, frame.slotOf(0));
    if (effect.pops === 2) frame.set(slot + 1, undefined);
    frame.finish(effect.action === "load" ? frame.yields(slot) : undefined);
    return frame;
  }

  branch(instruction: Instruction, frame: Frame<Value>, edge: Edge): Frame<Value> | undefined {
    // A `ret` has several edges too, but tests nothing.
    const isTest = this.begin(instruction, frame).pops > 0;
    if (isTest && this.interpreter.assume?.(instruction, frame, edge) === false) return undefined;
    return this.transfer(instruction, frame);
  }

  handle(
    instruction: Instruction,
    frame: Frame<Value>,
    handler: ExceptionHandler | undefined,
  ): Frame<Value> | undefined {
    const { interpreter } = this;
    this.begin(instruction, frame);
    const exception = interpreter.caught ? interpreter.caught(instruction, frame, handler) : interpreter.unknown("A");
    if (exception === NEVER) return undefined;
    if (handler && this.graph.method.maxStack === 0)
      throw new VerifyError("the stack passes max_stack", handler.handler);
    frame.top = frame.stackStart;
    frame.push(exception, frame.top);
    return frame;
  }

  private begin({ index, offset }: Instruction, frame: Frame<Value>): Effect {
    const effect = this.graph.effects[index] as Effect;
    const base = frame.top - effect.pops;
    this.lastOffset = offset;
    if (base < frame.stackStart) throw new VerifyError("the stack is too shallow", offset);
    if (base + effect.pushes > frame.stackStart + this.graph.method.maxStack)
      throw new VerifyError("the stack passes max_stack", offset);
    for (const at of effect.offsets) {
      if (frame.values[base + at] === undefined) throw new VerifyError("an operand is half of a value", offset);
    }
    frame.begin(effect);
    return effect;
  }

  private compute(instruction: Instruction, frame: Frame<Value>, effect: Effect): Frame<Value> | undefined {
    const { interpreter } = this;
    const { opcode } = instruction;
    const slot = opcode === IINC ? this.localOf(instruction, frame, 1) : -1;
    if (slot >= 0) this.requireSet(instruction, frame, "I");
    let result = interpreter.evaluate(instruction, frame, effect);
    if (result === NEVER) return undefined;
    // A value may be null, so `??` will not do.
    if (result === undefined && opcode === CHECKCAST) result = frame.yields(frame.slotOf(0));
    if (result === undefined && (effect.result || slot >= 0)) result = interpreter.unknown(effect.result ?? "I");
    if (slot >= 0) frame.set(slot, result);
    frame.finish(result);
    // A return discards the stack, so that the frames of all the returns can be joined.
    if (isReturn(instruction)) frame.top = frame.stackStart;
    return frame;
  }

  private localOf({ slot = 0, offset }: Instruction, frame: Frame<Value>, size: number): number {
    if (slot + size > frame.maxLocals) throw new VerifyError(`there is no local ${slot}`, offset);
    return slot;
  }

  /** A subroutine's frame is the join of its callers', so after it, a local that only some of them set is lost. */
  private requireSet({ slot = 0, offset }: Instruction, frame: Frame<Value>, kind: Kind): void {
    if (frame.values[slot] !== undefined) return;
    if (!this.graph.hasSubroutines) throw new VerifyError(`local ${slot} may be unset`, offset);
    frame.set(slot, this.interpreter.unknown(kind));
  }
}

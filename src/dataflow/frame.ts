import type { Effect } from "./effects.js";

/**
 * The locals and the operand stack at one point (JVMS 2.6), in one row of slots: the locals, then any slots that the
 * interpreter asked for, then the stack. A long or a double is in the first of its two slots.
 *
 * A frame knows which slots surely hold one and the same value, so that what a test shows about a value on the stack
 * holds for the local that it was loaded from too.
 */
export class Frame<Value> {
  /** While an instruction is interpreted: where its operands start, and what it does. */
  private base = 0;
  private effect?: Effect;
  private resultTwin = -1;

  /** @internal */
  constructor(
    /** Unset slots hold `undefined`. */
    readonly values: (Value | undefined)[],
    /** For each slot, the lowest one that holds the same value. */
    readonly twins: number[],
    readonly maxLocals: number,
    readonly stackStart: number,
    /** The first slot that is not in use. */
    public top: number,
  ) {}

  get locals(): (Value | undefined)[] {
    return this.values.slice(0, this.maxLocals);
  }

  /** From the bottom up, with one item for each value. */
  get stack(): Value[] {
    return this.values.slice(this.stackStart, this.top).filter((value) => value !== undefined);
  }

  /** The slot of an operand of the current instruction. They count from the deepest, which is a call's receiver. */
  slotOf(operand: number): number {
    return this.base + (this.effect?.offsets[operand] ?? 0);
  }

  operand(index: number): Value {
    return this.values[this.slotOf(index)] as Value;
  }

  get operandCount(): number {
    return this.effect?.operands.length ?? 0;
  }

  isSame(slot: number, other: number): boolean {
    return this.twins[slot] === this.twins[other];
  }

  /** Records more about the value in a slot, and so about all its copies. */
  refine(slot: number, value: Value): void {
    const { twins, values } = this;
    const first = twins[slot] as number;
    for (let each = first; each < this.top; each++) if (twins[each] === first) values[each] = value;
  }

  /** Puts a new value in a slot, and leaves the copies of the old one as they are. */
  set(slot: number, value: Value | undefined): void {
    const { twins } = this;
    let heir = -1;
    for (let each = slot + 1; each < this.top; each++) {
      if (twins[each] !== slot) continue;
      if (heir < 0) heir = each;
      twins[each] = heir;
    }
    twins[slot] = slot;
    this.values[slot] = value;
  }

  /** Copies the value of one slot to another. */
  assign(slot: number, from: number): void {
    if (this.isSame(slot, from)) return;
    this.set(slot, this.values[from]);
    const { twins } = this;
    const first = twins[from] as number;
    if (first < slot) twins[slot] = first;
    else for (let each = first; each < this.top; each++) if (twins[each] === first) twins[each] = slot;
  }

  /** Says that the result of the current instruction is the very value in a slot. */
  yields(slot: number): Value {
    this.resultTwin = slot;
    return this.values[slot] as Value;
  }

  /** @internal */
  copy(): Frame<Value> {
    return new Frame(this.values.slice(), this.twins.slice(), this.maxLocals, this.stackStart, this.top);
  }

  /** @internal Points at the operands of an instruction, which stay on the stack until `finish`. */
  begin(effect: Effect): void {
    this.effect = effect;
    this.base = this.top - effect.pops;
    this.resultTwin = -1;
  }

  /** @internal */
  finish(result: Value | undefined): void {
    const twin = this.resultTwin < 0 ? this.base : (this.twins[this.resultTwin] as number);
    this.top = this.base;
    const pushes = this.effect?.pushes ?? 0;
    if (pushes > 0) this.push(result, Math.min(twin, this.top));
    if (pushes > 1) this.push(undefined, this.top);
  }

  /** @internal */
  push(value: Value | undefined, twin: number): void {
    this.values[this.top] = value;
    this.twins[this.top++] = twin;
  }

  /** @internal */
  shuffle({ pops, order }: Effect): void {
    // Nearly all shuffles are `pop` and `dup`.
    if (order.length === 0) this.top = this.base;
    else if (pops === 1) this.push(this.values[this.base], this.twins[this.base] as number);
    else this.rearrange(order);
  }

  private rearrange(order: readonly number[]): void {
    const { base } = this;
    const values = this.values.slice(base, this.top);
    const twins = this.twins.slice(base, this.top);
    this.top = base;
    for (const from of order) {
      const twin = twins[from] as number;
      this.push(values[from], twin < base ? twin : base + order.findIndex((other) => twins[other] === twin));
    }
  }
}

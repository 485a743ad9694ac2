import type { Frame } from "../../dataflow/frame.js";
import type { Value } from "./value.js";
import { condition, IMPOSSIBLE, isProven, MASK_WIDTH } from "./value.js";

/** The booleans of one body. Each says, by bit masks, which slots are not null when it is true and when it is false. */
export class Conditions {
  private speakOfSlots = false;

  of(whenTrue: number, whenFalse: number): Value {
    this.speakOfSlots ||= whenTrue > 0 || whenFalse > 0;
    return condition(whenTrue, whenFalse);
  }

  /** A test becomes a boolean by a branch to one of two constants, so one that starts a block keeps what is proven. */
  constant(truth: boolean, startsBlock: boolean, frame: Frame<Value>): Value {
    const slots = startsBlock ? slotsWhere(frame, isProven) : 0;
    return truth ? this.of(slots, IMPOSSIBLE) : this.of(IMPOSSIBLE, slots);
  }

  /** Conditions stop speaking of a slot that gets another value. */
  forget({ values, top }: Frame<Value>, slot: number): void {
    if (!this.speakOfSlots || slot >= MASK_WIDTH) return;
    const without = (slots: number) => (slots === IMPOSSIBLE ? slots : slots & ~(1 << slot));
    for (let each = 0; each < top; each++) {
      const value = values[each];
      if (value && (value.whenTrue > 0 || value.whenFalse > 0))
        values[each] = condition(without(value.whenTrue), without(value.whenFalse));
    }
  }
}

function slotsWhere({ values, stackStart }: Frame<Value>, test: (value: Value, slot: number) => boolean): number {
  let slots = 0;
  for (let slot = Math.min(stackStart, MASK_WIDTH) - 1; slot >= 0; slot--) {
    const value = values[slot];
    if (value && test(value, slot)) slots |= 1 << slot;
  }
  return slots;
}

export function copiesOf(frame: Frame<Value>, slot: number): number {
  return slotsWhere(frame, (_, other) => frame.isSame(slot, other));
}

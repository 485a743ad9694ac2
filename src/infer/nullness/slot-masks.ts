// Sets of slots as bit masks, by which a boolean says what it tells about other values.

import type { Frame } from "../../dataflow/frame.js";
import type { Value } from "./value.js";
import { MASK_WIDTH } from "./value.js";

export function slotsWhere(
  { values, stackStart }: Frame<Value>,
  test: (value: Value, slot: number) => boolean,
): number {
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

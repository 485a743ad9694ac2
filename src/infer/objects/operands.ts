import type { Frame } from "../../dataflow/frame.js";

/** The operands of the current instruction, which outlive the frame. */
export function operandsIn<Value>(frame: Frame<Value>): Value[] {
  const operands = new Array<Value>(frame.operandCount);
  for (let index = 0; index < operands.length; index++) operands[index] = frame.operand(index);
  return operands;
}

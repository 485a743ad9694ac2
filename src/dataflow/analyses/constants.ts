import type { Results } from "../analysis.js";
import { numberPushedBy } from "../effects.js";
import type { Frame } from "../frame.js";
import type { ControlFlowGraph } from "../graph.js";
import { interpret } from "../interpreter.js";
import { holds, relationOf } from "../relations.js";
import { fold } from "./arithmetic.js";

/** An int, a float or a double is a number, and a long is a bigint. */
export type Constant = number | bigint | string | null | typeof VARYING;

/** A value that is not the same on every run. */
export const VARYING: unique symbol = Symbol("varying");

/** Constant propagation. A branch on constants leaves its other outcome unreached. */
export function constants(graph: ControlFlowGraph): Results<Frame<Constant>> {
  return interpret<Constant>(graph, {
    join: (a, b) => (Object.is(a, b) ? a : VARYING),
    parameter: () => VARYING,
    unknown: () => VARYING,
    evaluate(instruction, frame, { operands, result }) {
      const { mnemonic, constant, slot = 0, amount = 0 } = instruction;
      if (mnemonic === "aconst_null") return null;
      if (constant?.kind === "string") return constant.value;
      if (mnemonic === "iinc") return fold("iadd", [frame.values[slot], amount], "I");
      const values = operands.map((_, index) => frame.operand(index));
      return numberPushedBy(instruction) ?? (result && fold(mnemonic, values, result));
    },
    assume({ mnemonic, targets = [], keys }, frame, { to, isTaken }) {
      const [a, b] = [
        frame.operand(0),
        frame.operandCount > 1 ? frame.operand(1) : mnemonic.endsWith("null") ? null : 0,
      ];
      if (a === VARYING || b === VARYING) return true;
      if (keys) return graph.method.instructions[to.start]?.offset === targets[keys.indexOf(Number(a)) + 1];
      const isEqual = mnemonic.endsWith("null") || mnemonic.startsWith("if_a");
      const order = isEqual ? Number(a !== b) : Math.sign(Number(a) - Number(b));
      return holds(relationOf(mnemonic), order) === isTaken;
    },
  });
}

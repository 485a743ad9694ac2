import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Results } from "../../dataflow/analysis.js";
import type { Frame } from "../../dataflow/frame.js";
import { operandsIn } from "../objects/operands.js";
import type { MethodNode } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";

/**
 * Where a value may come from, in ascending order: the index of an instruction, or `originOfOperand`, or `UNTRACED`. A
 * constant has none, and the result of arithmetic has those of its operands.
 */
export type Origins = readonly number[];

export const NONE: Origins = [];
/** Stands for the exceptions that are caught, and for tests and lengths, which say little of what they were taken from. */
export const UNTRACED = -1;
const OF_UNTRACED: Origins = [UNTRACED];

export function originOfOperand(index: number): number {
  return -2 - index;
}

/** An instruction that makes, moves or uses a value, with the origins of its operands. */
export interface Use {
  readonly at: Instruction;
  readonly operands: readonly Origins[];
}

/** How the values of a method are connected. It depends on no other method, so the code is interpreted once. */
export function wiringOf(
  program: Program,
  method: MethodNode,
): { uses: Use[]; results: Results<Frame<Origins>> } | undefined {
  const uses: Use[] = [];
  const results = program.bodies.interpret<Origins>(method, () => ({
    join: union,
    parameter: (index) => [originOfOperand(index)],
    unknown: () => OF_UNTRACED,
    evaluate(at, frame, { result }) {
      const operation = operationOf(at);
      if (operation === "constant") return at.constant?.kind === "dynamic" ? OF_UNTRACED : NONE;
      if (operation === "other") {
        if (at.mnemonic === "iinc") return frame.values[at.slot ?? 0];
        if (!result || at.mnemonic === "arraylength") return undefined;
        return operandsIn(frame).reduce(union, NONE);
      }
      if (operation === "instanceof" || operation === "throw") return undefined;
      uses[at.index] = { at, operands: operandsIn(frame) };
      return result && [at.index];
    },
  }));
  return results && { uses: uses.filter((use) => use), results };
}

function union(a: Origins, b: Origins): Origins {
  if (b.every((origin) => a.includes(origin))) return a;
  return a.length === 0 ? b : [...new Set([...a, ...b])].sort((x, y) => x - y);
}

import type { Results } from "../analysis.js";
import type { Effect } from "../effects.js";
import type { ControlFlowGraph } from "../graph.js";
import { VerifyError } from "../method-body.js";
import { solve } from "../solver.js";

/** How many slots of the operand stack are in use. A long or a double takes two. */
export function stackDepth(graph: ControlFlowGraph): Results<number> {
  const { maxStack } = graph.method;
  return solve<number>(graph, {
    direction: "forward",
    boundary: () => 0,
    join: Math.max,
    isBelow: (a, b) => a <= b,
    transfer({ index, offset }, depth) {
      const { pops, pushes } = graph.effects[index] as Effect;
      if (depth < pops) throw new VerifyError("the stack is too shallow", offset);
      if (depth - pops + pushes > maxStack) throw new VerifyError("the stack passes max_stack", offset);
      return depth - pops + pushes;
    },
    handle: () => 1,
  });
}

import type { Results } from "../analysis.js";
import type { ControlFlowGraph } from "../graph.js";
import { solve } from "../solver.js";

/** The slots of the locals that may be read before they are written again. */
export function liveVariables(graph: ControlFlowGraph): Results<ReadonlySet<number>> {
  return solve<ReadonlySet<number>>(graph, {
    direction: "backward",
    boundary: () => new Set(),
    join: (a, b) => new Set([...a, ...b]),
    isBelow: (a, b) => [...a].every((slot) => b.has(slot)),
    transfer({ index, slot }, live) {
      if (slot === undefined) return live;
      const isWritten = graph.effects[index]?.action === "store";
      return new Set(isWritten ? [...live].filter((each) => each !== slot) : [...live, slot]);
    },
  });
}

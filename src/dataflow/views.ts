import type { Constant } from "./analyses/constants.js";
import { constants, VARYING } from "./analyses/constants.js";
import type { SlotKind } from "./analyses/kinds.js";
import { kinds } from "./analyses/kinds.js";
import { liveVariables } from "./analyses/live-variables.js";
import { stackDepth } from "./analyses/stack-depth.js";
import type { Results } from "./analysis.js";
import type { ControlFlowGraph } from "./graph.js";
import { render, showFrame } from "./render.js";

export type FlowFormat = "text" | "dot";

function showConstant(value: Constant): string {
  if (value === VARYING) return "?";
  return typeof value === "string" ? JSON.stringify(value) : typeof value === "bigint" ? `${value}L` : String(value);
}

/** Draws one store beside the kinds of the values in the frame, for an analysis that has no frames of its own. */
function besideKinds<Store>(results: Results<Store>, show: (store: Store) => string, format: FlowFormat): string {
  const frames = kinds(results.graph);
  const both = (pick: <T>(from: Results<T>) => T | undefined) => {
    const [store, frame] = [pick(results), pick(frames)];
    return store === undefined ? undefined : `${show(store)}${frame ? `  ${showFrame<SlotKind>(String)(frame)}` : ""}`;
  };
  const texts: Results<string> = {
    graph: results.graph,
    before: (instruction) => both((from) => from.before(instruction)),
    after: (instruction) => both((from) => from.after(instruction)),
    entry: both(({ entry }) => entry),
    normalExit: both(({ normalExit }) => normalExit),
    exceptionalExit: both(({ exceptionalExit }) => exceptionalExit),
  };
  return render(texts, String, format);
}

/** How `jaif flow` draws the analyses that need nothing but the method. */
export const VIEWS = {
  depth: (graph, format) => besideKinds(stackDepth(graph), (depth) => `depth ${depth}`, format),
  constants: (graph, format) => render(constants(graph), showFrame(showConstant), format),
  live: (graph, format) =>
    besideKinds(liveVariables(graph), (live) => `live {${[...live].sort((a, b) => a - b).join(", ")}}`, format),
} satisfies Record<string, (graph: ControlFlowGraph, format: FlowFormat) => string>;

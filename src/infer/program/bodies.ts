import { kinds } from "../../dataflow/analyses/kinds.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import { controlFlowOf } from "../../dataflow/graph.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { interpret } from "../../dataflow/interpreter.js";
import { bodyOf, VerifyError } from "../../dataflow/method-body.js";
import { InputError } from "../../support/diagnostic.js";
import { NodeMap } from "./node-map.js";
import type { MethodNode } from "./nodes.js";

/** The most that a method may have of instructions times the slots of its frame. 64 KiB of code with a hundred locals fit. */
const BUDGET = 5_000_000;

class OverBudget extends Error {}

/** Why a method of the inputs is left without conclusions. */
export interface Omission {
  readonly kind: "over budget" | "unverifiable";
  readonly detail: string;
}

/** The code of methods, as graphs. Code that cannot be analysed is treated like a native method. */
export class Bodies {
  readonly omitted = new Map<MethodNode, Omission>();
  private readonly graphs = new NodeMap<MethodNode, ControlFlowGraph | undefined>();

  graphOf(method: MethodNode): ControlFlowGraph | undefined {
    const known = this.graphs.get(method);
    return known || this.graphs.has(method) ? known : this.read(method);
  }

  /** Interprets a method to its fixed point. Nothing comes back if it has no code that can be analysed. */
  interpret<Value>(method: MethodNode, interpreterFor: (graph: ControlFlowGraph) => Interpreter<Value>) {
    const graph = this.graphOf(method);
    if (!graph) return undefined;
    return this.guarded(method, () => {
      const results = interpret(graph, interpreterFor(graph));
      return results.entry && results;
    });
  }

  private read(method: MethodNode): ControlFlowGraph | undefined {
    const graph = this.guarded(method, () => verifiedGraphOf(method));
    this.graphs.set(method, graph);
    return graph;
  }

  private guarded<T>(method: MethodNode, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof OverBudget || error instanceof VerifyError || error instanceof InputError)) throw error;
      const kind = error instanceof OverBudget ? "over budget" : "unverifiable";
      if (method.owner.isInput) this.omitted.set(method, { kind, detail: error.message });
      this.graphs.set(method, undefined);
      return undefined;
    }
  }
}

function verifiedGraphOf({ owner, declaration }: MethodNode): ControlFlowGraph | undefined {
  const body = owner.file && declaration && bodyOf(owner.file, declaration);
  if (!body) return undefined;
  const graph = controlFlowOf(body);
  const slots = graph.usedLocals + Math.min(body.maxStack, body.instructions.length);
  const size = body.instructions.length * slots * Math.ceil((body.handlers.length + 1) / 64);
  if (size > BUDGET) throw new OverBudget(`its size is ${size}, and the limit ${BUDGET}`);
  return kinds(graph).entry && graph;
}

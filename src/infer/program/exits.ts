import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Block } from "../../dataflow/block.js";
import type { ControlFlowGraph } from "../../dataflow/graph.js";
import { isReturn } from "../../dataflow/graph.js";
import { obtain } from "../../support/maps.js";
import type { Bodies } from "./bodies.js";
import type { Callee } from "./dispatch.js";
import { NodeMap } from "./node-map.js";
import type { MethodNode } from "./nodes.js";
import { isCall } from "./operations.js";

/** Which code can only end by throwing, as far as its shape alone shows. */
export class Exits {
  private readonly returning = new Map<ControlFlowGraph, ReadonlySet<Block>>();
  private readonly throwing = new NodeMap<MethodNode, boolean>();
  private depth = 0;

  constructor(
    private readonly bodies: Bodies,
    private readonly calleeAt: (instruction: Instruction) => Callee,
  ) {}

  /** Whether a return can follow the start of the block, with no exception on the way. */
  canReturnFrom(method: MethodNode, block: Block): boolean {
    const graph = this.bodies.graphOf(method);
    return !graph || obtain(this.returning, graph, () => this.returningBlocks(method, graph)).has(block);
  }

  /** Whether the method has code, and that never returns. */
  alwaysThrows(method: MethodNode): boolean {
    const known = this.throwing.get(method);
    if (known !== undefined || this.depth > MAX_DEPTH) return known ?? false;
    this.throwing.set(method, false);
    const graph = this.bodies.graphOf(method);
    this.depth++;
    const reached = new Set(graph?.order.slice(0, 1));
    let returns = !graph;
    for (const block of reached) {
      for (const { to } of block.catchers) reached.add(to);
      if (this.callsThrower(method, graph as ControlFlowGraph, block)) continue;
      returns = isReturn(graph?.method.instructions[block.end - 1] as Instruction);
      if (returns) break;
      for (const { to } of block.successors) reached.add(to);
    }
    this.depth--;
    this.throwing.set(method, !returns);
    return !returns;
  }

  /** Whether there is code that a call may run, and all of it always throws. An override that is not seen may return. */
  allThrow({ implementations }: Callee): boolean {
    return implementations.length > 0 && implementations.every(({ method }) => this.alwaysThrows(method));
  }

  /** Outside the inputs only helpers of the caller's own class are looked at, which keeps this from reading the whole JDK. */
  neverReturns(caller: MethodNode, { method, isExact }: Callee): boolean {
    return isExact && (method.owner.isInput || method.owner === caller.owner) && this.alwaysThrows(method);
  }

  private callsThrower(
    method: MethodNode,
    { method: { instructions } }: ControlFlowGraph,
    { start, end }: Block,
  ): boolean {
    for (let index = start; index < end; index++) {
      const instruction = instructions[index] as Instruction;
      if (isCall(instruction) && this.neverReturns(method, this.calleeAt(instruction))) return true;
    }
    return false;
  }

  private returningBlocks(method: MethodNode, graph: ControlFlowGraph): Set<Block> {
    const completes = (block: Block) => !this.callsThrower(method, graph, block);
    const endsInReturn = ({ end }: Block) => isReturn(graph.method.instructions[end - 1] as Instruction);
    const blocks = new Set(graph.order.filter((block) => endsInReturn(block) && completes(block)));
    for (const block of blocks) {
      for (const earlier of block.predecessors) {
        if (!blocks.has(earlier) && earlier.successors.some(({ to }) => to === block) && completes(earlier))
          blocks.add(earlier);
      }
    }
    return blocks;
  }
}

/** Of helpers that call helpers. */
const MAX_DEPTH = 50;

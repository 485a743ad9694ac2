import type { ExceptionHandler } from "../classfile/structure/code.js";
import type { Instruction } from "../classfile/structure/instructions.js";
import { obtain } from "../support/maps.js";
import type { Analysis, Results } from "./analysis.js";
import type { Block, Edge } from "./block.js";
import { letsExceptionsOut } from "./block.js";
import type { ControlFlowGraph } from "./graph.js";
import { isReturn } from "./graph.js";

/** Runs an analysis on a method, as soon as a result is asked for. */
export function solve<Store>(graph: ControlFlowGraph, analysis: Analysis<Store>): Results<Store> {
  return analysis.direction === "forward" ? new Forward(graph, analysis) : new Backward(graph, analysis);
}

/** The stores around the instructions of one block, by their indexes from its start. */
interface Trace<Store> {
  readonly before: (Store | undefined)[];
  readonly after: (Store | undefined)[];
}

/** Keeps one store for each block, at its start. Those inside a block are worked out again when they are wanted. */
abstract class Solver<Store> {
  protected readonly starts: (Store | undefined)[];
  /** By rank. */
  protected readonly isPending: boolean[];
  private isSolved = false;
  private traces?: Map<Block, Trace<Store>>;

  constructor(
    readonly graph: ControlFlowGraph,
    protected readonly analysis: Analysis<Store>,
  ) {
    this.starts = new Array(graph.blocks.length).fill(undefined);
    this.isPending = new Array(graph.order.length).fill(false);
  }

  get entry(): Store | undefined {
    return this.solved()[0];
  }

  before(instruction: Instruction): Store | undefined {
    const block = this.graph.blockOf(instruction);
    return this.traceOf(block).before[instruction.index - block.start];
  }

  after(instruction: Instruction): Store | undefined {
    const block = this.graph.blockOf(instruction);
    return this.traceOf(block).after[instruction.index - block.start];
  }

  protected abstract iterate(): void;
  protected abstract trace(block: Block, into: Trace<Store>): void;

  protected solved(): readonly (Store | undefined)[] {
    if (!this.isSolved) this.iterate();
    this.isSolved = true;
    return this.starts;
  }

  private traceOf(block: Block): Trace<Store> {
    this.solved();
    this.traces ??= new Map();
    return obtain(this.traces, block, () => {
      const trace = { before: [], after: [] };
      if (block.rank >= 0) this.trace(block, trace);
      return trace;
    });
  }

  protected instruction(index: number): Instruction {
    return this.graph.method.instructions[index] as Instruction;
  }

  protected copy(store: Store): Store {
    return this.analysis.copy ? this.analysis.copy(store) : store;
  }

  protected join(a: Store | undefined, b: Store | undefined): Store | undefined {
    return a === undefined ? b : b === undefined ? a : this.analysis.join(a, b);
  }

  protected handle(instruction: Instruction, store: Store | undefined, handler?: ExceptionHandler): Store | undefined {
    if (store === undefined) return undefined;
    return this.analysis.handle ? this.analysis.handle(instruction, this.copy(store), handler) : this.copy(store);
  }

  protected isSplit({ successors }: Block): boolean {
    return successors.length > 1 && this.analysis.branch !== undefined;
  }

  /** Joins a store into the one at the start of a block, and tells whether that rose. */
  protected raise(block: Block, store: Store): boolean {
    const { analysis, starts } = this;
    const known = starts[block.index];
    if (known !== undefined && analysis.isBelow(store, known)) return false;
    const joined = known === undefined ? store : analysis.join(known, store);
    const widens = known !== undefined && block.isLoopHead && analysis.widen;
    starts[block.index] = widens ? analysis.widen?.(known, joined) : joined;
    return true;
  }
}

class Forward<Store> extends Solver<Store> implements Results<Store> {
  /** No block of a lower rank is pending. */
  private firstPending = 0;
  /** The stores after the return instructions, by rank. */
  private returned?: Store[];

  get normalExit(): Store | undefined {
    this.solved();
    let exit: Store | undefined;
    for (const store of this.returned ?? []) exit = this.join(exit, store);
    return exit;
  }

  get exceptionalExit(): Store | undefined {
    let exit: Store | undefined;
    for (const instruction of this.graph.method.instructions) {
      if (!this.graph.effects[instruction.index]?.canThrow || !letsExceptionsOut(this.graph.blockOf(instruction)))
        continue;
      exit = this.join(exit, this.handle(instruction, this.before(instruction)));
    }
    return exit;
  }

  protected iterate(): void {
    const { order } = this.graph;
    this.reach(order[0] as Block, this.analysis.boundary(this.graph));
    while (this.firstPending < order.length) {
      const rank = this.firstPending++;
      if (!this.isPending[rank]) continue;
      this.isPending[rank] = false;
      this.visit(order[rank] as Block);
    }
  }

  private visit(block: Block): void {
    const { analysis, graph } = this;
    const { successors, catchers } = block;
    const { instructions } = graph.method;
    const isSplit = this.isSplit(block);
    const last = instructions[block.end - 1] as Instruction;
    let store: Store | undefined = this.copy(this.starts[block.index] as Store);
    for (let index = block.start; index < block.end; index++) {
      const instruction = instructions[index] as Instruction;
      if (catchers.length > 0 && graph.mayThrow(instruction)) {
        for (const { to, handler } of catchers) this.reach(to, this.handle(instruction, store, handler));
      }
      if (isSplit && instruction === last) break;
      store = analysis.transfer(instruction, store);
      if (store === undefined) return;
    }
    for (let index = 0; index < successors.length; index++) {
      const edge = successors[index] as Edge;
      const own = index === successors.length - 1 ? store : this.copy(store);
      this.reach(edge.to, isSplit ? analysis.branch?.(last, own, edge) : own);
    }
    if (!isReturn(last)) return;
    this.returned ??= [];
    this.returned[block.rank] = store;
  }

  private reach(block: Block, store: Store | undefined): void {
    if (store === undefined) return;
    // With a single way in, the new store includes the old one.
    if (block.predecessors.length === 1 && block.rank > 0) this.starts[block.index] = store;
    else if (!this.raise(block, store)) return;
    this.isPending[block.rank] = true;
    if (block.rank < this.firstPending) this.firstPending = block.rank;
  }

  protected trace(block: Block, { before, after }: Trace<Store>): void {
    let store = this.starts[block.index];
    for (let index = block.start; index < block.end && store !== undefined; index++) {
      const [instruction, given] = [this.instruction(index), store];
      const outcomes: (Store | undefined)[] =
        index === block.end - 1 && this.isSplit(block)
          ? block.successors.map((edge) => this.analysis.branch?.(instruction, this.copy(given), edge))
          : [this.analysis.transfer(instruction, this.copy(given))];
      store = outcomes.reduce((a, b) => this.join(a, b));
      before.push(given);
      after.push(store);
    }
  }
}

class Backward<Store> extends Solver<Store> implements Results<Store> {
  private readonly boundary = this.analysis.boundary(this.graph);
  /** The blocks of loops that have no way out, which are treated as if they had one. */
  private readonly endless = new Set<Block>();

  get normalExit(): Store | undefined {
    return this.graph.order.some(({ end }) => isReturn(this.instruction(end - 1))) ? this.boundary : undefined;
  }

  get exceptionalExit(): Store {
    return this.boundary;
  }

  protected iterate(): void {
    const { order } = this.graph;
    this.isPending.fill(true);
    for (let rank = order.length - 1; rank >= 0; ) {
      const block = order[rank--] as Block;
      if (this.isPending[block.rank]) rank = Math.max(rank, this.visit(block));
      const stuck = rank < 0 && order.findLast((each) => each.isLoopHead && this.isStuck(each));
      if (!stuck) continue;
      this.endless.add(stuck);
      rank = stuck.rank;
      this.isPending[rank] = true;
    }
  }

  private isStuck(block: Block): boolean {
    return this.starts[block.index] === undefined && !this.endless.has(block);
  }

  /** Returns the highest rank that became pending. */
  private visit(block: Block): number {
    this.isPending[block.rank] = false;
    const store = this.trace(block);
    let highest = -1;
    if (store === undefined || !this.raise(block, store)) return highest;
    for (const { rank } of block.predecessors) {
      this.isPending[rank] = true;
      highest = Math.max(highest, rank);
    }
    return highest;
  }

  /** Returns the store at the start of the block. */
  protected trace(block: Block, into?: Trace<Store>): Store | undefined {
    const { analysis, starts } = this;
    const isExit = isReturn(this.instruction(block.end - 1)) || this.endless.has(block);
    const exit = isExit ? this.boundary : undefined;
    let store = block.successors.reduce((all, { to }) => this.join(all, starts[to.index]), exit);
    for (let index = block.end - 1; index >= block.start; index--) {
      const instruction = this.instruction(index);
      const cross = (after: Store | undefined, edge?: Edge) => {
        if (after === undefined) return undefined;
        const own = this.copy(after);
        return edge ? analysis.branch?.(instruction, own, edge) : analysis.transfer(instruction, own);
      };
      if (into) into.after[index - block.start] = store;
      store =
        index === block.end - 1 && this.isSplit(block)
          ? block.successors.reduce((all, edge) => this.join(all, cross(starts[edge.to.index], edge)), cross(exit))
          : cross(store);
      if (this.graph.mayThrow(instruction)) store = this.join(store, this.thrownFrom(instruction, block));
      if (into) into.before[index - block.start] = store;
    }
    return store;
  }

  private thrownFrom(instruction: Instruction, block: Block): Store | undefined {
    const out = letsExceptionsOut(block) ? this.handle(instruction, this.boundary) : undefined;
    const caught = block.catchers.map(({ to, handler }) => this.handle(instruction, this.starts[to.index], handler));
    return caught.reduce((a, b) => this.join(a, b), out);
  }
}

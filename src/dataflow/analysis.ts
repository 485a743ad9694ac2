import type { ExceptionHandler } from "../classfile/structure/code.js";
import type { Instruction } from "../classfile/structure/instructions.js";
import type { Edge } from "./block.js";
import type { ControlFlowGraph } from "./graph.js";

/**
 * What an analysis supplies. A store is what it knows at one point of a method. `undefined` is the bottom of every
 * lattice: it stands for a point that is never reached.
 */
export interface Analysis<Store> {
  readonly direction: "forward" | "backward";
  /** The store at the entry, or for a backward analysis, at the exits. */
  boundary(graph: ControlFlowGraph): Store;
  /** What holds on both paths. It must leave its arguments as they are. */
  join(a: Store, b: Store): Store;
  /** The order: whether joining `a` to `b` would give `b` again. */
  isBelow(a: Store, b: Store): boolean;
  /** For a lattice with infinite chains: a store at or above `next`, such that repeated widening comes to an end. */
  widen?(previous: Store, next: Store): Store;
  /** If there is one, the three functions below are given a copy, which they may change and return. */
  copy?(store: Store): Store;
  /** The store on the other side of an instruction that completes normally. */
  transfer(instruction: Instruction, store: Store): Store | undefined;
  /**
   * Tells apart the outcomes of a branch or a switch. It takes the place of `transfer` for that instruction, once for
   * each edge. A backward analysis is given the store at the edge's target.
   */
  branch?(instruction: Instruction, store: Store, edge: Edge): Store | undefined;
  /**
   * Crosses an exception edge, between the point before the instruction and the handler. Without a handler, the
   * exception leaves the method. By default the store crosses as it is.
   */
  handle?(instruction: Instruction, store: Store, handler: ExceptionHandler | undefined): Store | undefined;
}

/** Nothing is computed until it is first asked for. */
export interface Results<Store> {
  readonly graph: ControlFlowGraph;
  /** In the order of execution, whatever the direction of the analysis. */
  before(instruction: Instruction): Store | undefined;
  after(instruction: Instruction): Store | undefined;
  readonly entry: Store | undefined;
  /** After all the return instructions. */
  readonly normalExit: Store | undefined;
  /** Wherever an exception leaves the method. */
  readonly exceptionalExit: Store | undefined;
}

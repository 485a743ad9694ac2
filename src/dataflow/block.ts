import type { ExceptionHandler } from "../classfile/structure/code.js";

/** Instructions that are entered at the first alone, and that the same handlers cover. */
export interface Block {
  /** Its place in `blocks`. */
  readonly index: number;
  /** Indexes into the method's instructions. `end` is just past the last. */
  readonly start: number;
  readonly end: number;
  /** Where control goes when the last instruction completes. A return has none, and nor has `athrow`. */
  readonly successors: readonly Edge[];
  /** Where an exception may go, in the order of the search, up to the first handler that catches everything. */
  readonly catchers: readonly Catcher[];
  /** The blocks that have this one as a successor or a catcher, once for each edge. */
  readonly predecessors: readonly Block[];
  /** Its place in reverse post-order, or -1 if it is unreachable. */
  readonly rank: number;
  /** Every cycle passes through a block that has this set. */
  readonly isLoopHead: boolean;
}

export interface Edge {
  readonly to: Block;
  /** False when control falls through to the next instruction. */
  readonly isTaken: boolean;
}

export interface Catcher {
  readonly to: Block;
  readonly handler: ExceptionHandler;
}

/** A block while the graph is built. Its lists are short, and are replaced, since a first `push` makes room for 17. */
export interface OpenBlock extends Block {
  successors: readonly Edge[];
  catchers: readonly Catcher[];
  predecessors: Block[];
  rank: number;
  isLoopHead: boolean;
}

function catchesAll({ catchType }: ExceptionHandler): boolean {
  return catchType === undefined || catchType === "java.lang.Throwable";
}

/** Whether an exception in the block may leave the method. */
export function letsExceptionsOut({ catchers }: Block): boolean {
  const last = catchers.at(-1);
  return !last || !catchesAll(last.handler);
}

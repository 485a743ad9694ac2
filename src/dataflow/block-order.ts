import type { Block, OpenBlock } from "./block.js";

const [UNSEEN, ON_PATH, DONE] = [-1, -2, -3];

/** Returns the reachable blocks in reverse post-order, and notes their ranks, predecessors and loop heads. */
export function rankBlocks(blocks: readonly OpenBlock[]): Block[] {
  const order: OpenBlock[] = [];
  const entry = blocks[0] as OpenBlock;
  const path = [entry];
  const edgesFollowed = [0];
  entry.rank = ON_PATH;
  for (let depth = 0; depth >= 0; ) {
    const block = path[depth] as OpenBlock;
    const { successors, catchers } = block;
    // Later code is visited first, so that it is ranked later.
    const edge = successors.length + catchers.length - 1 - (edgesFollowed[depth] as number)++;
    if (edge < 0) {
      block.rank = DONE;
      order.push(block);
      depth--;
      continue;
    }
    const next = (edge < successors.length ? successors[edge] : catchers[edge - successors.length])?.to as OpenBlock;
    if (next.predecessors.length < 2) next.predecessors = next.predecessors.concat(block);
    else next.predecessors.push(block);
    if (next.rank === ON_PATH) next.isLoopHead = true;
    if (next.rank !== UNSEEN) continue;
    next.rank = ON_PATH;
    path[++depth] = next;
    edgesFollowed[depth] = 0;
  }
  return order.reverse().map((block, rank) => {
    block.rank = rank;
    return block;
  });
}

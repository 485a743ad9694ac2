import type { Instruction } from "../classfile/structure/instructions.js";
import { groupBy } from "../support/maps.js";
import type { Block, OpenBlock } from "./block.js";

/** Gives each `ret` an edge to the instruction after every `jsr` that calls its subroutine (JVMS 4.10.2.5). */
export function linkSubroutines(blocks: readonly OpenBlock[], instructions: readonly Instruction[]): void {
  const endsWith = (block: Block, mnemonic: string) =>
    instructions[block.end - 1]?.mnemonic.replace("_w", "") === mnemonic;
  const calls = blocks.filter((block) => endsWith(block, "jsr"));
  for (const [entry, callers] of groupBy(calls, (call) => call.successors[0]?.to as Block)) {
    // A subroutine starts by storing its return address, and the slot tells its `ret` from that of one around it.
    const first = instructions[entry.start] as Instruction;
    const slot = first.mnemonic.startsWith("astore") ? first.slot : undefined;
    const reached = new Set([entry]);
    for (const block of reached) {
      const next = endsWith(block, "jsr") ? blocks[block.index + 1] : undefined;
      if (next) reached.add(next);
      if (!endsWith(block, "ret")) for (const { to } of block.successors) reached.add(to);
      for (const { to } of block.catchers) reached.add(to);
    }
    for (const block of reached) {
      if (!endsWith(block, "ret") || (slot !== undefined && instructions[block.end - 1]?.slot !== slot)) continue;
      const returns = callers.flatMap(({ index }) => blocks[index + 1] ?? []).map((to) => ({ to, isTaken: true }));
      (block as OpenBlock).successors = [...block.successors, ...returns];
    }
  }
}

import type { Code } from "../../classfile/structure/code.js";
import { append } from "../../support/maps.js";

const NEVER_GOES_ON = /^(?:goto|athrow)|(?:return|switch)$/;

/** How control passes between the instructions of a method, exceptions apart. */
export class CodeFlow {
  /** The indexes of the jumps to each offset. */
  private readonly jumps = new Map<number, number[]>();

  constructor(private readonly code: Code) {
    for (const [index, { targets = [] }] of code.instructions.entries()) {
      for (const target of targets) append(this.jumps, target, index);
    }
  }

  isJumpedTo(offset: number): boolean {
    return this.jumps.has(offset);
  }

  /** The indexes of the stores whose value a slot may hold at any of the instructions. */
  storesReaching(indexes: readonly number[], slot: number): number[] {
    const { instructions } = this.code;
    const stores: number[] = [];
    const reached = new Set(indexes);
    for (const at of reached) {
      for (const jump of this.jumps.get(instructions[at]?.offset ?? -1) ?? []) reached.add(jump);
      if (instructions[at - 1]?.slot === slot && this.isStore(at - 1)) stores.push(at - 1);
      else if (this.goesOn(at - 1)) reached.add(at - 1);
    }
    return stores;
  }

  /** The indexes of the stores whose value is used. */
  loadedStores(): Set<number> {
    const loads = new Map<number, number[]>();
    for (const [index, { slot }] of this.code.instructions.entries()) {
      if (slot !== undefined && !this.isStore(index)) append(loads, slot, index);
    }
    return new Set([...loads].flatMap(([slot, indexes]) => this.storesReaching(indexes, slot)));
  }

  /** The offsets of all handlers, in order. One that guards no code has no row in the table, but starts like the rest. */
  handlerOffsets(): number[] {
    const { instructions, exceptionTable } = this.code;
    const listed = new Set(exceptionTable.map(({ handler }) => handler));
    const isUnlisted = (offset: number, index: number) =>
      this.isStore(index) && !this.goesOn(index - 1) && !this.isJumpedTo(offset);
    return instructions.flatMap(({ offset }, index) => (listed.has(offset) || isUnlisted(offset, index) ? offset : []));
  }

  private isStore(index: number): boolean {
    return this.code.instructions[index]?.mnemonic.startsWith("store", 1) === true;
  }

  private goesOn(index: number): boolean {
    return !NEVER_GOES_ON.test(this.code.instructions[index]?.mnemonic ?? "goto");
  }
}

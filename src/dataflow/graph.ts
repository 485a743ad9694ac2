import type { ExceptionHandler } from "../classfile/structure/code.js";
import type { Instruction } from "../classfile/structure/instructions.js";
import { MNEMONICS } from "../classfile/structure/instructions.js";
import { descriptorOfClass, parseMethodDescriptor } from "../scene/descriptor.js";
import type { Block, OpenBlock } from "./block.js";
import { letsExceptionsOut } from "./block.js";
import { rankBlocks } from "./block-order.js";
import type { Effect } from "./effects.js";
import { effectOf } from "./effects.js";
import type { MethodBody } from "./method-body.js";
import { VerifyError } from "./method-body.js";
import { linkSubroutines } from "./subroutines.js";

export interface ControlFlowGraph {
  readonly method: MethodBody;
  /** In the order of the code, unreachable ones included. The first is the entry. */
  readonly blocks: readonly Block[];
  /** The reachable blocks, by their ranks. */
  readonly order: readonly Block[];
  /** By the index of an instruction. */
  readonly effects: readonly Effect[];
  /** The descriptors of the values at the entry: the receiver, if there is one, and the parameters. */
  readonly parameters: readonly string[];
  readonly hasSubroutines: boolean;
  /** No instruction names a local at or past this slot, whatever `maxLocals` allows. */
  readonly usedLocals: number;
  blockOf(instruction: Instruction): Block;
  /** Whether the exception edges of its block leave from this instruction. */
  mayThrow(instruction: Instruction): boolean;
}

/** By opcode. */
const NEVER_FALLS_THROUGH = MNEMONICS.map((mnemonic) => /^(goto|jsr|ret$|athrow)|return$|switch$/.test(mnemonic));
const RETURNS = MNEMONICS.map((mnemonic) => mnemonic.endsWith("return"));
const IS_OF_SUBROUTINE = MNEMONICS.map((mnemonic) => /^(jsr|ret$)/.test(mnemonic));

export function isReturn({ opcode }: Instruction): boolean {
  return RETURNS[opcode] === true;
}

/** Throws a `VerifyError` for a jump or a handler that leads nowhere, and for code that runs off its end. */
export function controlFlowOf(method: MethodBody): ControlFlowGraph {
  return new Graph(method);
}

class Graph implements ControlFlowGraph {
  readonly blocks: readonly OpenBlock[];
  readonly order: readonly Block[];
  readonly effects: readonly Effect[];
  readonly parameters: readonly string[];
  hasSubroutines = false;
  usedLocals = 0;
  /** Handlers that no instruction can reach with an exception hang on the first one that they cover. */
  private anchors?: Set<number>;

  constructor(readonly method: MethodBody) {
    if (method.instructions.length === 0) throw new VerifyError("the code is empty", 0);
    this.parameters = parametersOf(method);
    this.effects = method.instructions.map(effectOf);
    this.blocks = this.split();
    for (const block of this.blocks) this.link(block);
    for (const handler of method.handlers) this.cover(handler);
    if (this.hasSubroutines) linkSubroutines(this.blocks, method.instructions);
    this.order = rankBlocks(this.blocks);
    const last = method.instructions.at(-1) as Instruction;
    if (!NEVER_FALLS_THROUGH[last.opcode] && this.blockOf(last).rank >= 0) {
      throw new VerifyError("the code runs off its end", last.offset);
    }
  }

  blockOf({ index }: Instruction): Block {
    return this.blocks[lastNotAbove(this.blocks, index, startOf)] as Block;
  }

  mayThrow({ index }: Instruction): boolean {
    return (this.effects[index] as Effect).canThrow || this.anchors?.has(index) === true;
  }

  private instructionAt(offset: number, from: number): Instruction {
    const { instructions } = this.method;
    const found = instructions[lastNotAbove(instructions, offset, offsetOf)];
    if (found?.offset !== offset) throw new VerifyError(`no instruction starts at ${offset}, which is named`, from);
    return found;
  }

  /** The index of the instruction at which a handler's range ends. */
  private endOf({ start, end }: ExceptionHandler): number {
    const { instructions } = this.method;
    return end > (instructions.at(-1)?.offset ?? 0) ? instructions.length : this.instructionAt(end, start).index;
  }

  private split(): OpenBlock[] {
    const { instructions, handlers } = this.method;
    const starts = new Array<boolean>(instructions.length + 1).fill(false);
    starts[0] = true;
    for (const instruction of instructions) {
      const { index, offset, opcode, targets, slot } = instruction;
      const effect = this.effects[index] as Effect;
      if (instruction.member?.name === "<init>" && instruction.mnemonic !== "invokespecial") {
        throw new VerifyError(`${instruction.mnemonic} names a constructor`, offset);
      }
      if (slot !== undefined) this.usedLocals = Math.max(this.usedLocals, slot + (effect.pops + effect.pushes || 1));
      if (targets) for (const target of targets) starts[this.instructionAt(target, offset).index] = true;
      if (targets || NEVER_FALLS_THROUGH[opcode]) starts[index + 1] = true;
      if (IS_OF_SUBROUTINE[opcode]) this.hasSubroutines = true;
    }
    for (const handler of handlers) {
      starts[this.instructionAt(handler.start, handler.start).index] = true;
      starts[this.instructionAt(handler.handler, handler.start).index] = true;
      starts[this.endOf(handler)] = true;
    }
    const blocks: OpenBlock[] = [];
    for (let start = 0, end = 1; end <= instructions.length; end++) {
      if (!starts[end] && end < instructions.length) continue;
      const index = blocks.length;
      blocks.push({
        index,
        start,
        end,
        successors: NONE,
        catchers: NONE,
        predecessors: NONE,
        rank: -1,
        isLoopHead: false,
      });
      start = end;
    }
    return blocks.slice();
  }

  private link(block: OpenBlock): void {
    const { opcode, offset, targets } = this.method.instructions[block.end - 1] as Instruction;
    const next = this.blocks[block.index + 1];
    if (next && !NEVER_FALLS_THROUGH[opcode]) block.successors = [{ to: next, isTaken: false }];
    if (!targets) return;
    const distinct = targets.length > 1 ? [...new Set(targets)] : targets;
    const jumps = distinct.map((target) => ({ to: this.blockOf(this.instructionAt(target, offset)), isTaken: true }));
    block.successors = block.successors.concat(jumps);
  }

  private cover(handler: ExceptionHandler): void {
    const first = this.instructionAt(handler.start, handler.start);
    const end = this.endOf(handler);
    const catcher = { to: this.blockOf(this.instructionAt(handler.handler, handler.start)), handler };
    let isThrownTo = false;
    for (let index = this.blockOf(first).index; ; index++) {
      const block = this.blocks[index];
      if (!block || block.start >= end) break;
      if (!letsExceptionsOut(block)) continue;
      if (block.catchers.length === MAX_CATCHERS) throw new VerifyError("too many handlers overlap", first.offset);
      block.catchers = block.catchers.concat(catcher);
      for (let at = block.start; at < block.end && !isThrownTo; at++) isThrownTo = this.effects[at]?.canThrow === true;
    }
    if (isThrownTo) return;
    this.anchors ??= new Set();
    this.anchors.add(first.index);
  }
}

function parametersOf({ owner, descriptor, isStatic }: MethodBody): readonly string[] {
  const type = parseMethodDescriptor(descriptor);
  if (!type) throw new VerifyError("the method has a malformed descriptor", 0);
  return (isStatic ? [] : [descriptorOfClass(owner)]).concat(type.parameters);
}

const NONE: never[] = [];
/** Far above real code. Without a bound, the edges could number the square of the code's size. */
const MAX_CATCHERS = 256;

const startOf = ({ start }: Block) => start;
const offsetOf = ({ offset }: Instruction) => offset;

/** The index of the last of the sorted items whose key is at most `wanted`. */
function lastNotAbove<T>(items: readonly T[], wanted: number, keyOf: (item: T) => number): number {
  let low = 0;
  for (let high = items.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(items[middle] as T) <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

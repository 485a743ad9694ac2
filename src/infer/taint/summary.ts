import { bitsIn } from "../../support/bits.js";
import type { Implementation } from "../program/dispatch.js";
import { operandOfCall } from "../program/dispatch.js";
import type { FieldNode, MethodNode } from "../program/nodes.js";
import type { Network } from "./network.js";
import type { Taint } from "./taint.js";
import { CLEAN, isTaintBelow, joinTaints, MASK_WIDTH, UNKNOWN, withWays } from "./taint.js";
import { originOfOperand } from "./wiring.js";

/** What a caller sees of a method, in terms of the operands. */
export interface Summary {
  readonly result: Taint;
  /** What it puts into the containers among its operands, by index. */
  readonly changes: ReadonlyMap<number, Taint>;
  /** The fields whose containers it returns. */
  readonly homes: readonly FieldNode[];
}

/** A method that may return the container of many fields tells little about any of them. */
const MAX_HOMES = 4;

export const NOTHING: Summary = { result: CLEAN, changes: new Map(), homes: [] };

/** Of a method without code. */
export function opaqueSummary({ operands }: MethodNode): Summary {
  const all = 2 ** Math.min(operands.length, MASK_WIDTH) - 1;
  return {
    ...NOTHING,
    result: { ...UNKNOWN, operands: all },
    changes: new Map(bitsIn(all).map((it) => [it, UNKNOWN])),
  };
}

/** It is `a` itself if `b` adds nothing. */
export function joinSummaries(a: Summary, b: Summary): Summary {
  if (a === b || b === NOTHING) return a;
  const result = joinTaints(a.result, b.result);
  let { changes, homes } = a;
  for (const [index, taint] of b.changes) {
    const known = changes.get(index) ?? CLEAN;
    const joined = joinTaints(known, taint);
    if (joined !== known) changes = new Map(changes).set(index, joined);
  }
  for (const field of b.homes) if (homes.length < MAX_HOMES && !homes.includes(field)) homes = [...homes, field];
  return result === a.result && changes === a.changes && homes === a.homes ? a : { result, changes, homes };
}

/** Leaves out the ways that came in by an operand, since each caller knows its own. */
export function ownPart(taint: Taint): Taint {
  return taint.ways.length === 0
    ? taint
    : withWays(
        taint,
        taint.ways.filter(({ isPassedIn }) => !isPassedIn),
      );
}

export function summaryOf(method: MethodNode, network: Network, isContainer: (descriptor: string) => boolean): Summary {
  let summary = NOTHING;
  for (const outlet of network.outlets) {
    if (outlet.place !== method) continue;
    const result = joinTaints(CLEAN, ownPart(network.taintOf(outlet.from)), (cause) => network.stepOf(outlet, cause));
    summary = joinSummaries(summary, { ...NOTHING, result, homes: network.homesOf(outlet.from) });
  }
  const changes = new Map<number, Taint>();
  for (const { index, descriptor } of method.operands) {
    if (!isContainer(descriptor)) continue;
    const taint = ownPart(network.taintOf([originOfOperand(index)]));
    const change = { ...taint, operands: taint.operands & ~(1 << index) };
    if (!isTaintBelow(change, CLEAN)) changes.set(index, change);
  }
  return changes.size > 0 ? { ...summary, changes } : summary;
}

/** In terms of the operands of the call. What a function captured is a part of the receiver. */
export function asSeenByCall({ result, changes, homes }: Summary, implementation: Implementation): Summary {
  if (!implementation.isFunction) return { result, changes, homes };
  const shifted = (mask: number) =>
    bitsIn(mask).reduce(
      (bits, index) => bits | (1 << Math.min(operandOfCall(implementation, index) ?? 0, MASK_WIDTH)),
      0,
    );
  const seen = (taint: Taint) => ({ ...taint, operands: shifted(taint.operands), holders: shifted(taint.holders) });
  const moved = [...changes].map(([index, taint]) => [operandOfCall(implementation, index) ?? 0, seen(taint)] as const);
  const made = implementation.method.isConstructor ? UNKNOWN : seen(result);
  return { result: made, changes: new Map(moved), homes };
}

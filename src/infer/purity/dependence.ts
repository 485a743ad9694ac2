import type { Step } from "../solver/step.js";
import type { Part } from "./objects.js";
import { EVERY_PART } from "./objects.js";

/** Places in the heap, whichever object they are in. */
export type Parts = readonly Part[];

export const NO_PARTS: Parts = [];
export const ALL_PARTS: Parts = [EVERY_PART];
const MAX_PARTS = 6;

/** It is `a` itself when `b` adds nothing. */
export function joinParts(a: Parts, b: Parts): Parts {
  if (a === b || b.length === 0 || a === ALL_PARTS) return a;
  if (a.length === 0 || b === ALL_PARTS) return b;
  let all = a;
  for (const part of b) if (!a.includes(part)) all = all.concat(part);
  return all.length > MAX_PARTS ? ALL_PARTS : all;
}

export function overlap(a: Parts, b: Parts): boolean {
  return a.length > 0 && b.length > 0 && (a === ALL_PARTS || b === ALL_PARTS || a.some((part) => b.includes(part)));
}

/** What a value depends on, besides the operands. */
export interface Dependence {
  readonly reads: Parts;
  /** Set if that is more than the heap. */
  readonly varies: Step | undefined;
}

export const INDEPENDENT: Dependence = { reads: NO_PARTS, varies: undefined };
export const ON_HEAP: Dependence = { reads: ALL_PARTS, varies: undefined };

export function reading(part: Part): Dependence {
  return { reads: [part], varies: undefined };
}

export function varying(reason: Step): Dependence {
  return { reads: ALL_PARTS, varies: reason };
}

/** It is `a` itself when `b` adds nothing. */
export function joinDependence(a: Dependence, b: Dependence): Dependence {
  if (a === b || b === INDEPENDENT || a.varies) return a;
  if (b.varies) return b;
  const reads = joinParts(a.reads, b.reads);
  return reads === a.reads ? a : reads === b.reads ? b : { reads, varies: undefined };
}

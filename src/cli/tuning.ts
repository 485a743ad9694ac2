// V8's defaults suit a server that runs for days. These settings are for the whole process, so the library leaves them
// alone.

import type * as V8 from "node:v8";
import type * as Vm from "node:vm";
import { statOf } from "../files/input.js";

/** A job with less input than this ends before V8 optimises anything. */
const TINY_JOB_BYTES = 100_000;
/** In the units of progress: about a thousand sources. */
const LARGE_JOB = 64;
const SHORT_JOB_SECONDS = 1;
const USUAL_GROWTH = "--heap-growing-percent=0";
const PRETENURING = "--allocation-site-pretenuring";
const USUAL_NURSERY = "--semi-space-growth-factor=2";

/** For each flag that has been set, the one that undoes it. */
const originals = new Set<string>();

function setFlag(flag: string): void {
  // Loaded here, since tiny jobs should not pay for it.
  const v8: typeof V8 = require("node:v8");
  v8.setFlagsFromString(flag);
}

function change(flag: string, original: string): void {
  if (!originals.has(original)) setFlag(flag);
  originals.add(original);
}

function undo(original: string): void {
  if (originals.delete(original)) setFlag(original);
}

/**
 * Left alone, V8's optimising compiler takes a third of the processor time of a job that lasts a second, and much of
 * its code comes too late to be of use. So it inlines only small functions, and waits longer before it starts. And the
 * young generation stays small, since fresh memory costs such a job more than collections do. An analysis runs longer
 * and keeps what it reads, so its heap is best grown at once.
 */
export function tuneFor(operands: readonly string[], isAnalysis = false): void {
  if (isTiny(operands)) return;
  change("--max-inlined-bytecode-size=50", "--max-inlined-bytecode-size=460");
  change("--max-inlined-bytecode-size-cumulative=150", "--max-inlined-bytecode-size-cumulative=920");
  // Later releases have other mechanisms, and complain of a flag that they lack.
  if (!process.versions.node.startsWith("20.")) return;
  change(`--interrupt-budget=${isAnalysis ? 130_000 : 300_000}`, "--interrupt-budget=67584");
  change(`--semi-space-growth-factor=${isAnalysis ? 16 : 1}`, USUAL_NURSERY);
  if (isAnalysis) change("--heap-growing-percent=1000", USUAL_GROWTH);
}

function isTiny(operands: readonly string[]): boolean {
  let bytes = 0;
  return operands.every((name) => {
    const stats = statOf(name);
    bytes += stats?.isDirectory() ? TINY_JOB_BYTES : (stats?.size ?? 0);
    return bytes < TINY_JOB_BYTES;
  });
}

/**
 * On a machine with much memory, V8 lets garbage grow to three times the live data. A large job takes half the memory,
 * and hardly more time, when that is limited. And from the few syntax trees that are kept, V8 would conclude that all
 * belong in the old generation.
 */
export function tuneHeapFor(jobSize: number): void {
  if (originals.has(PRETENURING)) return;
  if (jobSize >= LARGE_JOB || process.uptime() > SHORT_JOB_SECONDS) [USUAL_NURSERY, USUAL_GROWTH].forEach(undo);
  if (jobSize < LARGE_JOB) return;
  change("--heap-growing-percent=25", USUAL_GROWTH);
  change("--no-allocation-site-pretenuring", PRETENURING);
  // Only a full collection sets a new limit, and reading a large scene has left a generous one.
  collectGarbage();
}

function collectGarbage(): void {
  change("--expose-gc", "--no-expose-gc");
  const vm: typeof Vm = require("node:vm");
  vm.runInNewContext("gc()");
  undo("--no-expose-gc");
}

/** A code cache that is saved under other flags than those of the next start would be rejected. */
export function undoTuning(): void {
  originals.forEach(undo);
}

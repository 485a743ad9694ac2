import type * as V8 from "node:v8";

/** In the units of progress: about a thousand sources. */
const LARGE_JOB = 64;
let isLimited = false;

/**
 * On a machine with much memory, V8 lets garbage grow to three times the live data. A large job takes half the memory,
 * and hardly more time, when that is limited. And from the few syntax trees that are kept, V8 would conclude that all
 * belong in the old generation. These settings are for the whole process, so the library leaves them alone.
 */
export function tuneHeapFor(jobSize: number): void {
  if (isLimited || jobSize < LARGE_JOB) return;
  isLimited = true;
  // Loaded here, since small jobs should not pay for it.
  const v8: typeof V8 = require("node:v8");
  v8.setFlagsFromString("--heap-growing-percent=40");
  v8.setFlagsFromString("--no-allocation-site-pretenuring");
}

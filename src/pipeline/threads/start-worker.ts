import { Worker } from "node:worker_threads";

/** Half of V8's default, which spares each of several workers 25 MB. */
const SMALL_NURSERY = { maxYoungGenerationSizeMb: 24 };

/** Runs worker.ts on a new thread. It is built into a file beside this code, or into the standalone executable. */
export function startWorker(workerData: unknown, isOneOfSeveral: boolean): Worker {
  const options = { workerData, resourceLimits: isOneOfSeveral ? SMALL_NURSERY : {} };
  const sea = process.getBuiltinModule?.("node:sea");
  return sea?.isSea()
    ? new Worker(sea.getAsset("worker.js", "utf8"), { ...options, eval: true, execArgv: ["--input-type=module"] })
    : new Worker(new URL("worker.js", import.meta.url), { ...options, execArgv: [] });
}

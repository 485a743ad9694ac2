import { Worker } from "node:worker_threads";

/** Runs worker.ts on a new thread. It is built into a file beside this code, or into the standalone executable. */
export function startWorker(workerData: unknown): Worker {
  const sea = process.getBuiltinModule?.("node:sea");
  return sea?.isSea()
    ? new Worker(sea.getAsset("worker.js", "utf8"), { workerData, eval: true, execArgv: ["--input-type=module"] })
    : new Worker(new URL("worker.js", import.meta.url), { workerData, execArgv: [] });
}

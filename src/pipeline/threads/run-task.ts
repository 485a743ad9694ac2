import type { Worker } from "node:worker_threads";
import { type ContainedFile, totalSize } from "../gather/contents.js";
import type { Piece, Task } from "./task.js";

/** More would cost more memory than they save time. */
const MAX_AUTOMATIC_THREADS = 4;
/** A thread has to start, and compile the code again, before it is of any use. */
const BYTES_PER_THREAD = { class: 24 * 2 ** 20, source: 4 * 2 ** 20, analysis: Infinity };
const PIECE_SIZE = { class: 128, source: 16, analysis: 1 };

export interface ThreadSettings {
  /** The number of threads. By default it depends on the size of the job. */
  readonly jobs?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** What a worker is given. The threads share `taken`, which has a flag for each piece. */
export interface Assignment<Setup> {
  readonly task: string;
  readonly setup: Setup;
  readonly pieces: readonly Piece[];
  readonly taken: Uint8Array;
  /** Threads start far apart, so that each has its own neighbouring files, which need the same classes. */
  readonly first: number;
}

interface Finished<Result> {
  readonly index: number;
  readonly list: number;
  readonly result: Result;
}

/** The files that a task works on, in as many lists as it keeps apart. */
interface Workload {
  readonly kind: keyof typeof PIECE_SIZE;
  readonly lists: readonly (readonly ContainedFile[])[];
}

/** Takes pieces until none is left. Every thread runs this, the main one too. */
export async function work<Setup, Result>(
  task: Task<Setup, Result>,
  { setup, pieces, taken, first }: Assignment<Setup>,
  deliver: (finished: Finished<Result>) => void,
): Promise<void> {
  const run = (await task.load())(setup);
  for (const turn of pieces.keys()) {
    const index = (first + turn) % pieces.length;
    const piece = pieces[index];
    if (!piece || Atomics.exchange(taken, index, 1) === 1) continue;
    deliver({ index, list: piece.list, result: run(piece) });
    // Lets the main thread take in the others' results, which would pile up as messages.
    await new Promise(setImmediate);
  }
}

function piecesOf({ kind, lists }: Workload): Piece[] {
  const size = PIECE_SIZE[kind];
  return lists.flatMap(({ length }, list) =>
    Array.from({ length: Math.ceil(length / size) }, (_, n) => ({ list, start: n * size, end: (n + 1) * size })),
  );
}

async function threadCount({ kind, lists }: Workload, jobs: number | undefined): Promise<number> {
  const files = lists.flat();
  const most = Math.ceil(files.length / PIECE_SIZE[kind]);
  if (jobs !== undefined || most < 2) return Math.min(jobs ?? 1, most);
  const worthwhile = Math.floor(totalSize(files) / BYTES_PER_THREAD[kind]);
  return Math.min(most, worthwhile, (await import("node:os")).availableParallelism(), MAX_AUTOMATIC_THREADS);
}

/**
 * Runs a task, and returns for each list the results of its pieces, in order. The pieces do not depend on the number
 * of threads, so neither does the output. Each result passes through `keep` as soon as it is there.
 */
export async function runTask<Setup, Result>(
  task: Task<Setup, Result>,
  setup: NoInfer<Setup>,
  workload: Workload,
  { jobs, onProgress }: ThreadSettings,
  keep: (result: Result) => Result = (result) => result,
): Promise<Result[][]> {
  const results = workload.lists.map((): Result[] => []);
  const pieces = piecesOf(workload);
  if (pieces.length === 0) return results;
  const taken = new Uint8Array(new SharedArrayBuffer(pieces.length));
  const assignment = { task: task.name, setup, pieces, taken, first: 0 };
  const finished: Finished<Result>[] = [];
  const workers: Worker[] = [];
  try {
    onProgress?.(0, pieces.length);
    const threads = await threadCount(workload, jobs);
    const shared = threads > 1 && task.share ? await task.share(setup) : setup;
    for (let thread = 1; thread < threads; thread++) {
      const { startWorker } = await import("./start-worker.js");
      const first = Math.floor((thread * pieces.length) / threads);
      workers.push(startWorker({ ...assignment, setup: shared, first }, threads > 2));
    }
    let ownShare: Promise<void> | undefined;
    await new Promise<void>((resolve, reject) => {
      const deliver = (piece: Finished<Result>) => {
        finished.push({ ...piece, result: keep(piece.result) });
        if (finished.length < pieces.length) onProgress?.(finished.length, pieces.length);
        else resolve();
      };
      for (const worker of workers) worker.on("message", deliver).on("error", reject);
      ownShare = work(task, assignment, deliver).catch(reject);
    });
    // Until it ends it holds the setup, and a caller that awaits job after job would never let it end.
    await ownShare;
  } finally {
    for (const worker of workers) void worker.terminate();
    onProgress?.(pieces.length, pieces.length);
  }
  for (const { list, result } of finished.sort((a, b) => a.index - b.index)) results[list]?.push(result);
  return results;
}

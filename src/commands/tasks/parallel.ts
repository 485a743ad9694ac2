import type { Worker } from "node:worker_threads";
import { type ContainedFile, totalSize } from "../inputs/contents.js";
import type { Options } from "../job/options.js";
import { loadTask, type Piece, type ResultOf, type SetupOf, type TaskName } from "./registry.js";

/** Each thread holds a copy of the scene, so more of them would cost more memory than they save time. */
const MAX_AUTOMATIC_THREADS = 4;
/** A thread has to start, and compile the code again, before it is of any use. */
const BYTES_PER_THREAD = { class: 24 * 2 ** 20, source: 4 * 2 ** 20 };
const PIECE_SIZE = { class: 128, source: 16 };

/** What a worker is given. The threads share `taken`, which has a flag for each piece. */
interface Assignment<Name extends TaskName> {
  readonly task: Name;
  readonly setup: SetupOf<Name>;
  readonly pieces: readonly Piece[];
  readonly taken: Uint8Array;
  /** Threads start far apart, so that each has its own neighbouring files, which need the same classes. */
  readonly first: number;
}

interface Finished<Name extends TaskName> {
  readonly index: number;
  readonly list: number;
  readonly result: ResultOf<Name>;
}

/** The files that a task works on, in as many lists as it keeps apart. */
interface Workload {
  readonly kind: "class" | "source";
  readonly lists: readonly (readonly ContainedFile[])[];
}

/** Takes pieces until none is left. Every thread runs this, the main one too. */
export async function work<Name extends TaskName>(
  { task, setup, pieces, taken, first }: Assignment<Name>,
  deliver: (finished: Finished<Name>) => void,
): Promise<void> {
  const run = (await loadTask(task))(setup);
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
 * of threads, so neither does the output.
 */
export async function runTask<Name extends TaskName>(
  task: Name,
  setup: SetupOf<Name>,
  workload: Workload,
  { jobs, onProgress }: Options,
): Promise<ResultOf<Name>[][]> {
  const results = workload.lists.map((): ResultOf<Name>[] => []);
  const pieces = piecesOf(workload);
  if (pieces.length === 0) return results;
  const assignment = { task, setup, pieces, taken: new Uint8Array(new SharedArrayBuffer(pieces.length)), first: 0 };
  const finished: Finished<Name>[] = [];
  const workers: Worker[] = [];
  try {
    onProgress?.(0, pieces.length);
    const threads = await threadCount(workload, jobs);
    for (let thread = 1; thread < threads; thread++) {
      const { Worker } = await import("node:worker_threads");
      const workerData = { ...assignment, first: Math.floor((thread * pieces.length) / threads) };
      workers.push(new Worker(new URL("worker.js", import.meta.url), { workerData, execArgv: [] }));
    }
    await new Promise<void>((resolve, reject) => {
      const deliver = (piece: Finished<Name>) => {
        if (finished.push(piece) < pieces.length) onProgress?.(finished.length, pieces.length);
        else resolve();
      };
      for (const worker of workers) worker.on("message", deliver).on("error", reject);
      work(assignment, deliver).catch(reject);
    });
  } finally {
    for (const worker of workers) void worker.terminate();
    onProgress?.(pieces.length, pieces.length);
  }
  for (const { list, result } of finished.sort((a, b) => a.index - b.index)) results[list]?.push(result);
  return results;
}

/** The options without their callback, which cannot be sent to a worker. */
export function sendable<T extends Options>(options: T): T {
  return { ...options, onProgress: undefined };
}

export function itemsOf<T>(lists: readonly (readonly T[])[], { list, start, end }: Piece): T[] {
  return lists[list]?.slice(start, end) ?? [];
}

/** A run of items in one of the lists that a task works on. */
export interface Piece {
  readonly list: number;
  readonly start: number;
  readonly end: number;
}

/** Work that threads can share. A worker knows it by its name: see worker.ts. */
export interface Task<Setup, Result> {
  readonly name: string;
  /** Gives a function that takes a setup of plain data, and returns one that does one piece. */
  load(): Promise<(setup: Setup) => (piece: Piece) => Result>;
  /** Gives a setup that does the same in a worker, and takes less room there. */
  readonly share?: (setup: Setup) => Promise<unknown>;
}

export function task<Setup, Result>(
  name: string,
  load: Task<Setup, Result>["load"],
  share?: NoInfer<Task<Setup, Result>["share"]>,
): Task<Setup, Result> {
  return { name, load, share };
}

export function itemsOf<T>(lists: readonly (readonly T[])[], { list, start, end }: Piece): T[] {
  return lists[list]?.slice(start, end) ?? [];
}

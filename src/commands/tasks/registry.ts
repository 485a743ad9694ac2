import type { editClasses } from "./edit-classes.js";
import type { extractClasses } from "./extract-classes.js";
import type { extractSources } from "./extract-sources.js";
import type { insertIntoSources } from "./insert-sources.js";
import type { stripSources } from "./strip-sources.js";

/** Work that threads can share. Each takes a setup of plain data, and returns a function that does one piece. */
interface Tasks {
  extractClasses: typeof extractClasses;
  extractSources: typeof extractSources;
  editClasses: typeof editClasses;
  stripSources: typeof stripSources;
  insertIntoSources: typeof insertIntoSources;
}

export type TaskName = keyof Tasks;
export type SetupOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type ResultOf<Name extends TaskName> = ReturnType<ReturnType<Tasks[Name]>>;

type Task<Name extends TaskName> = (setup: SetupOf<Name>) => (piece: Piece) => ResultOf<Name>;

/** A run of items in one of the lists that a task works on. */
export interface Piece {
  readonly list: number;
  readonly start: number;
  readonly end: number;
}

const LOADERS: { [Name in TaskName]: () => Promise<Task<Name>> } = {
  extractClasses: async () => (await import("./extract-classes.js")).extractClasses,
  extractSources: async () => (await import("./extract-sources.js")).extractSources,
  stripSources: async () => (await import("./strip-sources.js")).stripSources,
  editClasses: async () => (await import("./edit-classes.js")).editClasses,
  insertIntoSources: async () => (await import("./insert-sources.js")).insertIntoSources,
};

export function loadTask<Name extends TaskName>(name: Name): Promise<Task<Name>> {
  return LOADERS[name]();
}

import { readdirSync, statSync } from "node:fs";

/** Whether a path is a file or a folder. One that cannot be examined, for whatever reason, is neither. */
export function kindOfPath(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return "folder";
    return stats?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

/** Sorted, and empty for a folder that cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

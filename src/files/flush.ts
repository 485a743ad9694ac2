import fs from "node:fs";
import { systemErrorAt } from "./input.js";
import { IS_WINDOWS, systemPath } from "./names.js";

const FLUSHES_AT_ONCE = 16;
/** A folder may be closed to readers, and some file systems cannot flush. */
const UNFLUSHABLE = ["EACCES", "EPERM", "EINVAL", "ENOTSUP", "EBUSY"];

/** Many at once share the disk's round trips. Each item is a path, and its name in errors. */
async function flushEach(items: readonly (readonly [string, string])[], method: "sync" | "datasync"): Promise<void> {
  const queue = items.values();
  const work = async () => {
    for (const [path, name] of queue) {
      try {
        const file = await fs.promises.open(systemPath(path), IS_WINDOWS ? "r+" : "r");
        await file[method]().finally(() => file.close());
      } catch (error) {
        const { code = "" } = error as NodeJS.ErrnoException;
        if (!UNFLUSHABLE.includes(code)) throw systemErrorAt("write", name, error);
      }
    }
  };
  await Promise.all(Array.from({ length: FLUSHES_AT_ONCE }, work));
}

/** Waits until the contents of files are on the disk. */
export function flushFiles(files: readonly (readonly [path: string, name: string])[]): Promise<void> {
  return flushEach(files, "datasync");
}

/** Waits until the names in folders are on the disk. Windows has no way to ask for that. */
export function flushFolders(folders: readonly string[]): Promise<void> {
  return flushEach(IS_WINDOWS ? [] : [...new Set(folders)].map((folder) => [folder, folder]), "sync");
}

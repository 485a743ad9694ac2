// The files that hold outputs until they are renamed into place.

import fs from "node:fs";
import path from "node:path";
import { statOf, systemErrorAt } from "./input.js";

const TEMPORARY_NAME = /^\.jaif-(\d+)-\w+\.tmp$/;
/** No run holds a temporary file this long, so its process number has gone to another program. */
const LONGEST_WRITE_MS = 10 * 60 * 1000;
const FLUSHES_AT_ONCE = 16;
/** A file may be read-only, and some file systems cannot flush. */
const UNFLUSHABLE = ["EACCES", "EPERM", "EINVAL", "ENOTSUP"];

export function temporaryIn(folder: string): string {
  return path.join(folder, `.jaif-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

export function isTemporary(name: string): boolean {
  return TEMPORARY_NAME.test(name);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isAbandoned(file: string, pid: number): boolean {
  const age = Date.now() - (statOf(file)?.mtimeMs ?? 0);
  // In a container, the run that was killed may well have had this run's number.
  return pid === process.pid ? age > process.uptime() * 1000 : age > LONGEST_WRITE_MS || !isRunning(pid);
}

/** Clears a folder of the temporary files of runs that were killed. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder).filter(isTemporary)) {
      const file = path.join(folder, name);
      if (isAbandoned(file, Number(TEMPORARY_NAME.exec(name)?.[1]))) fs.rmSync(file, { force: true });
    }
  } catch {
    // Tidying is no reason to fail. If the folder must be written to, the write reports what is wrong with it.
  }
}

/** Waits until temporary files are on the disk. Many at once share the disk's round trips. */
export async function flush(targetsByTemporary: ReadonlyMap<string, string>): Promise<void> {
  const queue = targetsByTemporary.entries();
  const work = async () => {
    for (const [temporary, target] of queue) {
      try {
        const file = await fs.promises.open(temporary, "r+");
        await file.datasync().finally(() => file.close());
      } catch (error) {
        const { code = "" } = error as NodeJS.ErrnoException;
        if (!UNFLUSHABLE.includes(code)) throw systemErrorAt("write", target, error);
      }
    }
  };
  await Promise.all(Array.from({ length: FLUSHES_AT_ONCE }, work));
}

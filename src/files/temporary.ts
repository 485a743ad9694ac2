// The files that hold outputs until they are renamed into place.

import fs from "node:fs";
import path from "node:path";
import { statOf } from "./input.js";
import { systemPath } from "./names.js";

const TEMPORARY_NAME = /^\.jaif-(\d+)-\w+\.tmp$/;
/** No run holds a temporary file this long, so its process number has gone to another program. */
const LONGEST_WRITE_MS = 10 * 60 * 1000;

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

/** One that cannot be removed now is left to the next run. */
export function removeTemporary(file: string): void {
  try {
    fs.unlinkSync(systemPath(file));
  } catch {}
}

/** Clears a folder of the temporary files of runs that were killed. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of fs.readdirSync(systemPath(folder)).filter(isTemporary)) {
      const file = path.join(folder, name);
      if (isAbandoned(file, Number(TEMPORARY_NAME.exec(name)?.[1]))) removeTemporary(file);
    }
  } catch {
    // Tidying is no reason to fail. If the folder must be written to, the write reports what is wrong with it.
  }
}

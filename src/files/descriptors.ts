// Files that are already open, such as standard output. Opening `/dev/stdout` anew would lose its place in the file
// and whether it appends, and fails for a socket.

import fs from "node:fs";
import path from "node:path";
import { IS_WINDOWS, systemPath } from "./names.js";
import { identityOf, linkTargetOf } from "./paths.js";

const MOST_LINKS = 40;
const CHUNK_BYTES = 2 ** 20;

/** The number of the descriptor that a name such as `/dev/fd/3` stands for, itself or through symbolic links. */
export function descriptorNamed(name: string): number | undefined {
  if (IS_WINDOWS) return undefined;
  try {
    for (let links = 0, file = name; links < MOST_LINKS; links++) {
      const number = path.basename(file);
      if (/^\d+$/.test(number) && identityOf(path.dirname(file)) === identityOf("/dev/fd")) return Number(number);
      if (!fs.lstatSync(systemPath(file), { throwIfNoEntry: false })?.isSymbolicLink()) break;
      file = linkTargetOf(file);
    }
  } catch {
    // What is wrong with the name is reported when it is opened.
  }
  return undefined;
}

/** Waits where a descriptor that another program made non-blocking is not ready. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += whenReady(() => fs.writeSync(descriptor, bytes, at));
}

/** Returns nothing as soon as there are more than `limit` bytes. */
export function readAll(descriptor: number, limit: number): Buffer | undefined {
  const scratch = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limit; ) {
    const length = whenReady(() => fs.readSync(descriptor, scratch));
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(scratch.subarray(0, length)));
    total += length;
  }
  return undefined;
}

/** Whether a write failed because its reader has gone away, as `head` does. */
export function isClosedPipe(error: unknown): boolean {
  return ["EPIPE", "EOF", "ECONNRESET"].includes((error as NodeJS.ErrnoException).code ?? "");
}

// V8 trusts a code cache: one from another build of Node, or with one wrong byte, can crash the process. So a cache file
// holds a stamp of the runtime, the bundle that it was made from, and V8's data twice. Comparing all that takes a
// millisecond, where merely loading one of Node's modules with a checksum takes five.

import fs from "node:fs";

const CHUNK_BYTES = 64 * 1024;

/** The options that Node was started with, which may set V8's flags. */
export function nodeOptions(): string {
  return [process.env.NODE_OPTIONS ?? "", ...process.execArgv].join(" ").trim();
}

/** The size of the executable tells apart two builds of one release, such as the official one and Alpine's. */
export function runtimeStamp(): string {
  const { version, versions, platform, arch, execPath } = process;
  return `${JSON.stringify([version, versions.v8, platform, arch, fs.statSync(execPath).size, nodeOptions()])}\n`;
}

export function cacheFileOf(bundle: Buffer, data: Buffer): Buffer {
  return Buffer.concat([Buffer.from(runtimeStamp()), bundle, data, data]);
}

/** Whether the next bytes of an open file are these. */
function continuesWith(descriptor: number, expected: Buffer): boolean {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let start = 0; start < expected.length; start += CHUNK_BYTES) {
    const part = expected.subarray(start, start + CHUNK_BYTES);
    if (!part.equals(chunk.subarray(0, fs.readSync(descriptor, chunk, 0, part.length, null)))) return false;
  }
  return true;
}

/** V8's data, if the file is whole and was made from this bundle on this runtime. Never throws. */
export function readCache(
  file: string,
  bundle: Buffer,
  isTrusted: (stats: fs.Stats) => boolean = () => true,
): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    const stats = fs.fstatSync(descriptor);
    const stamp = Buffer.from(runtimeStamp());
    const size = (stats.size - stamp.length - bundle.length) / 2;
    if (!isTrusted(stats) || size <= 0 || !Number.isInteger(size)) return undefined;
    if (!continuesWith(descriptor, stamp) || !continuesWith(descriptor, bundle)) return undefined;
    const data = Buffer.allocUnsafe(size);
    return fs.readSync(descriptor, data) === size && continuesWith(descriptor, data) ? data : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

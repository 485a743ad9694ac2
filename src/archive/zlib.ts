import type * as Zlib from "node:zlib";

let loaded: typeof Zlib | undefined;

/** Loads with all of Node's streams, which a run that opens no archive should not pay for. */
function zlib(): typeof Zlib {
  loaded ??= require("node:zlib") as typeof Zlib;
  return loaded;
}

/** Never produces much more than `size` bytes, and returns nothing for bad data. */
export function inflate(data: Buffer, size: number): Buffer | undefined {
  const { constants, inflateRawSync } = zlib();
  try {
    // One spare byte lets zlib finish in a single chunk, which saves a copy.
    return inflateRawSync(data, { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}

export function deflate(bytes: Uint8Array): Buffer {
  return zlib().deflateRawSync(bytes);
}

export function crc32(bytes: Uint8Array): number {
  if (zlib().crc32) return zlib().crc32(bytes);
  // Before Node 20.15, a gzip trailer is the only way to zlib's checksum.
  const gzipped = zlib().gzipSync(bytes, { level: 0 });
  return gzipped.readUInt32LE(gzipped.length - 8);
}

import type * as Zlib from "node:zlib";

let loaded: typeof Zlib | undefined;

/** Loads with all of Node's streams, which a run that opens no archive should not pay for. */
function zlib(): typeof Zlib {
  loaded ??= require("node:zlib") as typeof Zlib;
  return loaded;
}

/** Raw deflated data, with the size and checksum that it should have once inflated. */
export interface Deflated {
  readonly data: Buffer;
  readonly size: number;
  readonly crc: number;
}

const GZIP_HEADER = Buffer.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

/** Inflates all in one call, as the members of a gzip file. Returns nothing if any is bad. */
export function inflateAll(parts: readonly Deflated[]): Buffer[] | undefined {
  const members = parts.flatMap(({ data, size, crc }) => {
    const trailer = Buffer.allocUnsafe(8);
    trailer.writeUInt32LE(size, trailer.writeUInt32LE(crc));
    return [GZIP_HEADER, data, trailer];
  });
  const total = parts.reduce((sum, { size }) => sum + size, 0);
  const all = inflate(Buffer.concat(members), total, "gunzipSync");
  if (all?.length !== total) return undefined;
  let end = 0;
  return parts.map(({ size }) => {
    end += size;
    return all.subarray(end - size, end);
  });
}

/** Never produces much more than `size` bytes, and returns nothing for bad data. */
export function inflate(
  data: Buffer,
  size: number,
  method: "inflateRawSync" | "gunzipSync" = "inflateRawSync",
): Buffer | undefined {
  const { constants, [method]: run } = zlib();
  try {
    // One spare byte lets zlib finish in a single chunk, which saves a copy.
    return run(data, { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 });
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

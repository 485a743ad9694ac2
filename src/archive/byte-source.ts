import { closeSync, openSync, readSync, statSync } from "node:fs";
import { asBuffer } from "../classfile/structure/byte-reader.js";
import { systemPath } from "../files/names.js";

/** Bytes that are read piece by piece, so that finding one class does not mean loading a whole archive. */
export interface ByteSource {
  readonly size: number;
  /** Returns fewer bytes than asked for when the source ends first. */
  read(start: number, length: number): Buffer;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const buffer = asBuffer(bytes);
  return { size: buffer.length, read: (start, length) => buffer.subarray(start, start + length) };
}

/** Keeps no file open between reads, so there is nothing to close. */
export function fileSource(path: string): ByteSource {
  const { size } = statSync(systemPath(path));
  const read = (start: number, length: number) => {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - start)));
    if (buffer.length === 0) return buffer;
    const descriptor = openSync(systemPath(path), "r");
    try {
      return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, start));
    } finally {
      closeSync(descriptor);
    }
  };
  return { size, read };
}

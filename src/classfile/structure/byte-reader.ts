import { InputError } from "../../support/diagnostic.js";

/** A view of the same memory with `Buffer`'s methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads big-endian numbers from one stretch of a class file, and refuses to leave it. */
export class ByteReader {
  constructor(
    readonly bytes: Buffer,
    readonly file: string,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  error(message: string, byte = this.position): InputError {
    return InputError.at({ file: this.file, byte }, `damaged class file: ${message}`);
  }

  /** Moves past `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.position;
    if (length < 0 || length > this.end - start) {
      throw this.error(this.end === this.bytes.length ? "it ends too early" : "an attribute ends too early");
    }
    this.position = start + length;
    return start;
  }

  u1(): number {
    return this.bytes[this.skip(1)] ?? 0;
  }

  u2(): number {
    const start = this.skip(2);
    return ((this.bytes[start] ?? 0) << 8) | (this.bytes[start + 1] ?? 0);
  }

  u4(): number {
    return this.s4() >>> 0;
  }

  s2(): number {
    return (this.u2() << 16) >> 16;
  }

  s4(): number {
    return (this.u2() << 16) | this.u2();
  }

  /** Reads a table whose length, unless given, is the next two bytes. */
  list<T>(readItem: () => T, length = this.u2()): T[] {
    const items = new Array<T>(length);
    for (let index = 0; index < length; index++) items[index] = readItem();
    return items;
  }
}

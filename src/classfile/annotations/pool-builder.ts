import { Refusal } from "../../support/refusal.js";
import { asBuffer } from "../structure/byte-reader.js";
import type { ClassFile } from "../structure/class-file.js";
import { Tag } from "../structure/constant-pool.js";
import { encodeModifiedUtf8 } from "../structure/modified-utf8.js";

const MAX_CONSTANTS = 0xffff;
const MAX_TEXT_BYTES = 0xffff;
const NUMBER_SIZES: Readonly<Record<number, number>> = {
  [Tag.Integer]: 4,
  [Tag.Float]: 4,
  [Tag.Long]: 8,
  [Tag.Double]: 8,
};

/** Appends to a constant pool, using the constants that are already there. A constant is its bytes, as Latin-1. */
export class PoolBuilder {
  /** The new `constant_pool_count`. */
  count: number;
  private readonly added: string[] = [];
  private knownIndexes?: Map<string, number>;

  constructor(private readonly classFile: ClassFile) {
    this.count = classFile.pool.starts.length;
  }

  get addedBytes(): Buffer {
    return Buffer.from(this.added.join(""), "latin1");
  }

  utf8(text: string): number {
    const encoded = /^[ -~]*$/.test(text) ? text : encodeModifiedUtf8(text).toString("latin1");
    const { length } = encoded;
    if (length > MAX_TEXT_BYTES) {
      throw new Refusal(`a class file cannot hold a string of more than ${MAX_TEXT_BYTES} bytes`);
    }
    return this.indexOf(String.fromCharCode(Tag.Utf8, length >> 8, length & 0xff) + encoded, 1);
  }

  number(tag: number, write: (bytes: Buffer) => void): number {
    const bytes = Buffer.alloc(NUMBER_SIZES[tag] ?? 0);
    write(bytes);
    return this.indexOf(String.fromCharCode(tag, ...bytes), bytes.length / 4);
  }

  /** Takes back the constants that `write` added if it throws. */
  allOrNothing<T>(write: () => T): T {
    const { count } = this;
    const { length } = this.added;
    try {
      return write();
    } catch (error) {
      for (const constant of this.added.splice(length)) this.indexes.delete(constant);
      this.count = count;
      throw error;
    }
  }

  private indexOf(constant: string, slots: number): number {
    const known = this.indexes.get(constant);
    if (known !== undefined) return known;
    const index = this.count;
    if (index + slots > MAX_CONSTANTS) throw new Refusal("the class's constant pool is full");
    this.count += slots;
    this.added.push(constant);
    this.indexes.set(constant, index);
    return index;
  }

  private get indexes(): Map<string, number> {
    if (this.knownIndexes) return this.knownIndexes;
    const { pool } = this.classFile;
    const bytes = asBuffer(this.classFile.bytes);
    const text = bytes.toString("latin1", 0, pool.end);
    this.knownIndexes = new Map();
    for (let index = pool.starts.length - 1; index > 0; index--) {
      const start = pool.starts[index] ?? 0;
      const tag = pool.tagOf(index) ?? 0;
      const size = tag === Tag.Utf8 ? 2 + bytes.readUInt16BE(start + 1) : NUMBER_SIZES[tag];
      if (size) this.knownIndexes.set(text.slice(start, start + 1 + size), index);
    }
    return this.knownIndexes;
  }
}

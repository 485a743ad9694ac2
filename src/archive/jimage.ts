import { LIMITS } from "../support/limits.js";
import { obtain } from "../support/maps.js";
import type { ByteSource } from "./byte-source.js";
import { withOwnStrings } from "./shared-strings.js";
import { inflate } from "./zlib.js";

const MAGIC = 0xcafedada;
const HEADER_SIZE = 28;
const PAGE_SIZE = 0x8000;
const HASH_PRIME = 0x01000193;

/** The attributes of a location, by their number. Those up to `EXTENSION` are offsets of strings. */
const [MODULE, PARENT, BASE, EXTENSION, OFFSET, COMPRESSED_SIZE, SIZE] = [1, 2, 3, 4, 5, 6, 7];
/** Each layer of compression starts with a header, which names its method. */
const COMPRESSION = { magic: 0xcafefafa, size: 29, method: 20 };
const LONGEST_STRING = 0x10000;
const ZLIB_HEADER_SIZE = 2;

/**
 * A JDK's `lib/modules`: a perfect hash table from names like `/java.base/java/lang/String.class` to resources.
 * A lookup reads only the few pages that it needs. The file is in the byte order of the machine that runs it.
 */
export class JImage {
  private readonly isLittleEndian: boolean;
  private readonly slots: number;
  private readonly locationsStart: number;
  private readonly stringsStart: number;
  private readonly resourcesStart: number;
  /** The parts of the index that have been read, by their start. A lookup makes many tiny reads. */
  private readonly pages = new Map<number, Buffer>();
  private readonly modulesByPackage = new Map<string, string[]>();

  constructor(private readonly source: ByteSource) {
    const header = this.read(0, HEADER_SIZE);
    this.isLittleEndian = header.readUInt32LE(0) === MAGIC;
    this.slots = this.int(header, 0) >>> 0 === MAGIC ? this.int(header, 16) : 0;
    this.locationsStart = HEADER_SIZE + 8 * this.slots;
    this.stringsStart = this.locationsStart + this.int(header, 20);
    this.resourcesStart = this.stringsStart + this.int(header, 24);
  }

  /** `path` is like `java/lang/String.class`. */
  find(path: string): Buffer | undefined {
    const packageName = path.slice(0, Math.max(path.lastIndexOf("/"), 0)).replaceAll("/", ".");
    for (const module of this.modulesOf(packageName)) {
      const bytes = this.resource(`/${module}/${path}`);
      if (bytes) return bytes;
    }
    return undefined;
  }

  /** `/packages/NAME` holds a pair of numbers for each module: flags, and the offset of the module's name. */
  private modulesOf(packageName: string): string[] {
    return obtain(this.modulesByPackage, packageName, () => {
      const pairs = this.resource(`/packages/${packageName}`) ?? Buffer.alloc(0);
      return Array.from({ length: pairs.length >> 3 }, (_, pair) => this.string(this.int(pairs, 8 * pair + 4)));
    });
  }

  private resource(name: string): Buffer | undefined {
    if (this.slots <= 0) return undefined;
    const tableItem = (index: number) => this.int(this.read(HEADER_SIZE + 4 * index, 4), 0);
    const redirect = tableItem(hash(name, HASH_PRIME) % this.slots);
    if (redirect === 0) return undefined;
    const location = this.location(
      tableItem(this.slots + (redirect < 0 ? -1 - redirect : hash(name, redirect) % this.slots)),
    );
    const number = (attribute: number) => location[attribute] ?? 0;
    const part = (attribute: number, before: string, after: string) =>
      number(attribute) ? `${before}${this.string(number(attribute))}${after}` : "";
    if (part(MODULE, "/", "/") + part(PARENT, "", "/") + part(BASE, "", "") + part(EXTENSION, ".", "") !== name) {
      return undefined;
    }
    if (number(SIZE) > LIMITS.entryBytes) return undefined;
    const stored = this.source.read(this.resourcesStart + number(OFFSET), number(COMPRESSED_SIZE) || number(SIZE));
    return number(COMPRESSED_SIZE) ? this.expanded(stored, name, number(SIZE)) : stored;
  }

  private expanded(bytes: Buffer, name: string, size: number): Buffer | undefined {
    if (bytes.length < COMPRESSION.size || this.int(bytes, 0) >>> 0 !== COMPRESSION.magic) return bytes;
    const body = bytes.subarray(COMPRESSION.size);
    const method = this.string(this.int(bytes, COMPRESSION.method));
    if (method === "compact-cp") return withOwnStrings(body, name, (offset) => this.string(offset, "latin1"));
    const inflated = method === "zip" ? inflate(body.subarray(ZLIB_HEADER_SIZE), size + COMPRESSION.size) : undefined;
    return inflated && this.expanded(inflated, name, size);
  }

  /** Each attribute is a byte with its number and length, then a big-endian value. */
  private location(offset: number): number[] {
    const bytes = this.read(this.locationsStart + offset, 9 * SIZE);
    const attributes: number[] = [];
    for (let at = 0; (bytes[at] ?? 0) >> 3 !== 0; ) {
      const head = bytes[at++] ?? 0;
      let value = 0;
      for (let left = head & 7; left >= 0; left--) value = value * 256 + (bytes[at++] ?? 0);
      attributes[head >> 3] = value;
    }
    return attributes;
  }

  private string(offset: number, encoding: BufferEncoding = "utf8"): string {
    const start = this.read(this.stringsStart + offset, 512);
    const bytes = start.includes(0) ? start : this.read(this.stringsStart + offset, LONGEST_STRING);
    return bytes.toString(encoding, 0, bytes.indexOf(0));
  }

  /** Pads with zeros, so that a damaged image finds nothing instead of failing. */
  private read(start: number, length: number): Buffer {
    const from = Math.max(start, 0);
    const offset = from % PAGE_SIZE;
    const page = () => obtain(this.pages, from - offset, () => this.source.read(from - offset, PAGE_SIZE));
    const bytes =
      offset + length > PAGE_SIZE ? this.source.read(from, length) : page().subarray(offset, offset + length);
    return bytes.length === length ? bytes : Buffer.concat([bytes], length);
  }

  private int(bytes: Buffer, at: number): number {
    return this.isLittleEndian ? bytes.readInt32LE(at) : bytes.readInt32BE(at);
  }
}

function hash(name: string, seed: number): number {
  let value = seed;
  for (const byte of Buffer.from(name)) value = Math.imul(value, HASH_PRIME) ^ byte;
  return value & 0x7fffffff;
}

import { nameOfBytes } from "../files/names.js";
import { InputError, unlessBadInput } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { type ByteSource, memorySource } from "./byte-source.js";
import { ReadAhead } from "./read-ahead.js";
import {
  CENTRAL,
  DEFLATED,
  END32,
  END64,
  LOCAL,
  LOCATOR64,
  readField,
  SEE_ZIP64,
  STORED,
  sizeFields,
} from "./zip-format.js";
import { crc32, type Deflated, inflate } from "./zlib.js";

export interface ArchiveEntry {
  /** As stored, so not to be trusted as a path. A folder's name ends in a slash. */
  readonly name: string;
  /** Once inflated. */
  readonly size: number;
  readonly compressedSize: number;
  /** Where its local header is in the file. */
  readonly start: number;
  /** Where its record is within the central directory. */
  readonly recordStart: number;
  readonly recordEnd: number;
}

/** Where the parts of a zip file are, counted from the start of the file. */
interface Layout {
  readonly directoryStart: number;
  /** Where the end records start. */
  readonly directoryEnd: number;
  /** Where the last end record starts, which is after `directoryEnd` in a zip64 file. */
  readonly endStart: number;
  /** The bytes in front that stored offsets do not count, such as a jmod's header or a launch script. */
  readonly prefix: number;
}

/** A zip file of any kind: jar, war, aar or jmod. */
export class Archive {
  readonly layout: Layout;
  readonly directory: Buffer;
  /** In the order of the central directory. */
  readonly entries: readonly ArchiveEntry[];
  private readonly ahead: ReadAhead<ArchiveEntry>;

  /** `file` names the archive in errors. */
  constructor(
    readonly source: ByteSource,
    readonly file: string,
  ) {
    if (source.size > LIMITS.archiveBytes) {
      throw InputError.at({ file }, `larger than the limit of ${LIMITS.archiveBytes} bytes for an archive`);
    }
    this.layout = this.findLayout();
    this.directory = source.read(this.layout.directoryStart, this.layout.directoryEnd - this.layout.directoryStart);
    this.entries = this.readEntries();
    this.ahead = new ReadAhead(this.entries, (entry) => unlessBadInput(() => this.deflatedOf(entry)));
  }

  /** Names an entry in messages: `lib.jar!/shop/Cart.class`. */
  fileOf(entry: ArchiveEntry): string {
    return `${this.file}!/${entry.name}`;
  }

  /** The entry's contents, inflated and checked. */
  read(entry: ArchiveEntry): Buffer {
    const refuse = (message: string) => InputError.at({ file: this.fileOf(entry) }, message);
    const method = this.methodOf(entry);
    if (this.directory.readUInt16LE(entry.recordStart + CENTRAL.flags) & 1) throw refuse("the entry is encrypted");
    if (method !== STORED && method !== DEFLATED) throw refuse(`compression method ${method} is not supported`);
    if (entry.size > LIMITS.entryBytes) {
      throw refuse(`larger than the limit of ${LIMITS.entryBytes} bytes for an archive entry`);
    }
    const bytes =
      method === STORED ? this.dataOf(entry) : (this.ahead.take(entry) ?? inflate(this.dataOf(entry), entry.size));
    if (bytes?.length !== entry.size || crc32(bytes) !== this.crcOf(entry)) {
      throw refuse("damaged archive entry: its contents do not match their size and checksum");
    }
    return bytes;
  }

  /** Where the entry's data is, after its local header. */
  dataStart(entry: ArchiveEntry): number {
    const header = this.source.read(entry.start, LOCAL.size);
    if (header.length === LOCAL.size && header.readUInt32LE(0) === LOCAL.signature) {
      const lengths = header.readUInt16LE(LOCAL.nameLength) + header.readUInt16LE(LOCAL.extraLength);
      const start = entry.start + LOCAL.size + lengths;
      if (start + entry.compressedSize <= this.layout.directoryStart) return start;
    }
    throw InputError.at({ file: this.fileOf(entry) }, "damaged archive entry: it is not where the archive says");
  }

  damaged(problem: string, byte: number): InputError {
    return InputError.at({ file: this.file, byte }, `damaged archive: ${problem}`);
  }

  private methodOf({ recordStart }: ArchiveEntry): number {
    return this.directory.readUInt16LE(recordStart + CENTRAL.method);
  }

  private crcOf({ recordStart }: ArchiveEntry): number {
    return this.directory.readUInt32LE(recordStart + CENTRAL.crc);
  }

  private dataOf(entry: ArchiveEntry): Buffer {
    return this.source.read(this.dataStart(entry), entry.compressedSize);
  }

  private deflatedOf(entry: ArchiveEntry): Deflated | undefined {
    if (this.methodOf(entry) !== DEFLATED) return undefined;
    return { data: this.dataOf(entry), size: entry.size, crc: this.crcOf(entry) };
  }

  private findLayout(): Layout {
    const tailStart = Math.max(0, this.source.size - (END64.size + LOCATOR64.size + END32.size + 0xffff));
    const tail = this.source.read(tailStart, this.source.size - tailStart);
    let candidate: number | undefined;
    // A comment may hold the signature too, so go on until a record describes a directory that is really there.
    for (let at = tail.length - END32.size; at >= 0; at--) {
      if (tail[at] !== 0x50 || tail.readUInt32LE(at) !== END32.signature) continue;
      candidate ??= tailStart + at;
      const layout = this.layoutFrom(tail, at, tailStart);
      if (layout) return layout;
    }
    if (candidate !== undefined) throw this.damaged("its list of entries is not where it says", candidate);
    throw InputError.at({ file: this.file }, "not a zip archive, or one that was cut short");
  }

  /** The zip64 end record is just before its locator, unless it has a sector of further data. */
  private zip64EndBefore(tail: Buffer, end32: number, tailStart: number): number | undefined {
    const locator = end32 - LOCATOR64.size;
    if (locator < 0 || tail.readUInt32LE(locator) !== LOCATOR64.signature) return undefined;
    const stated = readField(tail, { position: locator + LOCATOR64.endOffset, width: 8 }) - tailStart;
    const isThere = (at: number) => at >= 0 && at + END64.size <= locator && tail.readUInt32LE(at) === END64.signature;
    return [locator - END64.size, stated].find(isThere);
  }

  /** Whether a local header ends here. */
  private isEntryData(start: number): boolean {
    const from = Math.max(0, start - LOCAL.size - 2 * 0xffff);
    const before = this.source.read(from, start - from);
    for (let at = before.length - LOCAL.size; at >= 0; at--) {
      const lengths = before.readUInt16LE(at + LOCAL.nameLength) + before.readUInt16LE(at + LOCAL.extraLength);
      if (before.readUInt32LE(at) === LOCAL.signature && at + LOCAL.size + lengths === before.length) return true;
    }
    return false;
  }

  private layoutFrom(tail: Buffer, at: number, tailStart: number): Layout | undefined {
    const at64 = this.zip64EndBefore(tail, at, tailStart);
    const [record, start, width] = at64 !== undefined ? ([END64, at64, 8] as const) : ([END32, at, 4] as const);
    const size = readField(tail, { position: start + record.directorySize, width });
    const directoryEnd = tailStart + start;
    const directoryStart = directoryEnd - size;
    const prefix = directoryStart - readField(tail, { position: start + record.directoryOffset, width });
    const end = at + END32.size + tail.readUInt16LE(at + END32.commentLength);
    // An archive that is stored inside a damaged one must not pass for one with a launch script.
    if (prefix < 0 || (prefix > 0 && (holdsRecords(tail.subarray(end)) || this.isEntryData(prefix)))) return undefined;
    const isThere =
      size === 0
        ? end === tail.length && tail.readUInt16LE(at + END32.count) === 0
        : this.source.read(directoryStart, 4).readUInt32LE(0) === CENTRAL.signature;
    return isThere ? { directoryStart, directoryEnd, endStart: tailStart + at, prefix } : undefined;
  }

  /** The stored count is not used: old tools let it wrap at 65,536. */
  private readEntries(): ArchiveEntry[] {
    const { directory, layout } = this;
    const entries: ArchiveEntry[] = [];
    for (let at = 0; at < directory.length; ) {
      const damaged = () => this.damaged("malformed list of entries", layout.directoryStart + at);
      if (at + CENTRAL.size > directory.length || directory.readUInt32LE(at) !== CENTRAL.signature) throw damaged();
      if (entries.length === LIMITS.archiveEntries) {
        throw InputError.at({ file: this.file }, `more than the limit of ${LIMITS.archiveEntries} entries`);
      }
      const nameEnd = at + CENTRAL.size + directory.readUInt16LE(at + CENTRAL.nameLength);
      const recordEnd =
        nameEnd + directory.readUInt16LE(at + CENTRAL.extraLength) + directory.readUInt16LE(at + CENTRAL.commentLength);
      if (recordEnd > directory.length) throw damaged();
      let size = directory.readUInt32LE(at + CENTRAL.inflatedSize);
      let compressedSize = directory.readUInt32LE(at + CENTRAL.compressedSize);
      let offset = directory.readUInt32LE(at + CENTRAL.localOffset);
      if (size === SEE_ZIP64 || compressedSize === SEE_ZIP64 || offset === SEE_ZIP64) {
        const record = directory.subarray(at, recordEnd);
        [size = 0, compressedSize = 0, offset = 0] = sizeFields(record, CENTRAL).map((f) => readField(record, f));
      }
      let name = directory.toString("utf8", at + CENTRAL.size, nameEnd);
      if (name.includes("\ufffd")) name = nameOfBytes(directory.subarray(at + CENTRAL.size, nameEnd));
      entries.push({ name, size, compressedSize, start: layout.prefix + offset, recordStart: at, recordEnd });
      at = recordEnd;
    }
    return entries;
  }
}

function holdsRecords(bytes: Buffer): boolean {
  const signatures: number[] = [LOCAL.signature, CENTRAL.signature, END32.signature];
  return bytes.some((_, at) => at + 4 <= bytes.length && signatures.includes(bytes.readUInt32LE(at)));
}

export function parseArchive(bytes: Uint8Array, file: string): Archive {
  return new Archive(memorySource(bytes), file);
}

import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import type { Archive, ArchiveEntry } from "./archive.js";
import type { ArchiveContents } from "./archive-classes.js";
import { isSigned, signatureRemoval } from "./jar-signature.js";
import { CENTRAL, END32, END64, LOCAL, LOCATOR64, SEE_ZIP64, STORED, sizeFields, writeField } from "./zip-format.js";
import { crc32, deflate } from "./zlib.js";

/** The new contents of entries; an entry that maps to nothing is removed. */
type EntryChanges = ReadonlyMap<ArchiveEntry, Uint8Array | undefined>;

/** The flag that says that the sizes and checksum follow the data. */
const HAS_DATA_DESCRIPTOR = 0x08;

/**
 * The archive with some entries replaced, its own or those of archives nested in it; nothing when none of them is.
 * A signed jar that would change is refused, unless its signature is to be removed.
 */
export function rewriteContents(
  { archive, nested }: ArchiveContents,
  replacements: ReadonlyMap<ArchiveEntry, Uint8Array>,
  options: { readonly removeSignature: boolean },
): Uint8Array | undefined {
  const changes = new Map<ArchiveEntry, Uint8Array | undefined>();
  for (const entry of archive.entries) {
    const library = nested.get(entry);
    const bytes = library ? rewriteContents(library, replacements, options) : replacements.get(entry);
    if (bytes) changes.set(entry, bytes);
  }
  if (changes.size === 0) return undefined;
  if (!isSigned(archive)) return rewriteArchive(archive, changes);
  if (options.removeSignature) return rewriteArchive(archive, new Map([...changes, ...signatureRemoval(archive)]));
  const reason = "the jar is signed, and changing its classes would break the signature";
  throw InputError.at({ file: archive.file }, `${reason}; give --remove-signature to write it unsigned`);
}

/** Copies everything else as it is. A replaced entry keeps its place, time, mode, extra fields and method. */
function rewriteArchive(archive: Archive, changes: EntryChanges): Uint8Array {
  const { source, layout } = archive;
  const inFileOrder = archive.entries.toSorted((a, b) => a.start - b.start);
  const directory = Buffer.from(archive.directory);
  const recordOf = (entry: ArchiveEntry) => directory.subarray(entry.recordStart, entry.recordEnd);
  const parts = [source.read(0, inFileOrder[0]?.start ?? 0)];
  let position = parts[0]?.length ?? 0;
  for (const [index, entry] of inFileOrder.entries()) {
    const end = inFileOrder[index + 1]?.start ?? layout.directoryStart;
    if (archive.dataStart(entry) + entry.compressedSize > end) throw archive.damaged("entries overlap", entry.start);
    const record = recordOf(entry);
    const bytes = changes.get(entry);
    if (!bytes && changes.has(entry)) continue;
    const part = bytes ? replaced(archive, entry, record, bytes) : source.read(entry.start, end - entry.start);
    for (const field of sizeFields(record, CENTRAL).slice(2)) writeField(record, field, position - layout.prefix);
    parts.push(part);
    position += part.length;
    if (position > LIMITS.archiveBytes) {
      throw InputError.at({ file: archive.file }, `would grow past the limit of ${LIMITS.archiveBytes} bytes`);
    }
  }
  const records = archive.entries.filter((entry) => changes.get(entry) || !changes.has(entry)).map(recordOf);
  const newDirectory = Buffer.concat(records);
  const end = endRecords(archive, records.length, position - layout.prefix, newDirectory.length);
  return Buffer.concat([...parts, newDirectory, end]);
}

/** Returns the local header and data, and brings the central record up to date. */
function replaced(archive: Archive, entry: ArchiveEntry, record: Buffer, bytes: Uint8Array): Buffer {
  const data = record.readUInt16LE(CENTRAL.method) === STORED ? bytes : deflate(bytes);
  const header = Buffer.from(archive.source.read(entry.start, archive.dataStart(entry) - entry.start));
  const checksum = crc32(bytes);
  for (const [target, layout] of [[header, LOCAL] as const, [record, CENTRAL] as const]) {
    target.writeUInt16LE(target.readUInt16LE(layout.flags) & ~HAS_DATA_DESCRIPTOR, layout.flags);
    target.writeUInt32LE(checksum, layout.crc);
    for (const [index, field] of sizeFields(target, layout).slice(0, 2).entries()) {
      writeField(target, field, index === 0 ? bytes.length : data.length);
    }
  }
  return Buffer.concat([header, data]);
}

function endRecords({ source, layout }: Archive, count: number, offset: number, size: number): Buffer {
  const bytes = Buffer.from(source.read(layout.directoryEnd, source.size - layout.directoryEnd));
  const end = bytes.subarray(layout.endStart - layout.directoryEnd);
  const isZip64 = end.length < bytes.length;
  if (isZip64) {
    const set = (position: number, value: number) => writeField(bytes, { position, width: 8 }, value);
    set(END64.diskCount, count);
    set(END64.count, count);
    set(END64.directorySize, size);
    set(END64.directoryOffset, offset);
    set(bytes.length - end.length - LOCATOR64.size + LOCATOR64.endOffset, offset + size);
  }
  for (const position of [END32.diskCount, END32.count]) {
    if (!isZip64 || end.readUInt16LE(position) !== 0xffff) end.writeUInt16LE(count & 0xffff, position);
  }
  for (const [position, value] of [[END32.directorySize, size] as const, [END32.directoryOffset, offset] as const]) {
    if (end.readUInt32LE(position) !== SEE_ZIP64) end.writeUInt32LE(value, position);
  }
  return bytes;
}

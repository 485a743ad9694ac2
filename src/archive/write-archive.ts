import { CENTRAL, DEFLATED, END32, LOCAL } from "./zip-format.js";
import { crc32, deflate } from "./zlib.js";

const VERSION = 20;
const NAMES_IN_UTF_8 = 0x800;
/** 1 February 1980 in MS-DOS's form, which no time zone takes out of range. */
const FIXED_DATE = (2 << 5) | 1;

/** A new zip of the files in their order, with nothing in it that differs from run to run. */
export function writeArchive(files: Iterable<readonly [name: string, content: Uint8Array]>): Buffer {
  const [parts, records]: [Buffer[], Buffer[]] = [[], []];
  let position = 0;
  for (const [path, content] of files) {
    const [name, data, checksum] = [Buffer.from(path), deflate(content), crc32(content)];
    const headerOf = (layout: typeof LOCAL | typeof CENTRAL) => {
      const header = Buffer.concat([Buffer.alloc(layout.size), name]);
      header.writeUInt32LE(layout.signature, 0);
      // Both records have the version that is needed before their flags, and the method, time and date after them.
      for (const [index, value] of [VERSION, NAMES_IN_UTF_8, DEFLATED, 0, FIXED_DATE].entries()) {
        header.writeUInt16LE(value, layout.flags + 2 * (index - 1));
      }
      header.writeUInt32LE(checksum, layout.crc);
      header.writeUInt32LE(data.length, layout.compressedSize);
      header.writeUInt32LE(content.length, layout.inflatedSize);
      header.writeUInt16LE(name.length, layout.nameLength);
      return header;
    };
    const [local, record] = [headerOf(LOCAL), headerOf(CENTRAL)];
    record.writeUInt16LE(VERSION, 4);
    record.writeUInt32LE(position, CENTRAL.localOffset);
    parts.push(local, data);
    records.push(record);
    position += local.length + data.length;
  }
  const [directory, end] = [Buffer.concat(records), Buffer.alloc(END32.size)];
  end.writeUInt32LE(END32.signature, 0);
  // Java's readers count the records themselves when this has wrapped.
  for (const field of [END32.diskCount, END32.count]) end.writeUInt16LE(records.length & 0xffff, field);
  end.writeUInt32LE(directory.length, END32.directorySize);
  end.writeUInt32LE(position, END32.directoryOffset);
  return Buffer.concat([...parts, directory, end]);
}

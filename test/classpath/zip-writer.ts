import { deflateRawSync } from "node:zlib";
import { crc32 } from "../../src/archive/zlib.js";

/** Little-endian numbers, each given with its width in bytes. */
function pack(...fields: [width: number, value: number][]) {
  const parts = fields.map(([width, value]) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt(value));
    return bytes.subarray(0, width);
  });
  return Buffer.concat(parts);
}

const ALL_ONES = 0xffffffff;

/**
 * Writes the kinds of zip file that the `jar` tool does not. Every entry has a time, a mode, an extra field and a
 * comment; those with `stored` in their name are not compressed. `claimedSize` replaces each inflated size.
 */
export function zipOf(files, { zip64 = false, prefix = "", descriptors = false, claimedSize = undefined } = {}) {
  const locals = [];
  const records = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const isStored = path.includes("stored");
    const data = isStored ? bytes : deflateRawSync(bytes, { level: 1 });
    const size = claimedSize ?? bytes.length;
    const sizes = pack([4, crc32(bytes)], [4, zip64 ? ALL_ONES : data.length], [4, zip64 ? ALL_ONES : size]);
    const trails = descriptors && !isStored;
    const common = pack([2, 45], [2, trails ? 0x808 : 0x800], [2, isStored ? 0 : 8], [4, 0x5a214800 + records.length]);
    const extra = (...values) =>
      Buffer.concat([
        pack([2, 0xcafe], [2, 2], [2, 7]),
        zip64 ? pack([2, 1], [2, 8 * values.length], ...values.map((value) => [8, value])) : Buffer.alloc(0),
      ]);
    const [localExtra, centralExtra] = [extra(size, data.length), extra(size, data.length, offset)];
    const local = Buffer.concat([
      ...[pack([4, 0x04034b50]), common, trails ? Buffer.alloc(12) : sizes],
      ...[pack([2, name.length], [2, localExtra.length]), name, localExtra, data],
      ...(trails ? [pack([4, 0x08074b50]), sizes] : []),
    ]);
    const lengths = pack([2, name.length], [2, centralExtra.length], [2, 4], [4, 0]);
    const place = pack([4, 0o100755 * 0x10000], [4, zip64 ? ALL_ONES : offset]);
    const start = pack([4, 0x02014b50], [2, 0x031e]);
    records.push(Buffer.concat([start, common, sizes, lengths, place, name, centralExtra, Buffer.from("note")]));
    locals.push(local);
    offset += local.length;
  }
  const directory = Buffer.concat(records);
  const [count, size] = [records.length, directory.length];
  const end64 = pack(
    [4, 0x06064b50],
    [8, 44],
    [2, 45],
    [2, 45],
    [8, 0],
    [8, count],
    [8, count],
    [8, size],
    [8, offset],
  );
  const locator = pack([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]);
  const comment = Buffer.from("made for a test");
  const totals = zip64 ? Buffer.alloc(12, 0xff) : pack([2, count], [2, count], [4, size], [4, offset]);
  const end = [...(zip64 ? [end64, locator] : []), pack([4, 0x06054b50], [4, 0]), totals, pack([2, comment.length])];
  return Buffer.concat([Buffer.from(prefix), ...locals, directory, ...end, comment]);
}

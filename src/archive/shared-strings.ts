// `jlink --compress=1` moves the texts of constant pools into the image's table of strings.

import { ByteReader } from "../classfile/structure/byte-reader.js";
import { Tag } from "../classfile/structure/constant-pool.js";

const SHARED_STRING = 23;
/** A descriptor with a bare `L` for each class, and then a package and a name for each. */
const SHARED_DESCRIPTOR = 25;
const MAGIC_AND_VERSION_SIZE = 8;
/** The bytes that follow each of the other tags. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** With its top bit set, the first byte has the number's size in the next two bits. Otherwise it has four bytes. */
function readNumber(reader: ByteReader): number {
  const first = reader.u1();
  const isShort = first >= 0x80;
  let value = isShort ? first & 0x1f : first;
  for (let left = isShort ? (first >> 5) & 3 : 4; left > 1; left--) value = value * 256 + reader.u1();
  return value;
}

/** The class file as it was. `stringAt` gives the bytes of a shared string, as Latin-1. */
export function withOwnStrings(bytes: Buffer, file: string, stringAt: (offset: number) => string): Buffer {
  const reader = new ByteReader(bytes, file);
  const nextString = () => stringAt(readNumber(reader));
  const nextDescriptor = () => {
    const outline = nextString();
    // The size of the list that follows, which the outline implies.
    readNumber(reader);
    return outline.replaceAll("L", () => `L${nextString().replace(/.$/s, "$&/")}${nextString()}`);
  };
  reader.skip(MAGIC_AND_VERSION_SIZE);
  const parts: Buffer[] = [];
  let copied = 0;
  for (let index = 1, count = reader.u2(); index < count; index++) {
    const start = reader.position;
    const tag = reader.u1();
    if (tag === SHARED_STRING || tag === SHARED_DESCRIPTOR) {
      const text = Buffer.from(tag === SHARED_STRING ? nextString() : nextDescriptor(), "latin1");
      parts.push(bytes.subarray(copied, start), Buffer.of(Tag.Utf8, text.length >> 8, text.length), text);
      copied = reader.position;
    } else {
      reader.skip(tag === Tag.Utf8 ? reader.u2() : (SIZES[tag] ?? 0));
      if (tag === Tag.Long || tag === Tag.Double) index++;
    }
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

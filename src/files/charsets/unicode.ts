import { type Charset, canonicalCharset, escaped, REPLACEMENT } from "./charset.js";

const wellFormed = (text: string) => text.replace(/\p{Surrogate}/gu, escaped);

export const UTF_8: Charset = {
  name: "UTF-8",
  decode: (bytes) => bytes.toString("utf8"),
  encode: (text) => Buffer.from(wellFormed(text), "utf8"),
};

/** A charset of units of two or four bytes, given how it reads and writes them in little-endian order. */
function unitCharsets(width: 2 | 4, decode: Charset["decode"], encode: (text: string) => Buffer): [Charset, Charset] {
  const inOrder = (order: string, arrange: (bytes: Buffer) => Buffer): Charset => ({
    name: `UTF-${8 * width}${order}`,
    decode(bytes) {
      const spare = bytes.length % width;
      return decode(arrange(bytes.subarray(0, bytes.length - spare))) + (spare ? REPLACEMENT : "");
    },
    encode: (text) => arrange(encode(text)),
  });
  const swapped = (bytes: Buffer) => (width === 2 ? Buffer.from(bytes).swap16() : Buffer.from(bytes).swap32());
  return [inOrder("LE", (bytes) => bytes), inOrder("BE", swapped)];
}

export const [UTF_16LE, UTF_16BE] = unitCharsets(
  2,
  (bytes) => bytes.toString("utf16le"),
  (text) => Buffer.from(text, "utf16le"),
);

export const [UTF_32LE, UTF_32BE] = unitCharsets(
  4,
  (bytes) =>
    Array.from({ length: bytes.length / 4 }, (_, index) => {
      const code = bytes.readUInt32LE(4 * index);
      return code > 0x10ffff ? REPLACEMENT : String.fromCodePoint(code);
    }).join(""),
  (text) => {
    const bytes = Buffer.alloc(4 * text.length);
    let end = 0;
    for (const character of text) end = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, end);
    return bytes.subarray(0, end);
  },
);

export function cesu8(iconv: typeof import("iconv-lite")): Charset {
  return canonicalCharset(
    "CESU-8",
    (bytes) => iconv.decode(bytes, "cesu8", { stripBOM: false }),
    (text) => iconv.encode(wellFormed(text), "cesu8"),
  );
}

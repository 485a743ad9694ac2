import { type Charset, escaped } from "./charset.js";

/** Bytes 0x80 to 0x9f. The five that Java leaves without a meaning stand for themselves. */
const EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function byteOf(character: string): string {
  if (EXTRAS.includes(character)) return String.fromCharCode(0x80 + EXTRAS.indexOf(character));
  return character >= "\xa0" && character <= "\xff" ? character : escaped(character);
}

/** Windows-1252 with a character for every byte, so that a file in an unknown encoding at least keeps its bytes. */
export const EIGHT_BIT: Charset = {
  name: "windows-1252",
  decode: (bytes) =>
    bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => EXTRAS.charAt(byte.charCodeAt(0) - 0x80)),
  encode: (text) => Buffer.from(text.replace(/[^\0-\x7f]/g, byteOf), "latin1"),
};

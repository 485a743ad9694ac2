import { type Charset, canonicalCharset, escaped, REPLACEMENT } from "./charset.js";
import type { TableCharset } from "./table-charset.js";

/** The sets of characters, by what follows the escape byte that selects each (RFC 1468, and Java's katakana). */
const [ASCII, ROMAN, KATAKANA, KANJI, OLD_KANJI] = ["(B", "(J", "(I", "$B", "$@"];
const ROMAN_CHARACTERS: Readonly<Record<string, string>> = { "\\": "\u00a5", "~": "\u203e" };
const ESCAPE = "\x1b";

const withTopBits = (bytes: string, bit: 0 | 0x80) =>
  String.fromCharCode(...Array.from(bytes, (byte) => (byte.charCodeAt(0) & 0x7f) | bit));

/** It has the characters of EUC-JP, with escape sequences in the place of the top bits. */
export function iso2022Jp(eucJp: TableCharset): Charset {
  const decodeRun = (run: string) => {
    const [set, bytes] = [run.slice(0, 2), run.slice(2)];
    if (/[\x80-\xff]/.test(bytes)) return REPLACEMENT;
    if (set === ASCII) return bytes;
    if (set === ROMAN) return bytes.replace(/[\\~]/g, (byte) => ROMAN_CHARACTERS[byte] ?? byte);
    if (set === KATAKANA) return bytes.replace(/./gs, (byte) => eucJp.characterOf(`\x8e${withTopBits(byte, 0x80)}`));
    if (set !== KANJI && set !== OLD_KANJI) return REPLACEMENT;
    return bytes.replace(/..?/gs, (pair) => eucJp.characterOf(withTopBits(pair, 0x80)));
  };
  const encodeCharacter = (character: string): [set: string, bytes: string] => {
    if (character < "\x80") return [ASCII, character === ESCAPE ? escaped(character) : character];
    const roman = Object.keys(ROMAN_CHARACTERS).find((byte) => ROMAN_CHARACTERS[byte] === character);
    if (roman) return [ROMAN, roman];
    const sequence = eucJp.sequenceOf(character);
    if (sequence?.length !== 2) return [ASCII, escaped(character)];
    return sequence[0] === "\x8e" ? [KATAKANA, withTopBits(sequence.slice(1), 0)] : [KANJI, withTopBits(sequence, 0)];
  };
  const encode = (text: string) => {
    let current = ASCII;
    const parts = [...Array.from(text, encodeCharacter), [ASCII, ""] as const].map(([set, bytes]) => {
      const shift = set === current ? "" : ESCAPE + set;
      current = set;
      return shift + bytes;
    });
    return Buffer.from(parts.join(""), "latin1");
  };
  const decode = (bytes: Buffer) => (ASCII + bytes.toString("latin1")).split(ESCAPE).map(decodeRun).join("");
  return canonicalCharset("ISO-2022-JP", decode, encode);
}

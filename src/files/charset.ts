import { InputError } from "../support/diagnostic.js";
import { unicodeEscape } from "../support/escapes.js";

/** A character encoding. `decode` puts U+FFFD for bytes that mean nothing in it. */
export interface Charset {
  readonly name: string;
  decode(bytes: Buffer): string;
  /** Writes a character that the encoding lacks as `\uXXXX`. */
  encode(text: string): Buffer;
}

export const REPLACEMENT = "\ufffd";
const LONE_SURROGATE = /\p{Surrogate}/gu;
const NOT_ASCII = /[^\0-\x7f]/g;

export const UTF_8: Charset = {
  name: "UTF-8",
  decode: (bytes) => bytes.toString("utf8"),
  encode: (text) => Buffer.from(text.replace(LONE_SURROGATE, unicodeEscape), "utf8"),
};

export const UTF_16LE: Charset = {
  name: "UTF-16LE",
  decode: (bytes) => bytes.toString("utf16le") + (bytes.length % 2 ? REPLACEMENT : ""),
  encode: (text) => Buffer.from(text, "utf16le"),
};

export const UTF_16BE: Charset = {
  name: "UTF-16BE",
  decode(bytes) {
    const copy = Buffer.from(bytes);
    copy.subarray(0, copy.length - (copy.length % 2)).swap16();
    return UTF_16LE.decode(copy);
  },
  encode: (text) => UTF_16LE.encode(text).swap16(),
};

/** An encoding that extends ASCII with characters of one or two bytes. Its encoder is its decoder, turned round. */
function legacyCharset(name: string, decode: (bytes: Buffer) => string): Charset {
  let bytesOf: Map<string, string> | undefined;
  const invert = () => {
    const table = new Map<string, string>();
    const learn = (...bytes: number[]) => {
      const character = decode(Buffer.from(bytes));
      if (character.length !== 1 || character === REPLACEMENT) return false;
      if (!table.has(character)) table.set(character, String.fromCharCode(...bytes));
      return true;
    };
    for (let first = 0x80; first <= 0xff; first++) {
      if (!learn(first)) for (let second = 0x40; second <= 0xff; second++) learn(first, second);
    }
    return table;
  };
  const encodeCharacter = (character: string) => {
    bytesOf ??= invert();
    return bytesOf.get(character) ?? unicodeEscape(character);
  };
  return { name, decode, encode: (text) => Buffer.from(text.replace(NOT_ASCII, encodeCharacter), "latin1") };
}

/** Bytes 0x80 to 0x9f. Some versions of Node decode this encoding as Latin-1, so it is spelled out. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const WINDOWS_1252 = legacyCharset("windows-1252", (bytes) =>
  bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS.charAt(byte.charCodeAt(0) - 0x80)),
);
const LATIN_1 = legacyCharset("ISO-8859-1", (bytes) => bytes.toString("latin1"));
const ASCII = legacyCharset("US-ASCII", (bytes) => bytes.toString("latin1").replace(NOT_ASCII, REPLACEMENT));

/** By name in lower case, without punctuation. As in Java, UTF-16 with no mark is big-endian. */
const charsets = new Map(
  Object.entries({
    utf8: UTF_8,
    utf16: UTF_16BE,
    utf16be: UTF_16BE,
    utf16le: UTF_16LE,
    windows1252: WINDOWS_1252,
    cp1252: WINDOWS_1252,
    iso88591: LATIN_1,
    latin1: LATIN_1,
    usascii: ASCII,
    ascii: ASCII,
  }),
);

export function charsetNamed(name: string): Charset {
  const key = name.toLowerCase().replace(/[-_]/g, "");
  let charset = charsets.get(key);
  if (!charset) {
    try {
      // Java also knows names such as EUC_JP.
      const decoder = new TextDecoder(name.replaceAll("_", "-"));
      charset = legacyCharset(name, (bytes) => decoder.decode(bytes));
    } catch {
      throw InputError.at({}, `unknown encoding "${name}"; try UTF-8, UTF-16, windows-1252 or ISO-8859-1`);
    }
    charsets.set(key, charset);
  }
  return charset;
}

import { unicodeEscape } from "../../support/escapes.js";

/** A character encoding. `decode` puts U+FFFD for bytes that mean nothing in it. */
export interface Charset {
  readonly name: string;
  decode(bytes: Buffer): string;
  /**
   * Writes a character that the encoding lacks as `\uXXXX`. One that has several spellings is spelled as it is in
   * `original`, the bytes that the text is an edit of. Returns nothing if that cannot be done.
   */
  encode(text: string, original: Buffer): Buffer | undefined;
}

export const REPLACEMENT = "\ufffd";

export function escaped(character: string): string {
  return character.split("").map(unicodeEscape).join("");
}

/** A charset whose encoder knows one way to write each text, and so refuses a file that was written in another. */
export function canonicalCharset(name: string, decode: Charset["decode"], encode: (text: string) => Buffer): Charset {
  return {
    name,
    decode,
    encode: (text, original) => (encode(decode(original)).equals(original) ? encode(text) : undefined),
  };
}

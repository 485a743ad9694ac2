import { isUtf8 } from "node:buffer";
import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { charsetNamed } from "./charset.js";
import { type Charset, REPLACEMENT } from "./charsets/charset.js";
import { EIGHT_BIT } from "./charsets/eight-bit.js";
import { UTF_8, UTF_16BE, UTF_16LE, UTF_32BE, UTF_32LE } from "./charsets/unicode.js";
import { type InputFile, readBytes } from "./input.js";

const MARK = "\ufeff";

/** A decoded file, without its byte-order mark. */
interface TextFile {
  readonly bytes: Buffer;
  readonly text: string;
  /** The bytes of an edited text, in the file's encoding and with its mark. */
  encode(edited: string): Buffer;
}

/** A form of Unicode shows by its mark, or else by the zero bytes that come with each ASCII character. */
const SIGNS: readonly (readonly [start: RegExp, Charset])[] = [
  [/^efbbbf/, UTF_8],
  [/^(?:fffe|(?!00)..00)0000/, UTF_32LE],
  [/^0000(?:feff|00(?!00)..)/, UTF_32BE],
  [/^(?:fffe|(?!00)..00)/, UTF_16LE],
  [/^(?:feff|00(?!00)..)/, UTF_16BE],
];

function evidentCharset(bytes: Buffer): Charset | undefined {
  const start = bytes.toString("hex", 0, 4);
  return SIGNS.find(([sign]) => sign.test(start))?.[1];
}

/** U+FFFD stands for bytes that mean nothing, unless the file really holds that character. */
function firstInvalid(text: string, bytes: Buffer, charset: Charset): number | undefined {
  if (!text.includes(REPLACEMENT)) return undefined;
  const none = Buffer.alloc(0);
  const spelling = charset.encode(REPLACEMENT, none) ?? none;
  if (charset.decode(spelling) !== REPLACEMENT) return text.indexOf(REPLACEMENT);
  const again = charset.encode(text, none) ?? none;
  if (again.equals(bytes)) return undefined;
  const difference = again.findIndex((byte, index) => byte !== bytes[index]);
  return Math.max(charset.decode(bytes.subarray(0, difference)).length - 1, text.indexOf(REPLACEMENT));
}

function decode(file: string, bytes: Buffer, charset: Charset): TextFile {
  const whole = charset.decode(bytes);
  const invalid = firstInvalid(whole, bytes, charset);
  if (invalid !== undefined) {
    const line = whole.slice(0, invalid + 1).split(/\r\n?|\n/).length;
    const advice = "name the file's encoding with --encoding, as in --encoding windows-1252";
    throw InputError.at({ file, line }, `this line is not valid ${charset.name}; ${advice}`);
  }
  const mark = whole.startsWith(MARK) ? MARK : "";
  const text = whole.slice(mark.length);
  const encode = (edited: string) => {
    const encoded = edited === text ? bytes : charset.encode(mark + edited, bytes);
    if (encoded) return encoded;
    throw InputError.at({ file }, `cannot be written as ${charset.name} without changing bytes that were not edited`);
  };
  return { bytes, text, encode };
}

/** An accented Latin letter, or two other characters in a row, as UTF-8 has them. Windows-1252 text hardly does. */
const UTF_8_SIGN = /\xc3[\x80-\xbf]|(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}){2}/;

/**
 * Reads a JAIF, stub or argfile. These are UTF-8 whenever they can be, whatever the encoding of the sources. A stray
 * byte in UTF-8 is an error, since falling back would garble all the other letters.
 */
export function readText(file: InputFile, encoding?: string): TextFile {
  const bytes = readBytes(file, LIMITS.textBytes);
  const fallback = () => {
    if (encoding !== undefined) return charsetNamed(encoding);
    return UTF_8_SIGN.test(bytes.toString("latin1")) ? UTF_8 : EIGHT_BIT;
  };
  return decode(file.name, bytes, evidentCharset(bytes) ?? (isUtf8(bytes) ? UTF_8 : fallback()));
}

/** Reads a source, which is in `encoding` if that is given and the file does not show another. */
export function readSource({ name, content }: InputFile, encoding?: string): TextFile {
  const bytes = readBytes({ name, content }, LIMITS.textBytes);
  const named = typeof content === "string" || encoding === undefined ? undefined : charsetNamed(encoding);
  return decode(name, bytes, evidentCharset(bytes) ?? named ?? (isUtf8(bytes) ? UTF_8 : EIGHT_BIT));
}

import { isUtf8 } from "node:buffer";
import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { type Charset, charsetNamed, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252 } from "./charset.js";
import { type InputFile, readBytes } from "./input.js";

const MARK = "\ufeff";

/** A decoded file, without its byte-order mark. */
interface TextFile {
  readonly bytes: Buffer;
  readonly text: string;
  /** The bytes of an edited text, in the file's encoding and with its mark. */
  encode(edited: string): Buffer;
}

/** UTF-16 shows by its mark, or else by the zero byte that comes with each ASCII character. */
function evidentCharset(bytes: Buffer): Charset | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF_8;
  if (bytes.length < 2) return undefined;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return UTF_16LE;
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return UTF_16BE;
  return undefined;
}

function decode(file: string, bytes: Buffer, charset: Charset): TextFile {
  const whole = charset.decode(bytes);
  if (whole.includes(REPLACEMENT) && !charset.encode(whole).equals(bytes)) {
    const line = whole.slice(0, whole.indexOf(REPLACEMENT)).split(/\r\n?|\n/).length;
    const advice = "name the file's encoding with --encoding, as in --encoding windows-1252";
    throw InputError.at({ file, line }, `this line is not valid ${charset.name}; ${advice}`);
  }
  const mark = whole.startsWith(MARK) ? MARK : "";
  const text = whole.slice(mark.length);
  const encode = (edited: string) => {
    if (edited === text) return bytes;
    // Some East Asian encodings have two spellings for one character, and an edit must not swap them.
    if (charset !== UTF_8 && !charset.encode(whole).equals(bytes)) {
      throw InputError.at({ file }, `cannot be written as ${charset.name} without changing bytes that were not edited`);
    }
    return charset.encode(mark + edited);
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
    return UTF_8_SIGN.test(bytes.toString("latin1")) ? UTF_8 : WINDOWS_1252;
  };
  return decode(file.name, bytes, evidentCharset(bytes) ?? (isUtf8(bytes) ? UTF_8 : fallback()));
}

/** Reads a source, which is in `encoding` if that is given and the file does not show another. */
export function readSource({ name, content }: InputFile, encoding?: string): TextFile {
  if (typeof content === "string" || encoding === undefined) return readText({ name, content }, WINDOWS_1252.name);
  const bytes = readBytes({ name, content }, LIMITS.textBytes);
  return decode(name, bytes, evidentCharset(bytes) ?? charsetNamed(encoding));
}

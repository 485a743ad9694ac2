// A POSIX file name is any bytes. Here a byte that is not UTF-8 becomes a lone surrogate, U+DC80 to U+DCFF, so that a
// name stays a string and still leads back to its file. Every path goes through `systemPath` on its way to `fs`.

import { isUtf8 } from "node:buffer";

const STRAY_BYTE = /([\udc80-\udcff])/u;
const SURROGATES = 0xdc00;
const LONGEST_CHARACTER = 4;

export const IS_WINDOWS = process.platform === "win32";

export function nameOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = "";
  for (let at = 0; at < bytes.length; ) {
    const starts = Array.from({ length: LONGEST_CHARACTER }, (_, index) => bytes.subarray(at, at + index + 1));
    const character = starts.find((start) => isUtf8(start));
    name += character?.toString() ?? String.fromCharCode(SURROGATES + bytes.readUInt8(at));
    at += character?.length ?? 1;
  }
  return name;
}

export function bytesOfName(name: string): Buffer {
  const parts = name.split(STRAY_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - SURROGATES) : Buffer.from(part))),
  );
}

export function systemPath(name: string): string | Buffer {
  return !IS_WINDOWS && STRAY_BYTE.test(name) ? bytesOfName(name) : name;
}

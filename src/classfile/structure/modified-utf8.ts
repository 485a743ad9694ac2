// JVMS 4.4.7: U+0000 takes two bytes, and each half of a surrogate pair takes three.

/** Returns nothing when the bytes are malformed. */
export function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string | undefined {
  let position = start;
  while (position < end && (bytes[position] ?? 0) < 0x80) position++;
  let text = bytes.toString("latin1", start, position);
  while (position < end) {
    let unit = bytes[position++] ?? 0;
    if (unit >= 0x80) {
      if (unit < 0xc0 || unit >= 0xf0) return undefined;
      let following = unit < 0xe0 ? 1 : 2;
      for (unit &= 0x3f >> following; following > 0; following--) {
        const byte = bytes[position++] ?? 0;
        if (position > end || (byte & 0xc0) !== 0x80) return undefined;
        unit = (unit << 6) | (byte & 0x3f);
      }
    }
    text += String.fromCharCode(unit);
  }
  return text;
}

export function encodeModifiedUtf8(text: string): Buffer {
  const bytes = Buffer.allocUnsafe(text.length * 3);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0 && unit < 0x80) {
      bytes[length++] = unit;
      continue;
    }
    if (unit < 0x800) {
      bytes[length++] = 0xc0 | (unit >> 6);
    } else {
      bytes[length++] = 0xe0 | (unit >> 12);
      bytes[length++] = 0x80 | ((unit >> 6) & 0x3f);
    }
    bytes[length++] = 0x80 | (unit & 0x3f);
  }
  return bytes.subarray(0, length);
}

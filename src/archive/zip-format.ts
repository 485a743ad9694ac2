// The records of a zip file (PKWARE's APPNOTE, section 4.3): signatures, fixed sizes and offsets of fields.

export const LOCAL = {
  signature: 0x04034b50,
  size: 30,
  flags: 6,
  crc: 14,
  compressedSize: 18,
  inflatedSize: 22,
  nameLength: 26,
  extraLength: 28,
} as const;

export const CENTRAL = {
  signature: 0x02014b50,
  size: 46,
  flags: 8,
  method: 10,
  crc: 16,
  compressedSize: 20,
  inflatedSize: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  localOffset: 42,
} as const;

export const END32 = {
  signature: 0x06054b50,
  size: 22,
  diskCount: 8,
  count: 10,
  directorySize: 12,
  directoryOffset: 16,
  commentLength: 20,
} as const;

export const END64 = {
  signature: 0x06064b50,
  size: 56,
  diskCount: 24,
  count: 32,
  directorySize: 40,
  directoryOffset: 48,
} as const;

export const LOCATOR64 = { signature: 0x07064b50, size: 20, endOffset: 8 } as const;

export const STORED = 0;
export const DEFLATED = 8;

/** In a 32-bit field, says that the value is in the zip64 extra field or end record. */
export const SEE_ZIP64 = 0xffffffff;

interface NumberField {
  readonly position: number;
  readonly width: 4 | 8;
}

export function readField(bytes: Buffer, { position, width }: NumberField): number {
  return width === 4 ? bytes.readUInt32LE(position) : Number(bytes.readBigUInt64LE(position));
}

export function writeField(bytes: Buffer, { position, width }: NumberField, value: number): void {
  if (width === 4) bytes.writeUInt32LE(value, position);
  else bytes.writeBigUInt64LE(BigInt(value), position);
}

/** Where a header really keeps its inflated size, compressed size and, if it is central, local offset. */
export function sizeFields(header: Buffer, layout: typeof LOCAL | typeof CENTRAL): NumberField[] {
  const positions: number[] = [layout.inflatedSize, layout.compressedSize];
  if ("localOffset" in layout) positions.push(layout.localOffset);
  let extra: { position: number; end: number } | undefined;
  return positions.map((position) => {
    if (header.readUInt32LE(position) !== SEE_ZIP64) return { position, width: 4 };
    extra ??= zip64Extra(header, layout);
    if (!extra || extra.position + 8 > extra.end) return { position, width: 4 };
    extra.position += 8;
    return { position: extra.position - 8, width: 8 };
  });
}

function zip64Extra(header: Buffer, layout: typeof LOCAL | typeof CENTRAL) {
  let position = layout.size + header.readUInt16LE(layout.nameLength);
  const extrasEnd = position + header.readUInt16LE(layout.extraLength);
  while (position + 4 <= extrasEnd) {
    const end = Math.min(position + 4 + header.readUInt16LE(position + 2), extrasEnd);
    if (header.readUInt16LE(position) === 1) return { position: position + 4, end };
    position = end;
  }
  return undefined;
}

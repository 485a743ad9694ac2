import { countWhile } from "../../support/count-while.js";

interface Translation {
  readonly text: string;
  /** Maps an offset in the translated text back to the original. */
  originalOffset(offset: number): number;
}

/** Replaces `\uXXXX` escapes, which Java allows anywhere (JLS 3.3). Returns nothing when there are none. */
export function translateUnicodeEscapes(original: string): Translation | undefined {
  if (!original.includes("\\u")) return undefined;
  const positions: number[] = [];
  const shifts: number[] = [];
  let shift = 0;
  // A doubled backslash is matched first, so that its second half cannot start an escape.
  const text = original.replace(/\\\\|\\u+([0-9a-fA-F]{4})/g, (match, digits: string | undefined, offset: number) => {
    if (digits === undefined) return match;
    positions.push(offset - shift);
    shift += match.length - 1;
    shifts.push(shift);
    return String.fromCharCode(Number.parseInt(digits, 16));
  });
  const originalOffset = (offset: number): number => {
    const escapesBefore = countWhile(positions, (position) => position < offset);
    return offset + (shifts[escapesBefore - 1] ?? 0);
  };
  return positions.length === 0 ? undefined : { text, originalOffset };
}

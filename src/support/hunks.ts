import { structuredPatch } from "diff";

/** The hunks that turn one text into another. `offsets` are the numbers of lines that come before each text. */
export function hunksOf(before: string, after: string, [oldOffset, newOffset] = [0, 0]): string {
  const range = (start: number, lines: number) => `${lines === 0 ? start - 1 : start},${lines}`;
  return structuredPatch("", "", before, after, "", "", { context: 3 })
    .hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => {
      const ranges = `-${range(oldStart + oldOffset, oldLines)} +${range(newStart + newOffset, newLines)}`;
      return `@@ ${ranges} @@\n${lines.join("\n")}\n`;
    })
    .join("");
}

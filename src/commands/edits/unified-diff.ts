import path from "node:path";
import { structuredPatch } from "diff";
import { bytesOf, readBytes } from "../../files/input.js";
import { folderAround, identityOf } from "../../files/paths.js";
import type { Version } from "./edits.js";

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

/** A file's name as git writes it in a header. */
function headerName(side: "a" | "b", relative: string): string {
  const name = `${side}/${relative.replaceAll(path.sep, "/")}`;
  if (!/["\\\p{Cc}]/u.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
  return `"${name.replace(/["\\\p{Cc}]/gu, (character) => Array.from(Buffer.from(character), octal).join(""))}"`;
}

/**
 * A patch that `git apply` accepts. It compares bytes, so it holds for every encoding. Git refuses a path with `..` or
 * a symbolic link in it, so files have their real paths, from a folder that holds them all.
 */
export function diffOfVersions(versions: readonly Version[]): Buffer {
  const here = identityOf(".");
  const realPaths = versions.map(({ original }) => identityOf(original.name));
  const root = folderAround(here, realPaths);
  const advice = root === here ? "" : `Apply this patch in ${path.relative(here, root)}\n`;
  const parts = versions.flatMap(({ original, content = readBytes(original), kind }) => {
    const relative = path.relative(root, identityOf(original.name));
    const [a, b] = [headerName("a", relative), headerName("b", relative)];
    if (kind !== "source" && kind !== "jaif") return Buffer.from(`Binary files ${a} and ${b} differ\n`);
    const hunks = hunksOf(readBytes(original).toString("latin1"), bytesOf(content).toString("latin1"));
    return [Buffer.from(`--- ${a}\n+++ ${b}\n`), Buffer.from(hunks, "latin1")];
  });
  return Buffer.concat([Buffer.from(advice), ...parts]);
}

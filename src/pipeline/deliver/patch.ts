import path from "node:path";
import { bytesOf, readBytes } from "../../files/input.js";
import { bytesOfName } from "../../files/names.js";
import { folderAround, identityOf } from "../../files/paths.js";
import { fetched } from "../../files/spool.js";
import { hunksOf } from "../../support/hunks.js";
import type { Version } from "../apply/edits.js";

/** A file's name as git writes it in a header. */
function headerName(side: "a" | "b", relative: string): string {
  const name = `${side}/${relative.replaceAll(path.sep, "/")}`;
  if (!/["\\\p{Cc}\p{Surrogate}]/u.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
  return `"${name.replace(/["\\\p{Cc}\p{Surrogate}]/gu, (character) => Array.from(bytesOfName(character), octal).join(""))}"`;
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
    const hunks = hunksOf(readBytes(original).toString("latin1"), bytesOf(fetched(content)).toString("latin1"));
    return [Buffer.from(`--- ${a}\n+++ ${b}\n`), Buffer.from(hunks, "latin1")];
  });
  return Buffer.concat([Buffer.from(advice), ...parts]);
}

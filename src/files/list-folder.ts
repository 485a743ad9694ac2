import fs from "node:fs";
import { statOf, tryTo } from "./input.js";
import { nameOfBytes, systemPath } from "./names.js";
import { identityOf, joinPath, realPathOf } from "./paths.js";
import { isTemporary } from "./temporary.js";

export interface Listing {
  readonly files: string[];
  readonly folders: string[];
}

/** In the same order on every system. */
function entriesOf(folder: string): { name: string; kind: Pick<fs.Stats, "isFile" | "isDirectory"> | undefined }[] {
  const entries = fs.readdirSync(systemPath(folder), { withFileTypes: true });
  const followed = (name: string) => ({ name, kind: statOf(joinPath(folder, name)) });
  const named = entries.some(({ name }) => name.includes("\ufffd"))
    ? fs.readdirSync(systemPath(folder), "buffer").map(nameOfBytes).map(followed)
    : entries.map((entry) => (entry.isSymbolicLink() ? followed(entry.name) : { name: entry.name, kind: entry }));
  return named.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The names in a folder, sorted. There are none in a folder that cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(systemPath(folder), "buffer").map(nameOfBytes).sort();
  } catch {
    return [];
  }
}

/** Lists all that is under a folder. Follows links, but not round in a circle. */
export function listFolder(root: string, skippedFolder?: string): Listing {
  const listing: Listing = { files: [], folders: [] };
  const skipped = skippedFolder && identityOf(skippedFolder);
  const visit = (folder: string, ancestors: readonly string[]) => {
    const real = tryTo("read", folder, () => realPathOf(folder));
    if (ancestors.includes(real) || (real === skipped && folder !== root)) return;
    listing.folders.push(folder);
    for (const { name, kind } of tryTo("read", folder, () => entriesOf(folder))) {
      const child = joinPath(folder, name);
      if (kind?.isDirectory()) visit(child, [...ancestors, real]);
      else if (kind?.isFile() && !isTemporary(name)) listing.files.push(child);
    }
  };
  visit(root, []);
  return listing;
}

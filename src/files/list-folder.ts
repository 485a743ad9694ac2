import fs from "node:fs";
import path from "node:path";
import { statOf, tryTo } from "./input.js";
import { isTemporary } from "./temporary.js";

export interface Listing {
  readonly files: string[];
  readonly folders: string[];
}

/** Lists all that is under a folder, in the same order on every system. Follows links, but not round in a circle. */
export function listFolder(root: string, skippedFolder?: string): Listing {
  const listing: Listing = { files: [], folders: [] };
  const skipped = skippedFolder && statOf(skippedFolder) && fs.realpathSync.native(skippedFolder);
  const visit = (folder: string, ancestors: readonly string[]) => {
    const real = tryTo("read", folder, () => fs.realpathSync.native(folder));
    if (ancestors.includes(real) || (real === skipped && folder !== root)) return;
    listing.folders.push(folder);
    const entries = tryTo("read", folder, () => fs.readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const child = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statOf(child) : entry;
      if (kind?.isDirectory()) visit(child, [...ancestors, real]);
      else if (kind?.isFile() && !isTemporary(entry.name)) listing.files.push(child);
    }
  };
  visit(root, []);
  return listing;
}

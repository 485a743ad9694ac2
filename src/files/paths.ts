import fs from "node:fs";
import path from "node:path";
import { InputError } from "../support/diagnostic.js";

function leadsOutside(relative: string): boolean {
  return path.isAbsolute(relative) || path.normalize(relative).split(path.sep)[0] === "..";
}

/** The path of `relative` in `folder`. It may come from the contents of an input, so it must not lead outside. */
export function within(folder: string, relative: string): string {
  if (leadsOutside(relative) || relative.includes("\0")) {
    throw InputError.at({ file: relative }, `would be written outside ${folder}`);
  }
  return path.join(folder, relative);
}

/** The innermost folder that is `start` or above it, and holds all the files. */
export function folderAround(start: string, files: readonly string[]): string {
  let folder = path.resolve(start);
  for (const file of files) {
    while (leadsOutside(path.relative(folder, file)) && path.dirname(folder) !== folder) folder = path.dirname(folder);
  }
  return folder;
}

/** Equal for all the names of one file. */
export function identityOf(name: string): string {
  try {
    return fs.realpathSync.native(name);
  } catch {
    // A pipe or a class name has no real path, and a file that cannot be reached is reported when it is read.
    return name;
  }
}

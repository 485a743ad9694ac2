import fs from "node:fs";
import path from "node:path";
import { InputError } from "../support/diagnostic.js";
import { IS_WINDOWS, nameOfBytes, systemPath } from "./names.js";

/** A colon would name a drive, or a hidden stream of another file. */
const FORBIDDEN = IS_WINDOWS ? /[\0<>:"|?*]/ : /\0/;

function leadsOutside(relative: string): boolean {
  return path.isAbsolute(relative) || path.normalize(relative).split(path.sep)[0] === "..";
}

/** Unlike `path.join`, keeps each `..`: the system follows a symbolic link before the `..` that comes after it. */
export function joinPath(folder: string, relative: string): string {
  if (IS_WINDOWS || !`/${folder}/${relative}/`.includes("/../")) return path.join(folder, relative);
  return `${folder.replace(/\/+$/, "")}/${relative}`;
}

/** Unlike `path.resolve`, keeps each `..`. */
export function absolutePath(name: string, start: string): string {
  if (IS_WINDOWS) return path.resolve(start, name);
  return path.isAbsolute(name) ? name : joinPath(start, name);
}

/** The path of `relative` in `folder`. It may come from the contents of an input, so it must not lead outside. */
export function within(folder: string, relative: string): string {
  if (leadsOutside(relative)) throw InputError.at({ file: relative }, `would be written outside ${folder}`);
  if (FORBIDDEN.test(relative)) throw InputError.at({ file: relative }, "cannot write: no file can have this name");
  return joinPath(folder, path.normalize(relative));
}

/** The innermost folder that is `start` or above it, and holds all the files. */
export function folderAround(start: string, files: readonly string[]): string {
  let folder = path.resolve(start);
  for (const file of files) {
    while (leadsOutside(path.relative(folder, file)) && path.dirname(folder) !== folder) folder = path.dirname(folder);
  }
  return folder;
}

/** The absolute path of a file that exists, with no symbolic link in it. */
export function realPathOf(name: string): string {
  try {
    return nameOfBytes(fs.realpathSync.native(systemPath(name), "buffer"));
  } catch (error) {
    // Windows cannot name the files of some drives, such as those in memory.
    if (IS_WINDOWS && fs.existsSync(name)) return fs.realpathSync(name);
    throw error;
  }
}

/** Equal for all the ways to one entry of a folder. */
export function identityOf(name: string): string {
  try {
    return realPathOf(name);
  } catch {
    // A pipe or a class name has no real path, and a file that cannot be reached is reported when it is read.
    return name;
  }
}

/** Follows a symbolic link for one step. */
export function linkTargetOf(link: string): string {
  return absolutePath(nameOfBytes(fs.readlinkSync(systemPath(link), "buffer")), identityOf(path.dirname(link)));
}

// Code caches for a runtime other than the one that built the package. They are kept in the user's own folder, since
// the package may be read-only or shared. A cache is code, so none is used that another user could have written.

import fs from "node:fs";
import path from "node:path";
import { cacheFileOf, nodeOptions, readCache, runtimeStamp } from "./code-cache.js";

const MOST_FILES = 12;
/** What a debugger or preloaded code has seen is no sample of an ordinary run. */
const INSTRUMENTED = /(?:^|\s)(?:-r|--require|--import|--inspect)\b/;

function cacheFolder(): string | undefined {
  const { JAIF_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (JAIF_NO_CACHE) return undefined;
  const inHome = HOME && path.join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const parents = process.platform === "win32" ? [LOCALAPPDATA] : [XDG_CACHE_HOME, inHome];
  const parent = parents.find((folder) => folder && path.isAbsolute(folder));
  return parent && path.join(parent, "jaif");
}

/** Windows has no such owners, and guards a user's folder by its access list. */
function isOwn({ uid }: fs.Stats): boolean {
  return uid === (process.geteuid?.() ?? uid);
}

function isPrivate(stats: fs.Stats): boolean {
  return isOwn(stats) && (process.platform === "win32" || (stats.mode & 0o022) === 0);
}

/** The name only keeps caches apart. What a file holds decides whether it is used. */
function nameOf(job: string, bundle: Buffer): string {
  let hash = bundle.length;
  for (const byte of Buffer.from(runtimeStamp())) hash = Math.imul(hash, 31) + byte;
  return `${job}-${(hash >>> 0).toString(16)}.cache`;
}

export function readUserCache(job: string, bundle: Buffer): Buffer | undefined {
  const folder = cacheFolder();
  if (folder === undefined) return undefined;
  const isTrusted = (stats: fs.Stats) => isPrivate(stats) && isPrivate(fs.statSync(folder));
  return readCache(path.join(folder, nameOf(job, bundle)), bundle, isTrusted);
}

/** Makes a folder only inside one of the user's, so that `sudo` leaves nothing of root's in somebody's home. */
function makeOwnFolder(folder: string): boolean {
  if (fs.existsSync(folder)) return isOwn(fs.statSync(folder));
  const parent = path.dirname(folder);
  if (parent === folder || !makeOwnFolder(parent)) return false;
  fs.mkdirSync(folder, { mode: 0o700 });
  return true;
}

function removeOldest(folder: string): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const file = path.join(folder, name);
    return /\.cache(?:\.\d+)?$/.test(name) ? { file, time: fs.lstatSync(file).mtimeMs } : [];
  });
  for (const { file } of files.sort((a, b) => b.time - a.time).slice(MOST_FILES)) fs.unlinkSync(file);
}

/** Never throws: without a cache, the next run is only slower. */
export function saveUserCache(job: string, bundle: Buffer, makeData: () => Buffer): void {
  const folder = cacheFolder();
  if (folder === undefined || INSTRUMENTED.test(nodeOptions())) return;
  try {
    if (!makeOwnFolder(folder) || !isPrivate(fs.statSync(folder))) return;
    const file = path.join(folder, nameOf(job, bundle));
    const temporary = `${file}.${process.pid}`;
    try {
      fs.writeFileSync(temporary, cacheFileOf(bundle, makeData()), { flag: "wx", mode: 0o600 });
      fs.renameSync(temporary, file);
    } finally {
      if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    }
    removeOldest(folder);
  } catch {
    // The folder is read-only or full, or another run was tidying it.
  }
}

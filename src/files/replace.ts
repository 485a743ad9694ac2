// Replaces one file: its new content is written beside it, and then takes its name.

import fs from "node:fs";
import path from "node:path";
import { statOf } from "./input.js";
import { IS_WINDOWS, systemPath } from "./names.js";
import type { FileTarget } from "./targets.js";

/** A virus scanner, an indexer or an editor may hold a file for a moment, on Windows or on a drive that it shares. */
const LOCKED = ["EPERM", "EACCES", "EBUSY"];
const LONGEST_LOCK_MS = 5000;
const LOCK_RETRY_MS = 50;
const OWNER_MAY_WRITE = 0o200;

function succeeds(operation: () => void): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}

/** Only root may give a file away, but an owner may give it to any group of the owner's. Returns what is not kept. */
function takeOwner(file: string | Buffer, { uid, gid }: fs.Stats): string | undefined {
  const now = fs.statSync(file);
  if ((now.uid === uid && now.gid === gid) || succeeds(() => fs.chownSync(file, uid, gid))) return undefined;
  const hasGroup = now.gid === gid || succeeds(() => fs.chownSync(file, -1, gid));
  return [now.uid === uid ? [] : "owner", hasGroup ? [] : "group"].flat().join(" and ") || undefined;
}

/** Writes the temporary file, as like the target as it can be. Returns warnings of what the new file will lack. */
export function stage(temporary: string, { output, existing }: FileTarget, content: Buffer): string[] {
  const file = systemPath(temporary);
  const model = existing ?? ("original" in output ? statOf(output.original.name) : undefined);
  const mode = model?.isFile() ? model.mode : undefined;
  fs.writeFileSync(file, content, { flag: "wx", mode });
  const lost = model && (existing || output.isBackupOf) ? takeOwner(file, model) : undefined;
  // After the owner, whose change clears some bits. A file system without modes may refuse.
  if (mode !== undefined) succeeds(() => fs.chmodSync(file, mode));
  if (!existing) return [];
  const warnings = lost ? [`was replaced by a new file, which could not be given the same ${lost}`] : [];
  if (existing.nlink > 1) warnings.push("was replaced by a new file, so its other hard links keep the old content");
  return warnings;
}

/** A file that is mounted on its own, as into a container, cannot give up its name. */
function isMounted({ realPath, existing }: FileTarget): boolean {
  return !IS_WINDOWS && existing !== undefined && existing.dev !== statOf(path.dirname(realPath))?.dev;
}

export async function moveIntoPlace(temporary: string, target: FileTarget): Promise<void> {
  const [from, to] = [systemPath(temporary), systemPath(target.realPath)];
  const mode = target.existing?.mode ?? OWNER_MAY_WRITE;
  // Windows replaces no read-only file. The new one is read-only in its turn.
  const isReadOnly = IS_WINDOWS && !(mode & OWNER_MAY_WRITE);
  if (isReadOnly) fs.chmodSync(to, mode | OWNER_MAY_WRITE);
  for (let waited = 0; ; waited += LOCK_RETRY_MS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (code === "EBUSY" && isMounted(target)) {
        fs.writeFileSync(to, fs.readFileSync(from));
        return fs.unlinkSync(from);
      }
      if (!LOCKED.includes(code) || waited >= LONGEST_LOCK_MS) {
        if (isReadOnly) fs.chmodSync(to, mode);
        throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, LOCK_RETRY_MS));
    }
  }
}

import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../support/diagnostic.js";
import { isClosedPipe, writeAll } from "./descriptors.js";
import { flushFiles, flushFolders } from "./flush.js";
import { statOf, systemErrorAt, tryTo } from "./input.js";
import { systemPath } from "./names.js";
import { contentOf, hasTime, holds, type OutputFile, rewritesItsOriginal } from "./output.js";
import { moveIntoPlace, stage } from "./replace.js";
import { type FileTarget, reachedBy, type StreamTarget, targetsOf } from "./targets.js";
import { removeLeftovers, removeTemporary, temporaryIn } from "./temporary.js";

interface Staged extends FileTarget {
  readonly temporary: string;
}

/** The folders that outputs go into. */
class Folders {
  private readonly prepared = new Set<string>();
  /** Outermost first. */
  readonly made: string[] = [];

  prepare(folder: string): void {
    if (this.prepared.has(folder)) return;
    this.prepared.add(folder);
    const missing: string[] = [];
    for (let each = folder; !statOf(each) && path.dirname(each) !== each; each = path.dirname(each)) missing.push(each);
    this.made.push(...missing.reverse());
    fs.mkdirSync(systemPath(folder), { recursive: true });
    if (missing.length === 0) removeLeftovers(folder);
  }

  removeEmpty(): void {
    for (const folder of this.made.toReversed()) {
      try {
        fs.rmdirSync(systemPath(folder));
      } catch {
        // It has a file in it by now.
      }
    }
  }
}

function replacesInput({ output, existing }: FileTarget): boolean {
  return existing !== undefined && rewritesItsOriginal(output);
}

/** A reader that goes away is no failure, unless inputs are about to change: it may be getting the only record. */
function writeStream({ output, stream }: StreamTarget, mustArrive: boolean): void {
  try {
    if (typeof stream === "number") writeAll(stream, contentOf(output));
    else fs.writeFileSync(systemPath(stream), contentOf(output));
  } catch (error) {
    if (mustArrive || !isClosedPipe(error)) throw systemErrorAt("write", output.path, error);
  }
}

/**
 * A power cut must not cost a file that was there. So if any is replaced, the new data is flushed first, and the names
 * of backups and saved annotations are on the disk before the originals go.
 */
async function commit(staged: readonly Staged[], folders: Folders): Promise<void> {
  const isReplacing = staged.some(({ existing }) => existing);
  if (isReplacing) await flushFiles(staged.map(({ temporary, output }) => [temporary, output.path]));
  const last = new Set(staged.filter(replacesInput));
  const first = staged.filter((each) => !last.has(each));
  for (const group of [first, [...last]]) {
    for (const each of group) {
      await moveIntoPlace(each.temporary, each).catch((error) => {
        throw systemErrorAt("write", each.output.path, error);
      });
    }
    const newNames = [...group.map(({ realPath }) => realPath), ...(group === first ? folders.made : [])];
    if (isReplacing) await flushFolders(newNames.map((name) => path.dirname(name)));
  }
}

function giveTime({ output, realPath }: FileTarget): void {
  const time = output.isBackupOf === undefined ? undefined : statOf(output.isBackupOf)?.mtimeMs;
  if (time === undefined || hasTime(realPath, time)) return;
  tryTo("write", output.path, () => fs.utimesSync(systemPath(realPath), time / 1000, time / 1000));
}

/**
 * Writes each file beside its place, and only when all are written, renames them. So a full disk changes nothing, and
 * a kill leaves each file old or new. A file that already holds its content is not touched. Returns warnings.
 */
export async function writeFiles(
  outputs: readonly OutputFile[],
  otherFolders: readonly string[] = [],
): Promise<Diagnostic[]> {
  const { files, streams } = targetsOf(outputs);
  const folders = new Folders();
  const staged: Staged[] = [];
  const warnings: Diagnostic[] = [];
  const stageIfChanged = (target: FileTarget) => {
    const content = contentOf(target.output);
    const folder = path.dirname(target.realPath);
    folders.prepare(folder);
    if (target.existing && holds(target.realPath, content)) return;
    const temporary = temporaryIn(folder);
    staged.push({ ...target, temporary });
    for (const message of stage(temporary, target, content)) {
      warnings.push({ severity: "warning", file: target.output.path, message });
    }
  };
  try {
    for (const folder of otherFolders) tryTo("write", folder, () => folders.prepare(reachedBy(folder)));
    for (const target of files) tryTo("write", target.output.path, () => stageIfChanged(target));
    for (const stream of streams) writeStream(stream, staged.some(replacesInput));
    await commit(staged, folders);
  } catch (error) {
    for (const { temporary } of staged) removeTemporary(temporary);
    folders.removeEmpty();
    throw error;
  }
  files.forEach(giveTime);
  return warnings;
}

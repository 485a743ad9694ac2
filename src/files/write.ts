import fs from "node:fs";
import path from "node:path";
import { InputError } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import { bytesOf, type InputFile, readBytes, statOf, tryTo } from "./input.js";
import { flush, removeLeftovers, temporaryIn } from "./temporary.js";

export type OutputFile = {
  readonly path: string;
  /** A file whose modification time this one is given, once all are written. */
  readonly takesTimeOf?: string;
} & (
  | { readonly content: string | Uint8Array; readonly madeFrom?: string }
  /** A new file has the mode of its `original`, and unless `content` is given, its bytes too. */
  | { readonly content?: Uint8Array; readonly original: InputFile }
);

export function contentOf(output: OutputFile): Buffer {
  return "original" in output ? bytesOf(output.content ?? readBytes(output.original)) : bytesOf(output.content);
}

function sourceOf(output: OutputFile): string {
  return "original" in output ? output.original.name : (output.madeFrom ?? "another output");
}

/**
 * The file that a write to this path reaches, through symbolic links, even if it does not exist yet. `folders`
 * remembers the answers for folders, which most outputs share.
 */
function realPathOf(file: string, folders: Map<string, string>): string {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  const parent = path.dirname(file);
  if ((stats && statOf(file)) || parent === file) return fs.realpathSync.native(file);
  const folder = obtain(folders, parent, () => realPathOf(parent, folders));
  if (!stats) return path.join(folder, path.basename(file));
  // A link that leads nowhere, unless it leads in a circle, which this reports.
  fs.statSync(file, { throwIfNoEntry: false });
  return realPathOf(path.resolve(folder, fs.readlinkSync(file)), folders);
}

export function holds(file: string, bytes: Uint8Array): boolean {
  const stats = statOf(file);
  if (!stats?.isFile() || stats.size !== bytes.length) return false;
  return tryTo("read", file, () => fs.readFileSync(file)).equals(bytes);
}

/** Outputs by the file that each reaches. Two that reach the same one are an error. */
function byRealPath(outputs: readonly OutputFile[]): Map<string, OutputFile> {
  const targets = new Map<string, OutputFile>();
  const folders = new Map<string, string>();
  for (const output of outputs) {
    const target = isStream(output.path)
      ? output.path
      : tryTo("write", output.path, () => realPathOf(output.path, folders));
    const other = targets.get(target);
    if (other) {
      throw InputError.at(
        { file: output.path },
        `both ${sourceOf(other)} and ${sourceOf(output)} would be written here`,
      );
    }
    if (statOf(target)?.isDirectory() || path.normalize(output.path).endsWith(path.sep)) {
      throw InputError.at({ file: output.path }, "cannot write: it is a folder");
    }
    targets.set(target, output);
  }
  return targets;
}

/** A device or a pipe, such as `/dev/stdout`, which is written to and never replaced. */
function isStream(file: string): boolean {
  const stats = statOf(file);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function stage(temporary: string, target: string, content: Buffer, output: OutputFile): void {
  const existing = statOf(target);
  const model = existing ?? ("original" in output ? statOf(output.original.name) : undefined);
  fs.writeFileSync(temporary, content, { flag: "wx", mode: model?.mode });
  if (existing && process.getuid?.() === 0) fs.chownSync(temporary, existing.uid, existing.gid);
  if (model) fs.chmodSync(temporary, model.mode);
}

/**
 * Writes each file beside its place, and only when all are written, renames them in order. So a full disk changes
 * nothing, and a kill leaves each file old or new. A file that already holds its content is not touched.
 */
export async function writeFiles(outputs: readonly OutputFile[], otherFolders: readonly string[] = []): Promise<void> {
  const targets = byRealPath(outputs);
  const folders = new Set<string>();
  const prepare = (folder: string) => {
    if (!folders.has(folder) && !fs.mkdirSync(folder, { recursive: true })) removeLeftovers(folder);
    folders.add(folder);
  };
  for (const folder of otherFolders) tryTo("write", folder, () => prepare(path.resolve(folder)));
  const staged = new Map<string, string>();
  try {
    for (const [target, output] of targets) {
      tryTo("write", output.path, () => {
        const content = contentOf(output);
        if (isStream(target)) return fs.writeFileSync(target, content);
        const folder = path.dirname(target);
        prepare(folder);
        if (holds(target, content)) return;
        const temporary = temporaryIn(folder);
        staged.set(temporary, target);
        stage(temporary, target, content, output);
      });
    }
    // A power cut must not cost an original. Other outputs can be made again, so they are not worth the wait.
    if (outputs.some((output) => "original" in output && output.original.name === output.path)) await flush(staged);
    for (const [temporary, target] of staged) {
      tryTo("write", target, () => fs.renameSync(temporary, target));
      staged.delete(temporary);
    }
  } finally {
    for (const temporary of staged.keys()) if (statOf(temporary)) fs.rmSync(temporary);
  }
  for (const [target, { takesTimeOf }] of targets) {
    const time = takesTimeOf === undefined ? undefined : statOf(takesTimeOf)?.mtimeMs;
    if (time === undefined || hasTime(target, time)) continue;
    tryTo("write", target, () => fs.utimesSync(target, time / 1000, time / 1000));
  }
}

/** A time that is set loses its last digits. */
export function hasTime(file: string, milliseconds: number): boolean {
  return Math.abs((statOf(file)?.mtimeMs ?? Number.NaN) - milliseconds) < 1;
}

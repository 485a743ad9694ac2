import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../scene/diagnostic.js";
import { attempt, bytesOf, type InputFile, readBytes, statOf } from "./input.js";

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

/** The path of `relative` in `folder`. It may come from the contents of an input, so it must not lead outside. */
export function within(folder: string, relative: string): string {
  if (path.isAbsolute(relative) || relative.includes("\0") || path.normalize(relative).split(path.sep)[0] === "..") {
    throw InputError.at({ file: relative }, `would be written outside ${folder}`);
  }
  return path.join(folder, relative);
}

/** The file that a write to this path reaches, through symbolic links, even if it does not exist yet. */
function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || path.dirname(file) === file) throw error;
    const folder = realPathOf(path.dirname(file));
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? realPathOf(path.resolve(folder, fs.readlinkSync(file))) : path.join(folder, path.basename(file));
  }
}

export function holds(file: string, bytes: Uint8Array): boolean {
  const stats = statOf(file);
  if (!stats?.isFile() || stats.size !== bytes.length) return false;
  return attempt("read", file, () => fs.readFileSync(file)).equals(bytes);
}

/** Outputs by the file that each reaches. Two that reach the same one are an error. */
function byRealPath(outputs: readonly OutputFile[]): Map<string, OutputFile> {
  const targets = new Map<string, OutputFile>();
  for (const output of outputs) {
    const target = isStream(output.path) ? output.path : attempt("write", output.path, () => realPathOf(output.path));
    const other = targets.get(target);
    if (other) {
      throw InputError.at(
        { file: output.path },
        `both ${sourceOf(other)} and ${sourceOf(output)} would be written here`,
      );
    }
    if (statOf(target)?.isDirectory()) throw InputError.at({ file: output.path }, "cannot write: it is a folder");
    targets.set(target, output);
  }
  return targets;
}

/** A device or a pipe, such as `/dev/stdout`, which is written to and never replaced. */
function isStream(file: string): boolean {
  const stats = statOf(file);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

const TEMPORARY_NAME = /^\.jaif-(\d+)-\w+\.tmp$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Makes the folder, or clears it of the temporary files of runs that were killed. */
function prepareFolder(folder: string): void {
  if (fs.mkdirSync(folder, { recursive: true })) return;
  for (const name of fs.readdirSync(folder)) {
    const pid = Number(TEMPORARY_NAME.exec(name)?.[1]);
    if (!pid) continue;
    const file = path.join(folder, name);
    // In a container, the run that was killed may well have had this run's number.
    const isOlderThanRun = (statOf(file)?.mtimeMs ?? 0) < Date.now() - process.uptime() * 1000;
    if (pid === process.pid ? isOlderThanRun : !isRunning(pid)) fs.rmSync(file, { force: true });
  }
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
export function writeFiles(outputs: readonly OutputFile[], emptyFolders: readonly string[] = []): void {
  const targets = byRealPath(outputs);
  for (const folder of emptyFolders) attempt("write", folder, () => fs.mkdirSync(folder, { recursive: true }));
  const folders = new Set<string>();
  const staged = new Map<string, string>();
  try {
    for (const [target, output] of targets) {
      attempt("write", output.path, () => {
        const content = contentOf(output);
        if (isStream(target)) return fs.writeFileSync(target, content);
        const folder = path.dirname(target);
        if (!folders.has(folder)) prepareFolder(folder);
        folders.add(folder);
        if (holds(target, content)) return;
        const temporary = path.join(folder, `.jaif-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
        staged.set(temporary, target);
        stage(temporary, target, content, output);
      });
    }
    for (const [temporary, target] of staged) {
      attempt("write", target, () => fs.renameSync(temporary, target));
      staged.delete(temporary);
    }
  } finally {
    for (const temporary of staged.keys()) if (statOf(temporary)) fs.rmSync(temporary);
  }
  for (const [target, { takesTimeOf }] of targets) {
    const time = takesTimeOf === undefined ? undefined : statOf(takesTimeOf)?.mtimeMs;
    if (time === undefined || hasTime(target, time)) continue;
    attempt("write", target, () => fs.utimesSync(target, time / 1000, time / 1000));
  }
}

/** A time that is set loses its last digits. */
export function hasTime(file: string, milliseconds: number): boolean {
  return Math.abs((statOf(file)?.mtimeMs ?? Number.NaN) - milliseconds) < 1;
}

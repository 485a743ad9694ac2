// Works out which file each output reaches, before anything is written.

import fs from "node:fs";
import path from "node:path";
import { InputError } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import { descriptorNamed } from "./descriptors.js";
import { statOf, tryTo } from "./input.js";
import { IS_WINDOWS, systemPath } from "./names.js";
import { contentOf, type OutputFile, rewritesItsOriginal } from "./output.js";
import { linkTargetOf, realPathOf } from "./paths.js";
import { removeTemporary, temporaryIn } from "./temporary.js";

/** An ordinary file, which is replaced as a whole. */
export interface FileTarget {
  readonly output: OutputFile;
  readonly realPath: string;
  readonly existing: fs.Stats | undefined;
}

/** An open descriptor, a device or a pipe, which is written to and never replaced. */
export interface StreamTarget {
  readonly output: OutputFile;
  readonly stream: number | string;
}

/**
 * The file that a write to this path reaches, through symbolic links, even if it does not exist yet. `folders`
 * remembers the answers for folders, which most outputs share.
 */
export function reachedBy(file: string, folders = new Map<string, string>()): string {
  const stats = fs.lstatSync(systemPath(file), { throwIfNoEntry: false });
  const parent = path.dirname(file);
  if ((stats && statOf(file)) || parent === file) return realPathOf(file);
  const folder = obtain(folders, parent, () => reachedBy(parent, folders));
  if (!stats) return path.join(folder, path.basename(file));
  // A link that leads nowhere, unless it leads in a circle, which this reports.
  fs.statSync(systemPath(file), { throwIfNoEntry: false });
  return reachedBy(linkTargetOf(file), folders);
}

function streamNamed(name: string): number | string | undefined {
  // Node would make a file of this name, which Windows' own tools can hardly delete.
  if (IS_WINDOWS && /^nul:?$/i.test(name)) return "\\\\.\\nul";
  const stats = statOf(name);
  if (!stats || stats.isDirectory()) return undefined;
  return descriptorNamed(name) ?? (stats.isFile() ? undefined : name);
}

/** Asks the file system itself, by making a file in the nearest folder that exists. */
function ignoresCase(file: string): boolean {
  let folder = path.dirname(file);
  while (!statOf(folder)) folder = path.dirname(folder);
  const probe = temporaryIn(folder);
  fs.writeFileSync(systemPath(probe), "", { flag: "wx" });
  const isFound = statOf(path.join(folder, path.basename(probe).toUpperCase())) !== undefined;
  removeTemporary(probe);
  return isFound;
}

function sourceOf(output: OutputFile): string {
  return "original" in output ? output.original.name : (output.madeFrom ?? "another output");
}

function checkApart(earlier: FileTarget, { output, realPath }: FileTarget): void {
  const both = `both ${sourceOf(earlier.output)} and ${sourceOf(output)} would be written here`;
  if (earlier.realPath === realPath) throw InputError.at({ file: output.path }, both);
  if (tryTo("write", output.path, () => ignoresCase(realPath))) {
    const reason = `this file system does not tell the name from ${earlier.output.path}`;
    throw InputError.at({ file: output.path }, `${both}, since ${reason}`);
  }
}

/** Links and overlapping folders lead to one input in several ways. */
function isSameRewrite(first: FileTarget, second: FileTarget): boolean {
  const areRewrites = first.realPath === second.realPath && [first.output, second.output].every(rewritesItsOriginal);
  return areRewrites && contentOf(first.output).equals(contentOf(second.output));
}

/** Two outputs that reach the same file are an error. */
export function targetsOf(outputs: readonly OutputFile[]): { files: FileTarget[]; streams: StreamTarget[] } {
  const files: FileTarget[] = [];
  const streams: StreamTarget[] = [];
  const folders = new Map<string, string>();
  const byFoldedPath = new Map<string, FileTarget[]>();
  for (const output of outputs) {
    const stream = streamNamed(output.path);
    if (stream !== undefined) {
      streams.push({ output, stream });
      continue;
    }
    const realPath = tryTo("write", output.path, () => reachedBy(output.path, folders));
    const target = { output, realPath, existing: statOf(realPath) };
    if (target.existing?.isDirectory() || path.normalize(output.path).endsWith(path.sep)) {
      throw InputError.at({ file: output.path }, "cannot write: it is a folder");
    }
    const alike = obtain(byFoldedPath, realPath.normalize().toLowerCase(), () => []);
    if (alike.some((earlier) => isSameRewrite(earlier, target))) continue;
    for (const earlier of alike) checkApart(earlier, target);
    alike.push(target);
    files.push(target);
  }
  return { files, streams };
}

import { bytesOf, type InputFile, readBytes, statOf } from "./input.js";
import { identityOf } from "./paths.js";
import { type Content, fetched } from "./spool.js";

export type OutputFile = {
  readonly path: string;
  /** The file of which this one is a backup. It takes that file's owner, and once all are written, its time. */
  readonly isBackupOf?: string;
} & (
  | { readonly content: string | Uint8Array; readonly madeFrom?: string }
  /** A new file has the mode of its `original`, and unless `content` is given, its bytes too. */
  | { readonly content?: Content; readonly original: InputFile }
);

export function contentOf(output: OutputFile): Buffer {
  return "original" in output
    ? bytesOf(fetched(output.content ?? readBytes(output.original)))
    : bytesOf(output.content);
}

/** Whether it takes the place of the file that it was made from, whichever way its path leads there. */
export function rewritesItsOriginal(output: OutputFile): boolean {
  return "original" in output && identityOf(output.original.name) === identityOf(output.path);
}

export function holds(file: string, bytes: Uint8Array): boolean {
  const stats = statOf(file);
  return stats?.isFile() === true && stats.size === bytes.length && readBytes({ name: file }).equals(bytes);
}

/** A time that is set loses its last digits. */
export function hasTime(file: string, milliseconds: number): boolean {
  return Math.abs((statOf(file)?.mtimeMs ?? Number.NaN) - milliseconds) < 1;
}

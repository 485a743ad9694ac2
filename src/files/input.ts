import fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { asBuffer } from "../classfile/structure/byte-reader.js";
import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";

/** A file on disk, or with `content`, one in memory. */
export interface InputFile {
  readonly name: string;
  readonly content?: string | Uint8Array;
}

/** Turns a failure that the system reports into an error that names the file. Any other is returned as it is. */
export function systemErrorAt(verb: "read" | "write", file: string, error: unknown): unknown {
  if (file.includes("\0")) return InputError.at({ file }, `cannot ${verb}: the name holds a zero character`);
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const cause = code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? code);
  return InputError.at({ file }, `cannot ${verb}: ${cause}`);
}

export function tryTo<T>(verb: "read" | "write", file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw systemErrorAt(verb, file, error);
  }
}

/** Follows links. Returns nothing when there is no such file, or no way to it. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function sizeOf(file: InputFile): number {
  return file.content?.length ?? statOf(file.name)?.size ?? 0;
}

export function bytesOf(content: string | Uint8Array): Buffer {
  return typeof content === "string" ? Buffer.from(content) : asBuffer(content);
}

export function readBytes({ name, content }: InputFile, limit: number = LIMITS.archiveBytes): Buffer {
  if (sizeOf({ name, content }) > limit) {
    throw InputError.at({ file: name }, `larger than the limit of ${limit / 2 ** 20} MiB for a file of this kind`);
  }
  return content === undefined ? tryTo("read", name, () => fs.readFileSync(name)) : bytesOf(content);
}

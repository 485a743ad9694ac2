import fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { asBuffer } from "../classfile/structure/byte-reader.js";
import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { descriptorNamed, readAll } from "./descriptors.js";
import { systemPath } from "./names.js";

/** A file on disk, or with `content`, one in memory. */
export interface InputFile {
  readonly name: string;
  readonly content?: string | Uint8Array;
}

export function causeOf({ errno = 0, code, message }: NodeJS.ErrnoException): string {
  return code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? code ?? message);
}

/** Turns a failure that the system reports into an error that names the file. Any other is returned as it is. */
export function systemErrorAt(verb: "read" | "write", file: string, error: unknown): unknown {
  if (file.includes("\0")) return InputError.at({ file }, `cannot ${verb}: the name holds a zero character`);
  const failure = error as NodeJS.ErrnoException;
  return failure.errno === undefined ? error : InputError.at({ file }, `cannot ${verb}: ${causeOf(failure)}`);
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
    return fs.statSync(systemPath(file), { throwIfNoEntry: false });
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

/** A pipe or a device has no size to check beforehand, so the limit holds while it is read. */
function readUpTo(name: string, limit: number): Buffer | undefined {
  const stats = fs.statSync(systemPath(name));
  if (stats.isFile()) return stats.size > limit ? undefined : fs.readFileSync(systemPath(name));
  const inherited = descriptorNamed(name);
  const descriptor = inherited ?? fs.openSync(systemPath(name), "r");
  try {
    return readAll(descriptor, limit);
  } finally {
    if (inherited === undefined) fs.closeSync(descriptor);
  }
}

export function readBytes({ name, content }: InputFile, limit: number = LIMITS.archiveBytes): Buffer {
  const bytes = content === undefined ? tryTo("read", name, () => readUpTo(name, limit)) : bytesOf(content);
  if (bytes && bytes.length <= limit) return bytes;
  throw InputError.at({ file: name }, `larger than the limit of ${limit / 2 ** 20} MiB for a file of this kind`);
}

/** Fails unless the file is there. A pipe can be read only once, so it is read now and kept in memory. */
export function opened(file: InputFile, limit: number): InputFile {
  if (file.content !== undefined) return file;
  const stats = tryTo("read", file.name, () => fs.statSync(systemPath(file.name)));
  return stats.isFile() || stats.isDirectory() ? file : { name: file.name, content: readBytes(file, limit) };
}

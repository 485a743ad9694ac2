// Annotation files inside archives.

import { type Archive, parseArchive } from "../../archive/archive.js";
import { type InputFile, statOf } from "../../files/input.js";
import { InputError, unlessBadInput } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { openArchive } from "./contents.js";
import type { Input } from "./inputs.js";
import { holdsAnnotations, kindInTree, kindOfName } from "./inputs.js";

/** Where an Android library keeps the annotations that its classes do not. */
const ANDROID_ANNOTATIONS = "annotations.zip";

/** Whether an archive has neither classes nor sources. A damaged one is reported by the step that works on it. */
export function holdsNoProgram(input: InputFile): boolean {
  const contents = unlessBadInput(() => openArchive(input));
  if (!contents || contents.classes.length + contents.nested.size > 0) return false;
  return !contents.archive.entries.some(({ name }) => kindInTree(name) === "source");
}

/** In the order of their names, as in a folder. */
export function annotationFilesIn(archive: Archive): Input[] {
  let size = 0;
  const files = archive.entries.flatMap((entry): Input[] => {
    const kind = kindInTree(entry.name);
    const name = archive.fileOf(entry);
    if (!kind || !holdsAnnotations({ kind, name })) return [];
    size += entry.size;
    if (size <= LIMITS.textBytes) return [{ kind, name, content: archive.read(entry) }];
    throw InputError.at({ file: archive.file }, `its annotation files pass the limit of ${LIMITS.textBytes} bytes`);
  });
  return files.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The external annotations that come with an Android library. */
export function bundledWith(input: Input): Input[] {
  if (input.kind !== "archive" || !/\.aar$/i.test(input.name)) return [];
  const { archive } = openArchive(input);
  const entry = archive.entries.find(({ name }) => name === ANDROID_ANNOTATIONS);
  return entry ? annotationFilesIn(parseArchive(archive.read(entry), archive.fileOf(entry))) : [];
}

/** Reads a file that is named as messages name it, like `lib.aar!/annotations.zip`. Any other is returned as it is. */
export function unpacked(file: InputFile): InputFile {
  const at = file.name.lastIndexOf("!/");
  const outer = file.name.slice(0, Math.max(at, 0));
  if (file.content !== undefined || kindOfName(outer) !== "archive" || statOf(file.name)) return file;
  const { archive } = openArchive(unpacked({ name: outer }));
  const entry = archive.entries.find(({ name }) => name === file.name.slice(at + 2));
  if (!entry) throw InputError.at({ file: file.name }, "the archive has no such entry");
  return { name: file.name, content: archive.read(entry) };
}

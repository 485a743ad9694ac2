import { type InputFile, statOf } from "../../files/input.js";
import { hasTime, type OutputFile } from "../../files/output.js";

/** The path of the original that an in-place run keeps beside a source. */
export function backupPathOf(source: InputFile): string {
  return `${source.name}.unannotated`;
}

export function existingBackupOf(source: InputFile): InputFile | undefined {
  const name = backupPathOf(source);
  return source.content === undefined && statOf(name) ? { name } : undefined;
}

/**
 * Makes or keeps the backup of a source. It is given the time at which the source was written, since nothing else can
 * tell an annotation that a person typed later from one that was inserted.
 */
export function backupOutputOf(source: InputFile): OutputFile {
  return { path: backupPathOf(source), original: existingBackupOf(source) ?? source, isBackupOf: source.name };
}

export function isUntouchedSinceInsertion(source: InputFile): boolean {
  return hasTime(backupPathOf(source), statOf(source.name)?.mtimeMs ?? 0);
}

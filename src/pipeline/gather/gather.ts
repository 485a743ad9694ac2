import path from "node:path";
import { charsetNamed } from "../../files/charset.js";
import type { InputFile } from "../../files/input.js";
import { opened, statOf } from "../../files/input.js";
import { listFolder } from "../../files/list-folder.js";
import { identityOf } from "../../files/paths.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting, eachOrErrors, InputError } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { anyOf, suggestion } from "../../support/wording.js";
import { annotationFilesIn, holdsNoProgram, unpacked } from "./archived.js";
import { classpathOf, openArchive } from "./contents.js";
import type { Input, InputKind } from "./inputs.js";
import {
  ANNOTATION_KINDS,
  CLASS_NAME,
  distinct,
  holdsAnnotations,
  isOfTree,
  kindInTree,
  kindOf,
  kindOfName,
  nounOf,
} from "./inputs.js";

/** Where classes are looked up, and how sources are decoded. */
export interface Environment {
  readonly classpath?: string;
  readonly encoding?: string;
}

export interface GatherSettings extends Environment {
  /** Left out of the folders that hold it. */
  readonly outdir?: string;
}

/** Finds the inputs that the arguments stand for, each once, and reports all that are missing or of a wrong kind. */
export function gather(
  args: readonly (string | InputFile)[],
  kinds: readonly InputKind[],
  { classpath, outdir, encoding }: GatherSettings,
): Input[] {
  if (encoding !== undefined) charsetNamed(encoding);
  const classes = classpathOf([], classpath);
  const inputsOf = (file: InputFile): Input[] => {
    const { name, content } = file;
    const kind = kindOf(file);
    // As in Java's own tools, a class comes before a folder or a file that happens to have its name.
    const mayBeClass = kinds.includes("class name") && content === undefined && !(kindOfName(name) && statOf(name));
    const found = mayBeClass && CLASS_NAME.test(name) ? classes.find(name) : undefined;
    if (found) return [{ kind: "class name", name, content: found.bytes }];
    if (kind === "class name" && mayBeClass) {
      const hint = suggestion(classes.binaryNameOf(name));
      throw InputError.at({ file: name }, `no such file or folder, and no such class on the classpath${hint}`);
    }
    const present = opened(file, kind === "archive" ? LIMITS.archiveBytes : LIMITS.textBytes);
    if (kind === "folder") return folderInputs(name, kinds, outdir);
    const input = kind && { ...present, kind };
    const archived = input?.kind === "archive" && takesAllFormats(kinds) ? archivedInputs(input) : [];
    if (archived.length > 0) return archived;
    if (!input || !kinds.includes(input.kind)) throw InputError.at({ file: name }, `expected ${anyOf(nounsOf(kinds))}`);
    return [input];
  };
  const files = [...new Set(args)].map((arg) => (typeof arg === "string" ? { name: arg } : arg));
  const inputs = eachOrErrors(files, (file) => inputsOf(unpacked(file))).flat();
  // One tree has no file twice, and asking the system about each of its thousands would take time.
  const isOneTree = files.length === 1 && inputs.every(({ kind }) => isOfTree(kind));
  return isOneTree ? inputs : distinct(inputs);
}

function takesAllFormats(kinds: readonly InputKind[]): boolean {
  return ANNOTATION_KINDS.every((kind) => kinds.includes(kind));
}

function nounsOf(kinds: readonly InputKind[]): string[] {
  if (!takesAllFormats(kinds)) return kinds.map(nounOf);
  return ["an annotation file", ...kinds.filter((kind) => !ANNOTATION_KINDS.includes(kind)).map(nounOf)];
}

/** Like a folder, an archive stands for its annotation files when it has no sources and no classes. */
function archivedInputs(archive: Input): Input[] {
  return holdsNoProgram(archive) ? annotationFilesIn(openArchive(archive).archive) : [];
}

/** A folder stands for its sources and classes, or when it has none, for its annotation files. */
function folderInputs(name: string, kinds: readonly InputKind[], outdir: string | undefined): Input[] {
  const listing = listFolder(name, outdir);
  const known = listing.files.flatMap((file): Input[] => {
    const kind = kindInTree(file);
    return kind && kind !== "archive" && kinds.includes(kind) ? [{ kind, name: file }] : [];
  });
  if (!kinds.includes("folder") || (known.length > 0 && known.every(holdsAnnotations))) return known;
  const standsFor = (["class", "source"] as const).filter((kind) => kinds.includes(kind));
  return [{ kind: "folder", name, standsFor, ...listing }];
}

/** Why the inputs are not enough for an insertion, if they are not. */
export function lackIn(inputs: readonly Input[], severity: Diagnostic["severity"] = "error"): Diagnostic[] {
  if (!inputs.some(holdsAnnotations)) return whyNoAnnotationFile(inputs, severity);
  const message = "there is nothing to insert into: all the files are annotation files";
  return inputs.every(holdsAnnotations) ? [{ severity, message }] : [];
}

/** The annotation files may be in an archive that cannot be opened. */
export function whyNoAnnotationFile(
  inputs: readonly Input[],
  severity: Diagnostic["severity"] = "error",
): Diagnostic[] {
  const damage: Diagnostic[] = [];
  for (const input of inputs) if (input.kind === "archive") collecting(damage, () => openArchive(input));
  return damage.length > 0 ? damage : [{ severity, message: NO_ANNOTATION_FILE }];
}

const NO_ANNOTATION_FILE = "none of the files is a JAIF or another annotation file";

/** Warns of a tree of annotation files that is not read, because it shares its folder or archive with a program. */
export function passedOverIn(input: Input, output: string): Diagnostic[] {
  const entries = input.kind === "archive" ? openArchive(input).archive.entries.map(({ name }) => name) : [];
  const isOwnOutput = (name: string) => identityOf(name).startsWith(identityOf(output) + path.sep);
  const first = (input.kind === "folder" ? input.files : entries).find(
    (name) => isOfTree(kindInTree(name)) && !isOwnOutput(name),
  );
  if (first === undefined) return [];
  const message = `has classes or sources, so its annotation files, such as ${first}, are not read; give them separately`;
  return [{ severity: "warning", file: input.name, message }];
}

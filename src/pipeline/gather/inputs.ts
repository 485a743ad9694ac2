import type { InputFile } from "../../files/input.js";
import { statOf } from "../../files/input.js";
import type { Listing } from "../../files/list-folder.js";
import { identityOf } from "../../files/paths.js";
import type { FormatName } from "../../formats/formats.js";
import { FORMAT_NAMES, FORMATS, TREE_FORMAT_NAMES } from "../../formats/formats.js";

type FileKind = FormatName | "source" | "class" | "archive";
export type InputKind = FileKind | "folder" | "class name";

export interface Folder extends InputFile, Listing {
  readonly kind: "folder";
  /** Which of its files the job works on. The others are only looked up. */
  readonly standsFor: readonly ("class" | "source")[];
}

/** One argument of a job. It is plain data, so it can be sent to a worker thread. */
export type Input = (InputFile & { readonly kind: FileKind | "class name" }) | Folder;

const KINDS: readonly { name: InputKind; noun: string; fileName?: RegExp; nameInTree?: RegExp }[] = [
  { name: "source", noun: "a source", fileName: /\.java$/ },
  { name: "class", noun: "a class file", fileName: /\.class$/ },
  { name: "archive", noun: "a jar", fileName: /\.(jar|war|aar|jmod|zip)$/ },
  { name: "folder", noun: "a folder" },
  { name: "class name", noun: "a class name" },
  ...FORMATS,
];

export const CLASS_NAME = /^[^./\\\s]+(\.[^./\\\s]+)*$/;
export const ANNOTATION_KINDS: readonly InputKind[] = FORMAT_NAMES;
export const PROGRAM_KINDS: readonly InputKind[] = ["source", "class", "archive", "folder", "class name"];
export const ALL_KINDS = [...ANNOTATION_KINDS, ...PROGRAM_KINDS];

export function nounOf(kind: InputKind): string {
  return KINDS.find(({ name }) => name === kind)?.noun ?? kind;
}

export function kindOfName(name: string): FileKind | undefined {
  // `shop.Class` and `shop.Jar` are class names, and `CART.JAVA` comes from a file system that has no lower case.
  const plain = name.replace(/\.[A-Z]+$/, (ending) => ending.toLowerCase());
  return KINDS.find(({ fileName }) => fileName?.test(plain))?.name as FileKind | undefined;
}

/** For a file that was found in a folder or an archive. macOS leaves a `._Name` of metadata beside each file. */
export function kindInTree(name: string): FileKind | undefined {
  const kind = /(^|[/\\])\._[^/\\]*$/.test(name) ? undefined : kindOfName(name);
  return KINDS.find((each) => each.name === kind)?.nameInTree?.test(name) === false ? undefined : kind;
}

/** What an argument stands for. A file with no known ending counts as a JAIF. */
export function kindOf({ name, content }: InputFile): InputKind | undefined {
  if (content !== undefined) return kindOfName(name) ?? "jaif";
  const stats = statOf(name);
  if (stats?.isDirectory()) return "folder";
  return kindOfName(name) ?? (stats ? "jaif" : CLASS_NAME.test(name) ? "class name" : undefined);
}

/** Whether it is a format that has a file for each class or package. */
export function isOfTree(kind: InputKind | undefined): boolean {
  return TREE_FORMAT_NAMES.some((name) => name === kind);
}

export function holdsAnnotations({ kind }: Input): boolean {
  return ANNOTATION_KINDS.includes(kind);
}

/** The sources, classes, jars and folders among the inputs. */
export function programsIn(inputs: readonly Input[]): Input[] {
  return inputs.filter((input) => !holdsAnnotations(input));
}

export function isSingleClass({ kind }: Input): boolean {
  return kind === "class" || kind === "class name";
}

/** Drops the later mentions of a file on disk. */
export function distinct<T extends InputFile>(files: readonly T[]): T[] {
  const seen = new Set<string>();
  return files.filter(({ name, content }) => {
    if (content !== undefined) return true;
    const identity = identityOf(name);
    return !seen.has(identity) && seen.add(identity);
  });
}

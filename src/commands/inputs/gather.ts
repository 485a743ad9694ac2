import fs from "node:fs";
import { Classpath, classpathEntries } from "../../classpath/classpath.js";
import { charsetNamed } from "../../files/charset.js";
import { type InputFile, statOf, tryTo } from "../../files/input.js";
import { type Listing, listFolder } from "../../files/list-folder.js";
import { identityOf } from "../../files/paths.js";
import { collecting, type Diagnostic, InputError, stopOnErrors } from "../../support/diagnostic.js";
import { anyOf, suggestion } from "../../support/wording.js";
import type { EditOptions } from "../job/options.js";

type FileKind = "jaif" | "stub" | "source" | "class" | "archive";
export type InputKind = FileKind | "folder" | "class name";

/** One argument of a job. It is plain data, so it can be sent to a worker thread. */
export type Input =
  (InputFile & { readonly kind: FileKind | "class name" }) | (InputFile & Listing & { readonly kind: "folder" });

const KIND_PATTERNS: readonly [FileKind, RegExp][] = [
  ["source", /\.java$/],
  ["class", /\.class$/],
  ["jaif", /\.(jaif|jann)(\.converted)?$/],
  ["stub", /\.(astub|ajava)$/],
  ["archive", /\.(jar|war|aar|jmod|zip)$/],
];
const CLASS_NAME = /^[^./\\\s]+(\.[^./\\\s]+)*$/;

export function kindOfName(name: string): FileKind | undefined {
  // `shop.Class` and `shop.Jar` are class names, and `CART.JAVA` comes from a file system that has no lower case.
  const plain = name.replace(/\.[A-Z]+$/, (ending) => ending.toLowerCase());
  return KIND_PATTERNS.find(([, pattern]) => pattern.test(plain))?.[0];
}

/** What an argument stands for. A file with no known ending counts as a JAIF. */
export function kindOf({ name, content }: InputFile): InputKind | undefined {
  if (content !== undefined) return kindOfName(name) ?? "jaif";
  const stats = statOf(name);
  if (stats?.isDirectory()) return "folder";
  return kindOfName(name) ?? (stats ? "jaif" : CLASS_NAME.test(name) ? "class name" : undefined);
}

const KIND_NAMES: Readonly<Record<InputKind, string>> = {
  jaif: "a JAIF",
  stub: "a stub",
  source: "a source",
  class: "a class file",
  archive: "a jar",
  folder: "a folder",
  "class name": "a class name",
};

export const ANNOTATION_KINDS: readonly InputKind[] = ["jaif", "stub"];
export const PROGRAM_KINDS: readonly InputKind[] = ["source", "class", "archive", "folder", "class name"];

export function holdsAnnotations({ kind }: Input): boolean {
  return ANNOTATION_KINDS.includes(kind);
}

export function isSingleClass({ kind }: Input): boolean {
  return kind === "class" || kind === "class name";
}

/** When the name after an option such as `--output` is forgotten, the first input takes its place and must survive. */
export function checkReplaceable(output: string | undefined, kindsWritten: readonly InputKind[]): void {
  const kind = output === undefined || !statOf(output)?.size ? undefined : kindOfName(output);
  if (kind && !kindsWritten.includes(kind)) {
    throw InputError.at({ file: output }, `is ${KIND_NAMES[kind]}, and would be replaced by a file of another kind`);
  }
}

/** Finds the inputs that the arguments stand for, each once, and reports all that are missing or of a wrong kind. */
export function gatherInputs(
  args: readonly (string | InputFile)[],
  kinds: readonly InputKind[],
  { classpath, outdir, encoding }: EditOptions,
): Input[] {
  if (encoding !== undefined) charsetNamed(encoding);
  const classes = new Classpath(classpath === undefined ? [] : classpathEntries(classpath));
  const gather = (file: InputFile): Input[] => {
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
    if (content === undefined) tryTo("read", name, () => fs.statSync(name));
    if (kind === "folder") return folderInputs(name, kinds, outdir);
    if (kind === undefined || !kinds.includes(kind)) {
      const expected = kinds.map((other) => KIND_NAMES[other]);
      throw InputError.at({ file: name }, `expected ${anyOf(expected)}`);
    }
    return [{ kind, name, content }];
  };
  const errors: Diagnostic[] = [];
  const inputs = [...new Set(args)].flatMap(
    (arg) => collecting(errors, () => gather(typeof arg === "string" ? { name: arg } : arg)) ?? [],
  );
  stopOnErrors(errors);
  return distinct(inputs);
}

/** A folder stands for its sources and classes, or when it has none, for its JAIFs and stubs. */
function folderInputs(name: string, kinds: readonly InputKind[], outdir: string | undefined): Input[] {
  const listing = listFolder(name, outdir);
  const known = listing.files.flatMap((file): Input[] => {
    const kind = kindOfName(file);
    return kind && kind !== "archive" && kinds.includes(kind) ? [{ kind, name: file }] : [];
  });
  const standsForFiles = !kinds.includes("folder") || (known.length > 0 && known.every(holdsAnnotations));
  return standsForFiles ? known : [{ kind: "folder", name, ...listing }];
}

/** Drops the later mentions of a file on disk. */
export function distinct<T extends InputFile>(files: readonly T[]): T[] {
  const seen = new Set<string>();
  return files.filter(({ name, content }) => {
    const identity = identityOf(name);
    return content !== undefined || (!seen.has(identity) && seen.add(identity));
  });
}

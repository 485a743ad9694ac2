import path from "node:path";
import { type Archive, type ArchiveEntry, parseArchive } from "../../archive/archive.js";
import {
  type ArchiveContents,
  type ArchivedClass,
  type ClassPlace,
  contentsOf,
  primaryClasses,
  primaryVersions,
} from "../../archive/archive-classes.js";
import { parseClassFile } from "../../classfile/structure/class-file.js";
import { Classpath, type ClasspathEntry, classpathEntries } from "../../classpath/classpath.js";
import { type InputFile, readBytes, sizeOf } from "../../files/input.js";
import { absolutePath, identityOf } from "../../files/paths.js";
import { packageOf } from "../../scene/descriptor.js";
import { type Diagnostic, InputError, unlessBadInput } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { groupBy, obtain } from "../../support/maps.js";
import type { Folder, Input } from "./inputs.js";
import { isSingleClass, kindInTree } from "./inputs.js";

/** A class file or source in an input. One in an archive knows its size, and is inflated whenever it is read. */
export interface ContainedFile extends InputFile {
  readonly size?: number;
}

const openArchives = new WeakMap<InputFile, ArchiveContents>();

export function openArchive(input: InputFile): ArchiveContents {
  return obtain(openArchives, input, () => contentsOf(parseArchive(readBytes(input), input.name)));
}

function memberOf(archive: Archive, entry: ArchiveEntry): ContainedFile {
  return {
    name: archive.fileOf(entry),
    size: entry.size,
    get content() {
      return archive.read(entry);
    },
  };
}

function filesIn(folder: { files: readonly string[] }, kind: "class" | "source"): InputFile[] {
  return folder.files.filter((name) => kindInTree(name) === kind).map((name) => ({ name }));
}

export interface ContainedClass extends ContainedFile {
  readonly entry?: ArchiveEntry;
  /** Set for a second version of a class, as in a multi-release jar. */
  readonly isAlternate?: boolean;
}

/** A folder may hold the classes of a multi-release jar, at any depth. */
function placeOf({ name }: InputFile): ClassPlace & InputFile {
  const [versionFolder = "", release] = /(?<=^|[/\\])META-INF[/\\]versions[/\\](\d+)[/\\]/.exec(name) ?? [];
  return { name, path: name.replace(versionFolder, ""), release: release === undefined ? undefined : Number(release) };
}

export function allClassesIn(input: Input): ContainedClass[] {
  if (input.kind === "folder") {
    const classes = filesIn(input, "class").map(placeOf);
    const primary = new Set(primaryVersions(classes).values());
    return classes.map((each) => ({ name: each.name, isAlternate: !primary.has(each) }));
  }
  if (input.kind !== "archive") return isSingleClass(input) ? [input] : [];
  const contents = openArchive(input);
  const primary = new Set(primaryClasses(contents).values());
  const list = ({ classes, nested }: ArchiveContents): ArchivedClass[] => [
    ...classes,
    ...[...nested.values()].flatMap(list),
  ];
  return list(contents).map((found) =>
    Object.assign(memberOf(found.archive, found.entry), { entry: found.entry, isAlternate: !primary.has(found) }),
  );
}

/** The classes of an input, with one version of each. */
export function classesIn(input: Input): ContainedFile[] {
  return allClassesIn(input).filter(({ isAlternate }) => !isAlternate);
}

export function holdsClasses(input: Input): boolean {
  return input.kind === "folder"
    ? filesIn(input, "class").length > 0
    : input.kind === "archive" || isSingleClass(input);
}

/** The sources of an input. A jar that has classes is not a source jar, whatever else is in it. */
export function sourcesIn(input: Input): ContainedFile[] {
  if (input.kind === "folder") return filesIn(input, "source");
  if (input.kind !== "archive") return input.kind === "source" ? [input] : [];
  const { archive, classes, nested } = openArchive(input);
  if (classes.length + nested.size > 0) return [];
  const sources = archive.entries.filter(({ name }) => kindInTree(name) === "source");
  // Of two entries with one name, the last counts.
  const entries = [...new Map(sources.map((entry) => [entry.name, entry])).values()];
  if (entries.reduce((sum, { size }) => sum + size, 0) > LIMITS.inflatedBytes) {
    throw InputError.at({ file: input.name }, `inflates to more than the limit of ${LIMITS.inflatedBytes} bytes`);
  }
  return entries.map((entry) => memberOf(archive, entry));
}

/** A source that has its class file beside it would only say the same again. */
export function uncompiledSourcesIn(input: Input): ContainedFile[] {
  const files = new Set(input.kind === "folder" ? input.files : []);
  return sourcesIn(input).filter(({ name }) => !files.has(name.replace(/java$/i, "class")));
}

/** The sources among the inputs that are files of their own. Overlapping inputs may give one twice. */
export function looseSources(inputs: readonly Input[]): InputFile[] {
  return inputs.flatMap((input) => (input.kind === "archive" ? [] : sourcesIn(input)));
}

export function readClass(file: InputFile) {
  return parseClassFile(readBytes(file, LIMITS.entryBytes), file.name);
}

/** Finds the classes of the inputs first, then those of the classpath. */
export function classpathOf(inputs: readonly Input[], classpath: string | undefined): Classpath {
  const entriesOf = (input: Input): ClasspathEntry[] => {
    if (input.kind === "archive") return [openArchive(input).archive];
    return input.kind === "folder" ? packageRoots(input) : classesIn(input).map(readClass);
  };
  // A damaged input is reported by the step that works on it.
  const own = inputs.flatMap((input) => unlessBadInput(() => entriesOf(input)) ?? []);
  return new Classpath([...own, ...(classpath === undefined ? [] : classpathEntries(classpath))]);
}

/** The folders in which packages start, which may be deep in a build folder. Those of later releases come last. */
function packageRoots(folder: Folder): string[] {
  const roots: { root: string; release: number }[] = [];
  const here = identityOf(".");
  for (const { name: file, release = 0 } of filesIn(folder, "class").map(placeOf)) {
    const full = absolutePath(file, here);
    if (roots.some((known) => known.release === release && full.startsWith(known.root))) continue;
    const name = unlessBadInput(() => readClass({ name: file }).name);
    const tail = name && `${path.sep}${name.replaceAll(".", path.sep)}.class`;
    if (tail && full.endsWith(tail)) roots.push({ root: full.slice(0, 1 - tail.length), release });
  }
  return roots.sort((a, b) => a.release - b.release).map(({ root }) => root);
}

export function totalSize(members: readonly ContainedFile[]): number {
  return members.reduce((sum, member) => sum + (member.size ?? sizeOf(member)), 0);
}

/** Most likely the wrong folder was named, or a distribution in the place of its jars. */
export function emptinessWarnings(inputs: readonly Input[]): Diagnostic[] {
  return inputs.flatMap((input): Diagnostic[] => {
    const jar = input.kind === "archive" ? unlessBadInput(() => unreadJarIn(input)) : undefined;
    if (jar) {
      const message = `holds no class files, and its jars, such as ${jar}, are not read; unpack it, and name them`;
      return [{ severity: "warning", file: input.name, message }];
    }
    if (input.kind !== "folder" || input.standsFor.some((kind) => filesIn(input, kind).length > 0)) return [];
    const lacking = input.standsFor.map((kind) => (kind === "class" ? "class files" : "sources"));
    return [{ severity: "warning", file: input.name, message: `holds no ${lacking.join(" and no ")}` }];
  });
}

function unreadJarIn(input: Input): string | undefined {
  const { archive, classes, nested } = openArchive(input);
  if (classes.length + nested.size > 0 || sourcesIn(input).length > 0) return undefined;
  return archive.entries.find(({ name }) => kindInTree(name) === "archive")?.name;
}

/** The packages that have classes in a folder or an archive. It reads one class for each. */
export function packagesIn(input: Input): { readonly name: string; readonly hasInfo: boolean }[] {
  const folders = groupBy(isSingleClass(input) ? [] : allClassesIn(input), ({ name }) => path.dirname(name));
  return [...folders.values()].flatMap((files) => {
    const hasInfo = files.some(({ name }) => path.parse(name).name === "package-info");
    return unlessBadInput(() => ({ name: packageOf(readClass(files[0]).name), hasInfo })) ?? [];
  });
}

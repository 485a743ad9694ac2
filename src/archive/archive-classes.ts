import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { type Archive, type ArchiveEntry, parseArchive } from "./archive.js";

/** Where a class is kept, in an archive or in the folder that one is made of. */
export interface ClassPlace {
  /** Without the folders that only say where classes are kept: `shop/Cart.class`. */
  readonly path: string;
  /** The Java release of a class under `META-INF/versions`; missing for an ordinary class. */
  readonly release: number | undefined;
}

/** A class file in an archive, or in an archive nested in it. */
export interface ArchivedClass extends ClassPlace {
  /** For messages: `app.war!/WEB-INF/lib/lib.jar!/shop/Cart.class`. */
  readonly file: string;
  /** The archive that holds it directly. */
  readonly archive: Archive;
  readonly entry: ArchiveEntry;
}

export interface ArchiveContents {
  readonly archive: Archive;
  readonly classes: readonly ArchivedClass[];
  /** The libraries of a war, an aar or a Spring Boot jar. */
  readonly nested: ReadonlyMap<ArchiveEntry, ArchiveContents>;
}

const CLASS_FOLDERS = /^(?:(?:WEB|BOOT)-INF\/classes\/)?(?:META-INF\/versions\/(\d+)\/)?/;
const JMOD_CLASS_FOLDER = /^(?:classes\/)?/;
const WEB_LIBRARY = /^(?:WEB|BOOT)-INF\/lib(?:-provided)?\/[^/]+\.jar$/;
const ANDROID_LIBRARY = /^(?:classes|libs\/[^/]+)\.jar$/;
/** macOS archivers add a `._Name.class` of file metadata beside each `Name.class`. */
const APPLE_METADATA = /(?:^|\/)\._[^/]*$/;

/** Lists the classes and opens the nested archives, refusing at once an archive that would inflate past the limit. */
export function contentsOf(outermost: Archive): ArchiveContents {
  let inflatedBytes = 0;
  const list = (archive: Archive, depth: number): ArchiveContents => {
    if (depth > LIMITS.archiveDepth) {
      throw InputError.at({ file: archive.file }, `archives nest deeper than the limit of ${LIMITS.archiveDepth}`);
    }
    const folders = archive.source.read(0, 2).toString("latin1") === "JM" ? JMOD_CLASS_FOLDER : CLASS_FOLDERS;
    const isAndroid = archive.entries.some(({ name }) => name === "classes.jar");
    const classes: ArchivedClass[] = [];
    const nested = new Map<ArchiveEntry, ArchiveContents>();
    for (const entry of archive.entries) {
      const { name } = entry;
      const isClass = name.endsWith(".class") && !APPLE_METADATA.test(name);
      if (!isClass && !WEB_LIBRARY.test(name) && !(isAndroid && ANDROID_LIBRARY.test(name))) continue;
      inflatedBytes += Math.min(entry.size, LIMITS.entryBytes);
      if (inflatedBytes > LIMITS.inflatedBytes) {
        throw InputError.at(
          { file: outermost.file },
          `inflates to more than the limit of ${LIMITS.inflatedBytes} bytes`,
        );
      }
      const file = archive.fileOf(entry);
      if (isClass) {
        const [folder = "", release] = folders.exec(name) ?? [];
        const path = name.slice(folder.length);
        classes.push({ file, path, release: release === undefined ? undefined : Number(release), archive, entry });
      } else {
        nested.set(entry, list(parseArchive(archive.read(entry), file), depth + 1));
      }
    }
    return { archive, classes, nested };
  };
  return list(outermost, 0);
}

/**
 * The one class that stands for each path: the ordinary one before those of a multi-release jar, of which the oldest
 * release counts. Of two entries with one name, the JDK loads the last.
 */
export function primaryVersions<T extends ClassPlace>(classes: readonly T[]): Map<string, T> {
  const byPath = new Map<string, T>();
  for (const each of classes) {
    const other = byPath.get(each.path);
    if (!other || (each.release ?? 0) <= (other.release ?? 0)) byPath.set(each.path, each);
  }
  return byPath;
}

/** The archive's own classes come before a library's. Every library may have its own `module-info`. */
export function primaryClasses({ classes, nested }: ArchiveContents): Map<string, ArchivedClass> {
  const byPath = primaryVersions(classes);
  for (const library of new Map([...nested].map(([{ name }, contents]) => [name, contents])).values()) {
    for (const [path, archived] of primaryClasses(library)) {
      const key = path === "module-info.class" ? archived.file : path;
      if (!byPath.has(key)) byPath.set(key, archived);
    }
  }
  return byPath;
}

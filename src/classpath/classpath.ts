import { basename, delimiter, dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Archive } from "../archive/archive.js";
import { contentsOf, primaryClasses } from "../archive/archive-classes.js";
import { fileSource } from "../archive/byte-source.js";
import { JImage } from "../archive/jimage.js";
import { manifestClassPath } from "../archive/manifest.js";
import { definitionIn } from "../classfile/annotations/class-definition.js";
import { type ClassFile, parseClassFile } from "../classfile/structure/class-file.js";
import { readBytes, statOf } from "../files/input.js";
import { namesIn } from "../files/list-folder.js";
import { identityOf, joinPath } from "../files/paths.js";
import type { ClassLookup, Definition } from "../scene/definition.js";
import { InputError } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { obtain } from "../support/maps.js";
import { findJdkClasses } from "./jdk.js";

/** The path of a folder, archive or single class file; or an archive or class that is already in memory. */
export type ClasspathEntry = string | Archive | ClassFile;

/** Finds a class by a path like `shop/Cart.class`. */
type Root = (path: string) => ClassFile | undefined;

/** Splits a classpath as `java` does: `lib/*` is every jar in `lib`, and an empty entry is the current folder. */
export function classpathEntries(classpath: string): string[] {
  return classpath.split(delimiter).flatMap((entry) => {
    if (basename(entry) !== "*") return entry || ".";
    const jars = namesIn(dirname(entry)).filter((name) => /\.jar$/i.test(name));
    return jars.map((name) => joinPath(dirname(entry), name));
  });
}

/** Finds classes in its entries, then in an installed JDK. Each is opened when a search first reaches it. */
export class Classpath implements ClassLookup {
  private readonly unopened: ClasspathEntry[];
  private readonly openedPaths = new Set<string>();
  private readonly namedByManifests = new Set<string>();
  private readonly roots: Root[] = [];
  private jdk?: Root;
  private readonly ownClasses = new Map<string, ClassFile | undefined>();
  private readonly jdkClasses = new Map<string, ClassFile | undefined>();
  private readonly definitions = new Map<string, Definition | undefined>();

  constructor(entries: readonly ClasspathEntry[]) {
    this.unopened = entries.toReversed();
  }

  /** Throws an `InputError` for a class that is there but damaged. */
  find(binaryName: string): ClassFile | undefined {
    return (
      this.findOutsideJdk(binaryName) ??
      obtain(this.jdkClasses, binaryName, () => {
        this.jdk ??= openJdk();
        return findIn(this.jdk, binaryName);
      })
    );
  }

  findOutsideJdk(binaryName: string): ClassFile | undefined {
    return obtain(this.ownClasses, binaryName, () => {
      for (let index = 0; ; index++) {
        const root = this.roots[index] ?? this.openNext();
        const found = root && findIn(root, binaryName);
        if (found || !root) return found;
      }
    });
  }

  /** A damaged class gives no definition, so that it does not take the classes that use it down with it. */
  definitionOf(annotationType: string): Definition | undefined {
    return obtain(this.definitions, annotationType, () =>
      unlessUnreadable(() => {
        const classFile = this.find(annotationType);
        return classFile && definitionIn(classFile, (name) => this.find(name));
      }),
    );
  }

  binaryNameOf(dottedName: string): string | undefined {
    for (let name = dottedName; ; name = name.replace(/\.([^.]*)$/, "$$$1")) {
      if (unlessUnreadable(() => this.find(name))) return name;
      if (!name.includes(".")) return undefined;
    }
  }

  /** Like `java`, passes over entries that are missing or unreadable. */
  private openNext(): Root | undefined {
    for (let entry = this.unopened.pop(); entry !== undefined; entry = this.unopened.pop()) {
      const root = unlessUnreadable(() => this.open(entry));
      if (!root) continue;
      this.roots.push(root);
      return root;
    }
    return undefined;
  }

  private open(entry: ClasspathEntry): Root | undefined {
    if (entry instanceof Archive) return archiveRoot(entry);
    if (typeof entry !== "string") return classRoot(entry);
    const realPath = identityOf(entry);
    if (this.openedPaths.has(realPath)) return undefined;
    this.openedPaths.add(realPath);
    const stats = statOf(entry);
    if (stats?.isDirectory()) return (path) => readClass(joinPath(entry, path));
    if (!stats?.isFile()) return undefined;
    if (entry.endsWith(".class")) return classRoot(readClass(entry));
    const archive = new Archive(fileSource(entry), entry);
    // `java` follows a link that is on the classpath itself, and not one that a manifest names.
    const base = this.namedByManifests.has(entry) ? entry : realPath;
    for (const url of manifestClassPath(archive).reverse()) {
      const path = unlessUnreadable(() => localPath(url, base));
      if (!path) continue;
      this.unopened.push(path);
      this.namedByManifests.add(path);
    }
    return archiveRoot(archive);
  }
}

/** Node's own errors, for files and for URLs, carry a code. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof URIError || (error instanceof Error && "code" in error)) {
      return undefined;
    }
    throw error;
  }
}

/** Only `file:` URLs without a host are followed. */
function localPath(url: string, jar: string): string | undefined {
  const resolved = new URL(url, pathToFileURL(jar));
  return resolved.protocol === "file:" && resolved.host === "" ? fileURLToPath(resolved) : undefined;
}

/** Checks the name inside the class too, since some file systems ignore case. */
function findIn(root: Root, binaryName: string): ClassFile | undefined {
  if (/[/\\]|^\./.test(binaryName)) return undefined;
  const found = root(`${binaryName.replaceAll(".", "/")}.class`);
  return found?.name === binaryName ? found : undefined;
}

function readClass(path: string): ClassFile | undefined {
  const bytes = statOf(path)?.isFile()
    ? unlessUnreadable(() => readBytes({ name: path }, LIMITS.entryBytes))
    : undefined;
  return bytes && parseClassFile(bytes, path);
}

/** `findIn` turns the class down for every name but its own. */
function classRoot(classFile: ClassFile | undefined): Root {
  return () => classFile;
}

function archiveRoot(archive: Archive): Root {
  const classes = primaryClasses(contentsOf(archive));
  return (path) => {
    const found = classes.get(path);
    return found && parseClassFile(found.archive.read(found.entry), found.file);
  };
}

function openJdk(): Root {
  const classes = findJdkClasses() ?? { jars: [] };
  if ("jars" in classes) {
    const jars = new Classpath(classes.jars);
    return (path) => jars.findOutsideJdk(path.replace(/\.class$/, "").replaceAll("/", "."));
  }
  const image = unlessUnreadable(() => new JImage(fileSource(classes.image)));
  return (path) => {
    const bytes = image?.find(path);
    return bytes && parseClassFile(bytes, `${classes.image}!/${path}`);
  };
}

import type { MapOptions } from "../pipeline/transform/map.js";
import type { FamilyName } from "../qualifiers/families.js";
import type { NamePatterns } from "../scene/filter.js";

/** What every job takes. */
export interface Options extends NamePatterns {
  /** Folders and jars in which to find classes, written as for `java -cp`. An installed JDK is searched after them. */
  readonly classpath?: string;
  /** The encoding of sources that have no byte-order mark. By default it is UTF-8, or failing that, Windows-1252. */
  readonly encoding?: string;
  /** Whether annotations in sources are written in comments, and read and removed from comments too. */
  readonly comments?: boolean;
  /** The number of threads. By default it depends on the size of the job. */
  readonly jobs?: number;
  /** Called as a long step goes on, and last with `done` equal to `total`. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface ExtractOptions extends Options, MapOptions {
  /** Whether to list classes and members that have no annotations. By default, only a single class file does. */
  readonly allMembers?: boolean;
  readonly ignoreBridgeMethods?: boolean;
}

/** For jobs that change files. At most one of `outdir`, `output` and `inPlace` may be given. */
export interface EditOptions extends Options {
  /** Write under this folder: a source or class by its package, a folder of classes whole, and a jar by its name. */
  readonly outdir?: string;
  /** Write the only input to this file. */
  readonly output?: string;
  /** Rewrite the inputs. */
  readonly inPlace?: boolean;
  /** Whether to rewrite a signed jar, which is then no longer signed. */
  readonly removeSignature?: boolean;
}

export interface InsertOptions extends EditOptions, MapOptions {
  /** Whether to write simple names in sources, and add imports. True by default. */
  readonly abbreviate?: boolean;
  /** Whether `inPlace` keeps each original source as `NAME.java.unannotated`, and starts from it. True by default. */
  readonly backup?: boolean;
}

export interface MigrateOptions extends Omit<EditOptions, "comments">, Pick<MapOptions, "map"> {
  /** The family of nullness annotations to move to. It is `jspecify` by default. */
  readonly to?: FamilyName;
  /** Whether a default that covers only some types, such as `@ParametersAreNonnullByDefault`, is converted too. */
  readonly widenDefaults?: boolean;
  /** Whether JetBrains' `@Nullable String[]` is taken to be about the array, and not about its elements. */
  readonly wholeArrays?: boolean;
}

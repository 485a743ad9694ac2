import type { InputFile } from "../files/input.js";
import { readText } from "../files/text.js";
import type { SourceSet } from "../java/source-set.js";
import type { ClassLookup, Definition } from "../scene/definition.js";
import type { Extraction } from "../scene/extraction.js";
import type { Loss } from "../scene/loss.js";
import type { Scene } from "../scene/scene.js";
import { type Diagnostic, eachOrErrors } from "../support/diagnostic.js";
import type { Capacity } from "./capacity.js";
import type { DeclaredClasses } from "./declared/declared-classes.js";

/** Reads and prints one format of annotation files. */
export interface Codec {
  /** Throws an `InputError` with the errors of all the files. */
  read(files: readonly InputFile[], context: ReadContext): Extraction | Promise<Extraction>;
  print(scene: Scene, context: PrintContext): Printed | Promise<Printed>;
}

interface Context {
  /** The classes of the run's inputs, its classpath and the JDK. Only a format that needs them asks. */
  declared(): Promise<DeclaredClasses>;
}

export interface ReadContext extends Context {
  /** For a file that is not in Unicode. */
  readonly encoding?: string;
  /** What the formats that were read earlier define. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Knows the classes of the other inputs and of the classpath. */
  readonly lookup: ClassLookup;
  /** The same classes, for a format that is written in Java. */
  sources(): Promise<SourceSet>;
}

export interface PrintContext extends Context {
  readonly format: Capacity;
  /** Whether to list classes and members that have no annotations. */
  readonly allMembers: boolean;
}

export interface Printed {
  /** One file, or for a tree, the files by their paths with slashes. */
  readonly content: string | Uint8Array | Map<string, string>;
  /** The entries that are not in it. */
  readonly losses: readonly Loss[];
}

/** An annotation of a file that found no place in the scene, in the file's own words. */
export interface Unread {
  readonly line?: number;
  readonly owner: string;
  readonly annotation: string;
}

/** A warning that stands for annotations which a report is to list one by one. */
export interface UnreadWarning extends Diagnostic {
  readonly reason: string;
  readonly unread: readonly Unread[];
}

export function isUnreadWarning(diagnostic: Diagnostic): diagnostic is UnreadWarning {
  return "unread" in diagnostic;
}

/** Decodes all the files, or throws an `InputError` for those that cannot be. */
export function textsOf(files: readonly InputFile[], encoding: string | undefined) {
  return eachOrErrors(files, (file) => ({ file: file.name, text: readText(file, encoding).text }));
}

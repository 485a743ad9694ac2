import type { ClassFile } from "../classfile/structure/class-file.js";
import type { Classpath } from "../classpath/classpath.js";
import type { InputFile } from "../files/input.js";
import { readText } from "../files/text.js";
import type { SourceSet } from "../java/source-set.js";
import type { ClassLookup, Definition } from "../scene/definition.js";
import type { Extraction } from "../scene/extraction.js";
import type { Scene } from "../scene/scene.js";
import { eachOrErrors } from "../support/diagnostic.js";

/** Reads and prints one format of annotation files. */
export interface Codec {
  /** Throws an `InputError` with the errors of all the files. */
  read(files: readonly InputFile[], context: ReadContext): Extraction | Promise<Extraction>;
  print(scene: Scene, context: PrintContext): string;
}

export interface ReadContext {
  /** For a file that is not in Unicode. */
  readonly encoding?: string;
  /** What the formats that were read earlier define. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Knows the classes of the other inputs and of the classpath. */
  readonly lookup: ClassLookup;
  /** The same classes with their members. It loads the Java parser, so only a format that needs it asks. */
  classes(): Promise<SourceSet>;
}

export interface PrintContext {
  /** Whether to list classes and members that have no annotations. */
  readonly allMembers: boolean;
  /** The class files among the inputs. */
  classFiles(): ClassFile[];
  readonly classpath: Classpath;
}

/** Decodes all the files, or throws an `InputError` for those that cannot be. */
export function textsOf(files: readonly InputFile[], encoding: string | undefined) {
  return eachOrErrors(files, (file) => ({ file: file.name, text: readText(file, encoding).text }));
}

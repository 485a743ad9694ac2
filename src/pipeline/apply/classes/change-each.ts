import path from "node:path";
import { insertIntoClass } from "../../../classfile/insert/insert-class.js";
import { stripClass } from "../../../classfile/strip-class.js";
import type { ClassFile } from "../../../classfile/structure/class-file.js";
import { packageOf, withoutPackage } from "../../../scene/descriptor.js";
import type { NamePatterns } from "../../../scene/filter.js";
import { annotationFilter } from "../../../scene/repetitions.js";
import type { Scene } from "../../../scene/scene.js";
import { unlessBadInput } from "../../../support/diagnostic.js";
import { obtain } from "../../../support/maps.js";
import { allClassesIn, type ContainedClass, classpathOf, readClass } from "../../gather/contents.js";
import type { Input } from "../../gather/inputs.js";
import { isSingleClass } from "../../gather/inputs.js";
import type { Piece } from "../../threads/task.js";
import { itemsOf } from "../../threads/task.js";
import { type Edit, type EditedPiece, editEach } from "../edits.js";
import { reportsOf } from "../reports.js";

export type ClassChange = { readonly kind: "strip"; readonly choice: NamePatterns } | ClassInsertion;

interface ClassInsertion {
  readonly kind: "insert";
  /** One for each input. */
  readonly scenes: readonly Scene[];
  readonly unfiltered?: Scene;
  readonly reportsAll?: boolean;
}

export interface ClassSetup {
  readonly inputs: readonly Input[];
  readonly change: ClassChange;
  readonly classpath?: string;
}

export interface ClassPiece extends EditedPiece {
  /** The classes that got annotations although they are too old to have any. */
  readonly tooOld: readonly string[];
}

/** JVMS table 4.7-B. */
const FIRST_VERSION_WITH_ANNOTATIONS = 49;

/** Works on one list of classes for each input. A class in a folder or jar that cannot change is not even read. */
export function changeEach({ inputs, change, classpath }: ClassSetup) {
  const lists = inputs.map(allClassesIn);
  const lookup = classpathOf(inputs, classpath);
  const isChosen = annotationFilter(change.kind === "strip" ? change.choice : {}, lookup);
  const concerned = new Map<Scene, Concerned>();
  const { unfiltered, reportsAll = false } = change.kind === "insert" ? change : {};

  const insert = (member: ContainedClass, input: Input, scene: Scene, tooOld: string[]): Edit | undefined => {
    const { names, packages } = obtain(concerned, scene, () => concernedBy(scene));
    const isNamed = isSingleClass(input) || names.has(path.parse(member.name).name);
    if (!isNamed && !packages.has(path.basename(path.dirname(member.name))) && !packages.has("")) return undefined;
    const findClass = (name: string) => unlessBadInput(() => lookup.findOutsideJdk(name));
    const work = () => {
      const classFile = readClass(member);
      const options = { overwrite: true, lookup, findClass, unfiltered, signaturesOnly: member.isAlternate };
      const { bytes, outcomes } = insertIntoClass(classFile, scene, options);
      if (bytes !== classFile.bytes && classFile.majorVersion < FIRST_VERSION_WITH_ANNOTATIONS)
        tooOld.push(member.name);
      return editOf(classFile, bytes, reportsOf(outcomes, member.name, reportsAll));
    };
    return isNamed ? work() : unlessBadInput(work);
  };

  return (piece: Piece): ClassPiece => {
    const scene = change.kind === "insert" ? change.scenes[piece.list] : undefined;
    const tooOld: string[] = [];
    const edited = editEach(itemsOf(lists, piece), (member) => {
      if (scene) return insert(member, inputs[piece.list] as Input, scene, tooOld);
      const classFile = readClass(member);
      return editOf(classFile, stripClass(classFile, isChosen), []);
    });
    return { ...edited, tooOld };
  };
}

function editOf(classFile: ClassFile, bytes: Uint8Array, reports: Edit["reports"]): Edit {
  return { content: bytes === classFile.bytes ? undefined : bytes, packageName: packageOf(classFile.name), reports };
}

interface Concerned {
  /** Of the class files that have entries, without the ending. */
  readonly names: ReadonlySet<string>;
  /** The last names of the packages where a subclass may have a bridge to a method that has entries. */
  readonly packages: ReadonlySet<string>;
}

function concernedBy({ classes }: Scene): Concerned {
  const names = ["package-info", "module-info", ...Array.from(classes.keys(), withoutPackage)];
  const withMethods = [...classes].filter(([, { members }]) =>
    [...members.values()].some(({ id }) => id.kind === "method"),
  );
  return {
    names: new Set(names),
    packages: new Set(withMethods.map(([name]) => withoutPackage(packageOf(name)))),
  };
}

import path from "node:path";
import { insertIntoClass } from "../../classfile/insert/insert-class.js";
import { stripClass } from "../../classfile/strip-class.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { packageOf, withoutPackage } from "../../scene/descriptor.js";
import { filterScene, nameFilter } from "../../scene/filter.js";
import type { Outcome } from "../../scene/outcome.js";
import type { Scene } from "../../scene/scene.js";
import { type Edit, type EditedPiece, editEach } from "../edits/edits.js";
import { reportsOf } from "../edits/reports.js";
import { allClassesIn, type ContainedClass, classpathOf, readClass } from "../inputs/contents.js";
import { type Input, isSingleClass } from "../inputs/gather.js";
import type { Options } from "../job/options.js";
import { itemsOf } from "./parallel.js";
import type { Piece } from "./registry.js";

export type ClassChange =
  | { readonly kind: "strip" }
  | {
      readonly kind: "insert";
      readonly scene: Scene;
      readonly reportsAll: boolean;
      /** For each input, the only JAIFs whose entries are for it. */
      readonly pairing?: readonly (readonly string[])[];
    };

interface Setup {
  readonly inputs: readonly Input[];
  readonly change: ClassChange;
  readonly options: Options;
}

/** Works on one list of classes for each input. A class in a folder or jar that cannot change is not even read. */
export function editClasses({ inputs, change, options }: Setup) {
  const lists = inputs.map(allClassesIn);
  const lookup = classpathOf(inputs, options.classpath);
  const isChosen = nameFilter(options);
  const concerned = change.kind === "insert" ? classFileNames(change.scene) : undefined;

  const apply = (
    classFile: ClassFile,
    member: ContainedClass,
    list: number,
  ): { bytes: Uint8Array; outcomes: Outcome[] } => {
    if (change.kind === "strip") return { bytes: stripClass(classFile, isChosen, lookup), outcomes: [] };
    const jaifs = change.pairing?.[list];
    const scene = jaifs ? entriesFrom(jaifs, change.scene, classFile.name) : change.scene;
    return insertIntoClass(classFile, scene, { overwrite: true, lookup, signaturesOnly: member.isAlternate });
  };

  const edit = (member: ContainedClass, list: number): Edit | undefined => {
    const input = inputs[list];
    if (input && !isSingleClass(input) && concerned && !concerned.has(path.basename(member.name))) return undefined;
    const classFile = readClass(member);
    const { bytes, outcomes } = apply(classFile, member, list);
    return {
      content: bytes === classFile.bytes ? undefined : bytes,
      packageName: packageOf(classFile.name),
      reports: reportsOf(outcomes, member.name, change.kind === "insert" && change.reportsAll),
    };
  };

  return (piece: Piece): EditedPiece => editEach(itemsOf(lists, piece), (member) => edit(member, piece.list));
}

function classFileNames({ classes }: Scene): Set<string> {
  const names = ["package-info", "module-info", ...Array.from(classes.keys(), withoutPackage)];
  return new Set(names.map((name) => `${name}.class`));
}

function entriesFrom(jaifs: readonly string[], scene: Scene, className: string): Scene {
  const declaration = scene.classes.get(className);
  const classes = new Map(declaration && [[className, declaration]]);
  return filterScene({ ...scene, classes }, ({ origin }) => jaifs.includes(origin?.file ?? ""));
}

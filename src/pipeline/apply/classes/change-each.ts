import path from "node:path";
import { insertIntoClass } from "../../../classfile/insert/insert-class.js";
import { stripClass } from "../../../classfile/strip-class.js";
import { packageOf, withoutPackage } from "../../../scene/descriptor.js";
import type { NamePatterns } from "../../../scene/filter.js";
import { nameFilter } from "../../../scene/filter.js";
import type { Scene } from "../../../scene/scene.js";
import { obtain } from "../../../support/maps.js";
import { allClassesIn, type ContainedClass, classpathOf, readClass } from "../../gather/contents.js";
import type { Input } from "../../gather/inputs.js";
import { isSingleClass } from "../../gather/inputs.js";
import type { Piece } from "../../threads/task.js";
import { itemsOf } from "../../threads/task.js";
import { type Edit, type EditedPiece, editEach } from "../edits.js";
import { reportsOf } from "../reports.js";

export type ClassChange =
  | { readonly kind: "strip"; readonly choice: NamePatterns }
  /** With a scene for each input. */
  | { readonly kind: "insert"; readonly scenes: readonly Scene[]; readonly reportsAll?: boolean };

export interface ClassSetup {
  readonly inputs: readonly Input[];
  readonly change: ClassChange;
  readonly classpath?: string;
}

/** Works on one list of classes for each input. A class in a folder or jar that cannot change is not even read. */
export function changeEach({ inputs, change, classpath }: ClassSetup) {
  const lists = inputs.map(allClassesIn);
  const lookup = classpathOf(inputs, classpath);
  const isChosen = nameFilter(change.kind === "strip" ? change.choice : {});
  const concerned = new Map<Scene, Set<string>>();

  const edit = (member: ContainedClass, list: number): Edit | undefined => {
    const scene = change.kind === "insert" ? change.scenes[list] : undefined;
    const names =
      scene && !isSingleClass(inputs[list] as Input) && obtain(concerned, scene, () => classFileNames(scene));
    if (names && !names.has(path.basename(member.name))) return undefined;
    const classFile = readClass(member);
    const { bytes, outcomes } = scene
      ? insertIntoClass(classFile, scene, { overwrite: true, lookup, signaturesOnly: member.isAlternate })
      : { bytes: stripClass(classFile, isChosen, lookup), outcomes: [] };
    return {
      content: bytes === classFile.bytes ? undefined : bytes,
      packageName: packageOf(classFile.name),
      reports: reportsOf(outcomes, member.name, change.kind === "insert" && change.reportsAll === true),
    };
  };

  return (piece: Piece): EditedPiece => editEach(itemsOf(lists, piece), (member) => edit(member, piece.list));
}

function classFileNames({ classes }: Scene): Set<string> {
  const names = ["package-info", "module-info", ...Array.from(classes.keys(), withoutPackage)];
  return new Set(names.map((name) => `${name}.class`));
}

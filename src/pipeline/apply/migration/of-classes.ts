import { mayHoldAnnotations } from "../../../classfile/annotations/annotation-tables.js";
import { replaceAnnotations } from "../../../classfile/replace-annotations.js";
import type { ClassFile } from "../../../classfile/structure/class-file.js";
import { SourceSet } from "../../../java/source-set.js";
import { type Fate, mapEntries } from "../../../qualifiers/map-entries.js";
import { Shapes } from "../../../qualifiers/shapes.js";
import { type Mapping, QualifierTranslator } from "../../../qualifiers/translator.js";
import { dottedName, packageOf } from "../../../scene/descriptor.js";
import { isVisible } from "../../../scene/meta-annotations.js";
import { describeOwner, describePosition, type Entry, emptyScene, type Owner } from "../../../scene/scene.js";
import { isDeclarationTarget, type Target } from "../../../scene/target.js";
import { InputError } from "../../../support/diagnostic.js";
import { attempt, Refusal } from "../../../support/refusal.js";
import { allClassesIn, classpathOf, readClass } from "../../gather/contents.js";
import type { Input } from "../../gather/inputs.js";
import { itemsOf, type Piece } from "../../threads/task.js";
import type { ClassPiece } from "../classes/change-each.js";
import { type Edit, editEach } from "../edits.js";
import { type MigrationReport, TOO_OLD } from "./report.js";

export interface Setup {
  readonly inputs: readonly Input[];
  readonly change: Mapping;
  readonly classpath?: string;
}

/** JVMS table 4.7-B. */
const FIRST_VERSION_WITH_TYPE_ANNOTATIONS = 52;

/** Works on one list of classes for each input. */
export function migrateClasses({ inputs, change, classpath }: Setup) {
  const lists = inputs.map(allClassesIn);
  const classes = new SourceSet([], classpathOf(inputs, classpath));
  const translator = new QualifierTranslator(change, classes);
  const shapes = new Shapes(emptyScene(), classes);

  /** An annotation whose class is nowhere is stored as the one that it replaces was. */
  const stored = (entry: Entry, old: Entry): Entry => {
    const definition = translator.definitionOf(entry.annotation.type);
    return { ...entry, visible: definition ? isVisible(definition) : old.visible };
  };

  const migrate = (classFile: ClassFile): Edit => {
    const reports: MigrationReport[] = [];
    const shapeOf = (owner: Owner, target: Target) => shapes.of(owner, target, classFile);
    const replace = (owner: Owner, entries: readonly Entry[]) => {
      const fates = mapEntries(owner, entries, { translator, shapeOf });
      for (const fate of fates) reports.push(reportOf(classFile, owner, fate));
      const replaced = fates.filter(({ status }) => status === "replaced");
      return new Map(replaced.map(({ entry, becomes }) => [entry, becomes.map((each) => stored(each, entry))]));
    };
    const bytes = mayHoldAnnotations(classFile.bytes)
      ? attempt(() => replaceAnnotations(classFile, replace))
      : classFile.bytes;
    if (bytes instanceof Refusal) throw InputError.at({ file: classFile.file }, bytes.message);
    return { content: bytes === classFile.bytes ? undefined : bytes, packageName: packageOf(classFile.name), reports };
  };

  return (piece: Piece): ClassPiece => ({
    ...editEach(itemsOf(lists, piece), (member) => migrate(readClass(member))),
    tooOld: [],
  });
}

function reportOf({ file, majorVersion }: ClassFile, owner: Owner, fate: Fate): MigrationReport {
  const { entry, status, becomes, reason } = fate;
  const isIgnored =
    majorVersion < FIRST_VERSION_WITH_TYPE_ANNOTATIONS && becomes.some(({ target }) => !isDeclarationTarget(target));
  return {
    file,
    owner: describeOwner(owner),
    position: describePosition(entry),
    annotation: `@${dottedName(entry.annotation.type)}`,
    status: status !== "replaced" ? "skipped" : becomes.length > 0 ? "inserted" : "present",
    replacement: becomes[0]?.annotation.type,
    reason: reason ?? (isIgnored ? TOO_OLD : undefined),
  };
}

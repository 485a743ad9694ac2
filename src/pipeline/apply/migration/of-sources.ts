import { declaredPackage } from "../../../java/insert/concerned.js";
import { AnnotationNames } from "../../../java/migrate/annotation-names.js";
import { migrateSource } from "../../../java/migrate/migrate-source.js";
import type { Move } from "../../../java/migrate/plan.js";
import type { SourceUnit } from "../../../java/names/source-unit.js";
import { KNOWN_ANNOTATIONS } from "../../../qualifiers/families.js";
import { SourcesWithStandIns } from "../../../qualifiers/stand-ins.js";
import { type Mapping, QualifierTranslator } from "../../../qualifiers/translator.js";
import { dottedName, innermostName, packageOf } from "../../../scene/descriptor.js";
import { classpathOf, holdsClasses } from "../../gather/contents.js";
import type { Environment } from "../../gather/gather.js";
import { SourceFile } from "../../gather/source-file.js";
import { itemsOf, type Piece } from "../../threads/task.js";
import { type Edit, type EditedPiece, editEach } from "../edits.js";
import type { SourceSetup } from "../sources/setup.js";
import type { MigrationReport } from "./report.js";

export interface Setup extends SourceSetup {
  readonly mapping: Mapping;
  readonly environment: Environment;
}

const STILL_NEEDED = "something other than an annotation uses it, or may use it";

export function migrateSources({ inputs, sources, mapping, environment }: Setup) {
  const files = sources.map((source) => new SourceFile(source, environment.encoding));
  const classpath = classpathOf(inputs, environment.classpath);
  const paired = new Set([...mapping.pairs].flat());
  const sourceSet = new SourcesWithStandIns(files, classpath, paired);
  // The current folder is the classpath of a run that names none.
  const hasClassFiles = (environment.classpath ?? ".") !== "." || inputs.some(holdsClasses);
  const names = new AnnotationNames([...KNOWN_ANNOTATIONS.keys(), ...paired], files, hasClassFiles);
  const translator = new QualifierTranslator(mapping, sourceSet);
  const mayBeConcerned = mentionOf([...translator.concerns]);

  const migrate = (file: SourceFile) =>
    file.workOn((original): Edit => {
      const packageName = mayBeConcerned.test(original.text) ? undefined : declaredPackage(original.text);
      if (packageName !== undefined) return { packageName, reports: [] };
      const unit = sourceSet.open(file);
      const { text, moves, lingering } = migrateSource(unit, translator, names);
      const imports = lingering.map(({ name, form, start }): MigrationReport => {
        const line = unit.lines.lineOf(start);
        const where = { file: file.file, line, owner: `package ${unit.packageName}`, position: "import" };
        return {
          ...where,
          annotation: form === "single" ? name : `${name}.*`,
          status: "skipped",
          reason: STILL_NEEDED,
        };
      });
      // The names in the reports are slices, which would keep the whole text alive.
      const reports = structuredClone([...imports, ...moves.map(reportOf)]);
      return {
        packageName: unit.packageName,
        reports,
        content: text === original.text ? undefined : original.encode(text),
      };
    });

  return (piece: Piece): EditedPiece => editEach(itemsOf([files], piece), migrate);
}

/** Matches any text that may use or import one of the types, so that other files need not be parsed. */
function mentionOf(types: readonly string[]): RegExp {
  const words = new Set(types.flatMap((type) => [innermostName(type), `${packageOf(type)}.*`]));
  return new RegExp([...words, "\\u"].map((word) => word.replace(/[$.*\\]/g, "\\$&")).join("|"));
}

function reportOf({ written: { node, type, scope }, place, change, remark }: Move): MigrationReport {
  const around = scope.owner ? scope.owner.name : headerOf(scope.unit);
  return {
    file: scope.unit.source.file,
    line: scope.unit.lines.lineOf(node.start),
    owner: place.name ? `${place.name} of ${around}` : around,
    position: place.modifiers ? "declaration" : "type",
    annotation: `@${dottedName(type)}`,
    status: !change ? "skipped" : change.isRenamed || change.offsets.length > 0 ? "inserted" : "present",
    replacement: change?.annotation.type,
    reason: remark,
  };
}

function headerOf({ node, packageName }: SourceUnit): string {
  return node.module ? `module ${node.module.name}` : `package ${packageName}`;
}

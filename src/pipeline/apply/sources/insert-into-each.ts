import type { InputFile } from "../../../files/input.js";
import { readSource } from "../../../files/text.js";
import { insertIntoSource } from "../../../java/insert/insert-source.js";
import { differsOnlyByInsertions } from "../../../java/insert/own-edits.js";
import type { SceneLookup } from "../../../scene/scene.js";
import type { Diagnostic } from "../../../support/diagnostic.js";
import { backupPathOf, existingBackupOf, isUntouchedSinceInsertion } from "../../gather/backup.js";
import type { Environment } from "../../gather/gather.js";
import { RunSources } from "../../gather/run-sources.js";
import { SourceFile } from "../../gather/source-file.js";
import { openSharedScene, type SharedScene, shareScene } from "../../threads/shared-scene.js";
import type { Piece } from "../../threads/task.js";
import { itemsOf } from "../../threads/task.js";
import { type Edit, type EditedPiece, editEach } from "../edits.js";
import { reportsOf } from "../reports.js";
import type { SourceSetup, SourceStyle } from "./setup.js";

export interface InsertionSetup extends SourceSetup, SourceStyle {
  readonly scene: SceneLookup | SharedScene;
  readonly environment: Environment;
  readonly startsFromBackup?: boolean;
  readonly reportsAll?: boolean;
}

export function withSharedScene(setup: InsertionSetup): InsertionSetup {
  return "classes" in setup.scene ? { ...setup, scene: shareScene(setup.scene) } : setup;
}

export function insertIntoEach({ scene: given, inputs, sources, environment, ...settings }: InsertionSetup) {
  const { scene, forget } = "classes" in given ? { scene: given, forget() {} } : openSharedScene(given);
  const { abbreviate = true, comments = false, layout, startsFromBackup, reportsAll = false } = settings;
  const { encoding } = environment;
  const named = new Set(inputs.map(({ name }) => name));
  const files = sources.map(
    (source) => new SourceFile(source, encoding, startsFromBackup ? existingBackupOf(source) : source),
  );
  const sourceSet = new RunSources(inputs, environment, files);

  const insert = (file: SourceFile) =>
    file.workOn((original): Edit => {
      const { source, start } = file;
      const options = { abbreviate, comments, layout, alwaysParse: named.has(source.name) };
      const { text, packageName, outcomes } = insertIntoSource(sourceSet, file, scene, options);
      const content = original.encode(text);
      const isFromBackup = start !== source;
      const current = isFromBackup ? readSource(source, encoding) : original;
      const edit = { packageName, isFromBackup, reports: reportsOf(outcomes, source.name, reportsAll) };
      if (content.equals(current.bytes)) return edit;
      const inClassicLayout = () =>
        layout === "classic"
          ? content
          : original.encode(insertIntoSource(sourceSet, file, scene, { ...options, layout: "classic" }).text);
      if (current.bytes.equals(original.bytes)) {
        return { ...edit, content, equivalent: settings.acceptsClassic ? inClassicLayout() : undefined };
      }
      // An earlier run has done the same job, in the layout that it had.
      if (current.bytes.equals(inClassicLayout())) return edit;
      if (mayDiscard(source, original.text, current.text, text)) return { ...edit, content };
      return { ...edit, refusal: editedSinceBackup(source) };
    });

  return (piece: Piece): EditedPiece => {
    forget();
    return editEach(itemsOf([files], piece), insert);
  };
}

/** Whether all that a source has beyond its backup came from an earlier run, or is about to be inserted again. */
function mayDiscard(source: InputFile, original: string, current: string, next: string): boolean {
  const isAddedTo = (before: string, after: string) =>
    differsOnlyByInsertions({ file: source.name, text: before }, { file: source.name, text: after });
  return isAddedTo(original, current) && (isUntouchedSinceInsertion(source) || isAddedTo(current, next));
}

function editedSinceBackup(source: InputFile): Diagnostic {
  const backup = backupPathOf(source);
  const advice = `To keep the edits, delete ${backup} and run again; to drop them, copy ${backup} over this file`;
  return {
    severity: "error",
    file: source.name,
    message: `left alone: it was edited after its backup was made. ${advice}`,
  };
}

import type { InputFile } from "../../files/input.js";
import { readSource } from "../../files/text.js";
import { insertIntoSource } from "../../java/insert/insert-source.js";
import { differsOnlyByInsertions } from "../../java/insert/own-edits.js";
import type { Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { backupPathOf, existingBackupOf, isUntouchedSinceInsertion } from "../edits/backup.js";
import { type Edit, type EditedPiece, editEach } from "../edits/edits.js";
import { reportsOf } from "../edits/reports.js";
import type { Input } from "../inputs/gather.js";
import { RunSources } from "../inputs/run-sources.js";
import type { InsertionSettings } from "../job/options.js";
import { itemsOf } from "./parallel.js";
import type { Piece } from "./registry.js";

interface Setup {
  readonly scene: Scene;
  readonly inputs: readonly Input[];
  readonly sources: readonly InputFile[];
  readonly options: InsertionSettings;
}

/** Works on one list: the sources. */
export function insertIntoSources({ scene, inputs, sources, options }: Setup) {
  const { abbreviate = true, comments = false, backup = true, inPlace, reportsAll = false } = options;
  const named = new Set(inputs.map(({ name }) => name));
  const jobs = sources.map((source) => {
    const encoding = options.encoding ?? (options.expectsUtf8 && named.has(source.name) ? "UTF-8" : undefined);
    const start = (inPlace && backup && existingBackupOf(source)) || source;
    const readStart = () => readSource(start, encoding);
    return { source, encoding, start, readStart, input: { file: source.name, read: () => readStart().text } };
  });
  const sourceSet = new RunSources(
    jobs.map(({ input }) => input),
    inputs,
    options,
  );

  const insert = ({ source, encoding, start, readStart, input }: (typeof jobs)[number]): Edit => {
    const original = readStart();
    const settings = { abbreviate, comments, alwaysParse: named.has(source.name) };
    const { text, packageName, outcomes } = insertIntoSource(sourceSet, input, scene, settings);
    const content = original.encode(text);
    const current = start === source ? original : readSource(source, encoding);
    const edit = { packageName, reports: reportsOf(outcomes, source.name, reportsAll) };
    if (content.equals(current.bytes)) return edit;
    if (current.bytes.equals(original.bytes) || mayDiscard(source, original.text, current.text, text)) {
      return { ...edit, content };
    }
    return { ...edit, refusal: editedSinceBackup(source) };
  };

  return (piece: Piece): EditedPiece => editEach(itemsOf([jobs], piece), insert);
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

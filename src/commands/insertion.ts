import { readJaifs } from "../formats/jaif/read/read-jaifs.js";
import { annotationKey } from "../scene/annotation.js";
import { filterScene, hasPatterns, nameFilter } from "../scene/filter.js";
import type { Request } from "../scene/outcome.js";
import type { Scene } from "../scene/scene.js";
import { unlessBadInput } from "../support/diagnostic.js";
import { backupOutputOf, existingBackupOf } from "./edits/backup.js";
import { type DefaultPath, deliver, type Edits, joinEdits, sourceEdits } from "./edits/edits.js";
import { completeReports, warningsOf } from "./edits/reports.js";
import { emptinessWarnings, holdsClasses, looseSources } from "./inputs/contents.js";
import type { Input } from "./inputs/gather.js";
import type { InsertionSettings } from "./job/options.js";
import type { Result } from "./job/result.js";
import { runTask, sendable } from "./tasks/parallel.js";

/** Which files of the inputs a job changes. */
export type Media = "sources" | "classes" | "all";

/** Works out what inserting a scene changes. Its diagnostics have a warning for each entry that was skipped. */
export async function insertionEdits(
  whole: Scene,
  targets: readonly Input[],
  media: Media,
  options: InsertionSettings,
): Promise<Edits> {
  const isChosen = chooserFor(whole, options);
  const scene = hasPatterns(options) || options.omitAnnotation ? filterScene(whole, isChosen) : whole;
  const { reportsAll = false, pairing } = options;
  const sources = media === "classes" ? [] : looseSources(targets);
  const setup = { scene, inputs: targets, sources, options: sendable(options) };
  const pieces = await runTask("insertIntoSources", setup, { kind: "source", lists: [sources] }, options);
  const parts = [sourceEdits(sources, pieces.flat())];
  const binaries = media === "classes" ? targets : media === "all" ? targets.filter(holdsClasses) : [];
  if (binaries.length > 0) {
    const { classEdits } = await import("./class-edits.js");
    parts.push(await classEdits(binaries, { kind: "insert", scene, reportsAll, pairing }, options, media === "all"));
  }
  const edits = joinEdits(parts);
  const kinds = ({ sources: ["source"], classes: ["class"], all: ["class", "source"] } as const)[media];
  return {
    ...edits,
    reports: reportsAll ? completeReports(whole, edits.reports, isChosen) : [],
    diagnostics: [...emptinessWarnings(targets, kinds), ...warningsOf(edits.reports), ...edits.diagnostics],
  };
}

function chooserFor(scene: Scene, options: InsertionSettings): (request: Request) => boolean {
  const isChosen = nameFilter(options);
  const omitted = options.omitAnnotation && keyOfWritten(options.omitAnnotation, scene);
  return ({ annotation }) =>
    !annotation || (isChosen(annotation.type) && (!omitted || annotationKey(annotation) !== omitted));
}

/** Nothing for text that is no use of an annotation of the scene, since no entry can then be equal to it. */
function keyOfWritten(annotation: string, scene: Scene): string | undefined {
  const lookup = { definitionOf: (name: string) => scene.definitions.get(name), binaryNameOf: () => undefined };
  const text = `package: class C: ${annotation}`;
  const entry = unlessBadInput(() => readJaifs([{ file: "", text }], { lookup }))?.scene.classes.get("C")?.entries[0];
  return entry && annotationKey(entry.annotation);
}

/** Gives an insertion its destination. Backups come first, so that no source is replaced before it has one. */
export async function deliverInsertion(
  edits: Edits,
  options: InsertionSettings,
  defaultPath: DefaultPath,
): Promise<Result> {
  const { inPlace, backup = true } = options;
  const result = await deliver(edits, options, defaultPath);
  if (!inPlace || !backup || !result.outputs) return result;
  const backups = edits.versions
    .filter(({ kind, content, original }) => kind === "source" && (content || existingBackupOf(original)))
    .map(({ original }) => backupOutputOf(original));
  return { ...result, outputs: [...backups, ...result.outputs] };
}

import { Spool } from "../../files/spool.js";
import type { NamePatterns } from "../../scene/filter.js";
import type { Scene } from "../../scene/scene.js";
import { eachOrErrors } from "../../support/diagnostic.js";
import { emptinessWarnings, holdsClasses, looseSources } from "../gather/contents.js";
import type { Environment } from "../gather/gather.js";
import type { Input } from "../gather/inputs.js";
import { distinct } from "../gather/inputs.js";
import type { ThreadSettings } from "../threads/run-task.js";
import { runTask } from "../threads/run-task.js";
import type { Task } from "../threads/task.js";
import { task } from "../threads/task.js";
import type { Selection } from "../transform/transform.js";
import type { ClassPiece } from "./classes/change-each.js";
import { constantResolver } from "./constants.js";
import type { EditedPiece, Edits } from "./edits.js";
import { joinEdits, setAside, sourceEdits } from "./edits.js";
import { completeReports, packagesWithoutInfo, packagesWithoutInfoClass, warningsOf } from "./reports.js";
import type { SourceSetup, SourceStyle } from "./sources/setup.js";

export interface ApplySettings extends SourceStyle {
  readonly environment: Environment;
  readonly threads: ThreadSettings;
  /** Whether a source that has a backup starts from it. */
  readonly startsFromBackup?: boolean;
  readonly removeSignature?: boolean;
  /** Whether every entry gets a report, and not only those that are skipped. */
  readonly reportsAll?: boolean;
}

export const APPLY_TASKS = {
  insertIntoSources: task(
    "insert",
    async () => (await import("./sources/insert-into-each.js")).insertIntoEach,
    async (setup) => (await import("./sources/insert-into-each.js")).withSharedScene(setup),
  ),
  stripSources: task("strip", async () => (await import("./sources/strip-each.js")).stripEach),
  changeClasses: task("change classes", async () => (await import("./classes/change-each.js")).changeEach),
};

/**
 * Works out what inserting a scene changes, with a warning for each entry that is skipped. `sceneFor` may give the
 * classes of a target only a part of the scene.
 */
export async function applyInsertion(
  { whole, chosen: scene, isChosen }: Selection,
  targets: readonly Input[],
  settings: ApplySettings,
  sceneFor: (target: Input) => Scene = () => scene,
): Promise<Edits> {
  const { environment, abbreviate, comments, layout, acceptsClassic, startsFromBackup, reportsAll } = settings;
  const insertion = { scene, environment, abbreviate, comments, layout, acceptsClassic, startsFromBackup, reportsAll };
  const ofSources = await changeSources(APPLY_TASKS.insertIntoSources, insertion, targets, settings);
  const resolved = await constantResolver(scene, targets, environment);
  const scenesFor = (inputs: readonly Input[]) => inputs.map((input) => resolved(sceneFor(input)));
  const unfiltered = whole === scene ? undefined : whole;
  const ofClasses = await changeClasses(
    APPLY_TASKS.changeClasses,
    (inputs) => ({ kind: "insert" as const, scenes: scenesFor(inputs), unfiltered, reportsAll }),
    targets,
    settings,
  );
  const edits = joinEdits([ofSources, ofClasses]);
  const reports = edits.reports.concat(
    packagesWithoutInfo(scene, ofSources.versions),
    packagesWithoutInfoClass(targets.filter(isChangedAsClasses), sceneFor),
  );
  return {
    ...edits,
    reports: reportsAll ? completeReports(whole, reports, isChosen) : [],
    diagnostics: [...emptinessWarnings(targets), ...warningsOf(reports), ...edits.diagnostics],
  };
}

/** Works out what removing the chosen annotations changes. */
export async function applyStripping(
  choice: NamePatterns,
  targets: readonly Input[],
  settings: ApplySettings,
): Promise<Edits> {
  const { environment, comments } = settings;
  const edits = joinEdits([
    await changeSources(APPLY_TASKS.stripSources, { choice, environment, comments }, targets, settings),
    await changeClasses(APPLY_TASKS.changeClasses, () => ({ kind: "strip" as const, choice }), targets, settings),
  ]);
  return { ...edits, diagnostics: emptinessWarnings(targets) };
}

export async function changeSources<Change>(
  change: Task<Change & SourceSetup, EditedPiece>,
  setup: Change,
  inputs: readonly Input[],
  { threads }: ApplySettings,
): Promise<Edits> {
  const changed = inputs.filter((input) => input.kind !== "folder" || input.standsFor.includes("source"));
  const sources = distinct(looseSources(changed));
  const spool = new Spool();
  const workload = { kind: "source", lists: [sources] } as const;
  const pieces = await runTask(change, { ...setup, inputs, sources }, workload, threads, (piece) =>
    setAside(piece, spool),
  );
  return sourceEdits(sources, pieces.flat());
}

export async function changeClasses<Change>(
  change: Task<{ inputs: readonly Input[]; change: Change; classpath?: string }, ClassPiece>,
  changeFor: (inputs: readonly Input[]) => NoInfer<Change>,
  targets: readonly Input[],
  { environment, threads, removeSignature = false }: ApplySettings,
): Promise<Edits> {
  const inputs = targets.filter(isChangedAsClasses);
  if (inputs.length === 0) return joinEdits([]);
  const { editableClassesIn, containerEdits } = await import("./classes/containers.js");
  const lists = eachOrErrors(inputs, editableClassesIn);
  const setup = { inputs, change: changeFor(inputs), classpath: environment.classpath };
  const pieces = await runTask(change, setup, { kind: "class", lists }, threads);
  return containerEdits(inputs, lists, pieces, removeSignature);
}

/** A folder that can only stand for classes is mirrored even when it has none. */
function isChangedAsClasses(input: Input): boolean {
  if (input.kind !== "folder") return holdsClasses(input);
  return input.standsFor.includes("class") && (holdsClasses(input) || !input.standsFor.includes("source"));
}

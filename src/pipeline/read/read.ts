import type { Extraction } from "../../scene/extraction.js";
import { joinExtractions } from "../../scene/extraction.js";
import type { NamePatterns } from "../../scene/filter.js";
import { filterScene, hasPatterns } from "../../scene/filter.js";
import { annotationFilter } from "../../scene/repetitions.js";
import type { Entry, Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { eachOrErrors } from "../../support/diagnostic.js";
import { classesIn, emptinessWarnings } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { holdsAnnotations, programsIn } from "../gather/inputs.js";
import type { Definitions } from "../gather/run-sources.js";
import type { ThreadSettings } from "../threads/run-task.js";
import { runTask } from "../threads/run-task.js";
import { task } from "../threads/task.js";
import { readAnnotationFiles } from "./annotation-files.js";
import { dropDuplicates, type ProgramExtraction } from "./duplicates.js";
import type { ReadOptions } from "./setup.js";
import { type ReadSetup, sourcesToRead } from "./setup.js";

export interface ReadSettings extends ReadOptions {
  readonly threads: ThreadSettings;
}

/** What else a run has read, which may define the annotations of an input. */
export interface Neighbours {
  readonly inputs?: readonly Input[];
  readonly definitions?: Definitions;
}

export const READ_TASKS = {
  classes: task("read classes", async () => (await import("./from-classes.js")).fromClasses),
  sources: task("read sources", async () => (await import("./from-sources.js")).fromSources),
};

/** The annotations of inputs of any kind: those of the annotation files, then those of the others. */
export async function read(
  inputs: readonly Input[],
  settings: ReadSettings,
  neighbours: Neighbours = {},
): Promise<Extraction> {
  const stated = inputs.some(holdsAnnotations)
    ? [await readAnnotationFiles([...inputs, ...programsIn(neighbours.inputs ?? [])], settings.environment)]
    : [];
  const definitions = stated[0]?.scene.definitions ?? neighbours.definitions;
  const chosen = stated.map((part) => withChoice(part, settings.choice));
  const programs = await readPrograms(programsIn(inputs), settings, definitions);
  const { warnings } = dropDuplicates(programs);
  const { scene, diagnostics } = joinExtractions([...chosen, ...programs]);
  return { scene, diagnostics: [...diagnostics, ...warnings] };
}

/** One extraction for each input. A damaged file in an input gives an error, and the rest are still read. */
export async function readPrograms(
  inputs: readonly Input[],
  { threads, ...settings }: ReadSettings,
  definitions?: Definitions,
): Promise<ProgramExtraction[]> {
  const classes = { kind: "class", lists: eachOrErrors(inputs, classesIn) } as const;
  const sources = { kind: "source", lists: inputs.map((input) => sourcesToRead(input, settings)) } as const;
  const setup: ReadSetup = { ...settings, inputs, definitions };
  const ofClasses = await runTask(READ_TASKS.classes, setup, classes, threads);
  const ofSources = await runTask(READ_TASKS.sources, setup, sources, threads);
  return inputs.map((input, index) => {
    const joined = joinByName([...(ofClasses[index] ?? []), ...(ofSources[index] ?? [])].flat());
    return { ...joined, diagnostics: [...emptinessWarnings([input]), ...joined.diagnostics] };
  });
}

/** A choice is made before scenes are united, so that annotations which are left out cannot conflict. */
function withChoice({ scene, diagnostics }: Extraction, choice: NamePatterns = {}): Extraction {
  const isChosen = annotationFilter(choice);
  const keeps = ({ annotation }: Entry) => isChosen(annotation);
  return { scene: hasPatterns(choice) ? filterScene(scene, keeps) : scene, diagnostics };
}

/** Unites extractions, with everything in the order of its name, whatever order a jar or a command line had. */
export function joinByName(extractions: readonly ProgramExtraction[]): ProgramExtraction {
  const { declared, warnings } = dropDuplicates(extractions);
  const joined = joinExtractions(extractions);
  const { definitions, modules, packages, classes } = joined.scene;
  const sorted = <T>(map: Map<string, T>) => new Map([...map].sort(([a], [b]) => (a < b ? -1 : 1)));
  const scene: Scene = { definitions, modules: sorted(modules), packages: sorted(packages), classes: sorted(classes) };
  // Each piece of a job over sources finds out for itself that an annotation's class is missing.
  const said = new Set<string>();
  const isNew = ({ severity, line, leftOut, message }: Diagnostic) =>
    severity === "error" || line === undefined || leftOut || (!said.has(message) && said.add(message));
  return { scene, diagnostics: [...joined.diagnostics.filter(isNew), ...warnings], declared };
}

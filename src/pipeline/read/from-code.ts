// Reading by inference: the analyses work annotations out from the code of classes.

import type { AnalysisName } from "../../infer/analyses.js";
import { loadAnalysis } from "../../infer/analyses.js";
import type { LoadedAnalysis } from "../../infer/analysis-run.js";
import { AnalysisRun } from "../../infer/analysis-run.js";
import type { ModelSettings } from "../../infer/inference.js";
import { sceneOfConclusions } from "../../infer/to-scene.js";
import { eachOrErrors, InputError } from "../../support/diagnostic.js";
import { classesIn, emptinessWarnings, sourcesIn } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { ALL_KINDS, holdsAnnotations, kindOf, programsIn } from "../gather/inputs.js";
import type { ThreadSettings } from "../threads/run-task.js";
import { runTask } from "../threads/run-task.js";
import type { AnalysisSetup } from "./analyse-each.js";
import { findingsOf, programOf } from "./analyse-each.js";
import { ANALYSIS_TASKS } from "./analysis-task.js";
import { readAnnotationFiles } from "./annotation-files.js";
import type { ReadSettings } from "./read.js";

export interface InferenceSettings extends ModelSettings {
  readonly analyses: readonly AnalysisName[];
  /** The members for which the reasons are wanted too. */
  readonly explain?: readonly string[];
}

interface Job extends InferenceSettings {
  /** Contradictions are those with the annotation files, or without any, with the annotations in the classes. */
  readonly wanted: "conclusions" | "contradictions";
}

export const INFERENCE_KINDS = ALL_KINDS.filter((kind) => kind !== "source");

/** Few enough that the heap is not tuned as for a large job of sources, whose data, unlike an analysis's, dies young. */
const PROGRESS_STEPS = 50;

/** Runs the analyses on the classes among the inputs. The annotation files among them state facts. */
export async function analyse(inputs: readonly Input[], job: Job, settings: ReadSettings) {
  const { setup, analyses, diagnostics } = await prepare(inputs, job, settings);
  const classes = eachOrErrors(setup.programs, classesIn).flat();
  const { jobs = 1 } = settings.threads;
  // Each thread has to read and hold the whole program, so more than one is used only on request.
  const parts =
    jobs > 1 && analyses.length > 1 && setup.explain.length === 0
      ? (await runTask(ANALYSIS_TASKS.analyse, setup, { kind: "analysis", lists: [analyses] }, settings.threads)).flat()
      : analyseHere(setup, analyses, classes.length, settings.threads);
  // Every analysis repeats what reading found, and may add methods that are too much for it alone.
  const ofAnalyses = new Map(parts.flatMap((part) => part.diagnostics).map((each) => [JSON.stringify(each), each]));
  return {
    conclusions: sceneOfConclusions(parts.flatMap(({ conclusions }) => conclusions)),
    contradictions: parts.flatMap(({ contradictions }) => contradictions),
    explanation: parts.flatMap(({ explanation }) => explanation),
    diagnostics: [...diagnostics, ...ofAnalyses.values()],
  };
}

function analyseHere(
  setup: AnalysisSetup,
  analyses: readonly LoadedAnalysis[],
  classCount: number,
  { onProgress }: ThreadSettings,
) {
  // Reading takes one pass over the classes, each analysis another, and drawing the conclusions about one more.
  const work = classCount * (analyses.length + 2);
  let [done, shown] = [0, 0];
  const onClass = () => {
    const steps = Math.floor((++done * PROGRESS_STEPS) / work);
    if (steps > shown) onProgress?.(steps, PROGRESS_STEPS);
    shown = steps;
  };
  try {
    const { program, diagnostics } = programOf(setup, onClass);
    // An explanation draws on all the analyses. Otherwise each is forgotten before the next one starts.
    const groups = setup.explain.length > 0 ? [analyses] : analyses.map((each) => [each]);
    return groups.map((group) => findingsOf(new AnalysisRun(program, group, onClass), setup, diagnostics));
  } finally {
    onProgress?.(PROGRESS_STEPS, PROGRESS_STEPS);
  }
}

/** Loads the analyses, and reads their models and the annotation files among the inputs. */
export async function prepare(inputs: readonly Input[], job: Job, { environment }: ReadSettings) {
  const programs = programsIn(inputs);
  if (programs.length === 0) throw InputError.at({}, "there is no code to analyse: name a jar, a folder or a class");
  const uncompiled = programs.find((input) => classesIn(input).length === 0 && sourcesIn(input).length > 0);
  if (uncompiled)
    throw InputError.at({ file: uncompiled.name }, "holds sources and no classes; the analyses need compiled code");
  const analyses = await Promise.all(job.analyses.map(loadAnalysis));
  const models = [...new Set(analyses.flatMap(({ module }) => module.models(job)))];
  const stated = await readAnnotationFiles(inputs, environment);
  // A model may have members that this JDK lacks, which is worth no warning.
  const modelled = await readAnnotationFiles(
    models.map((file) => ({ ...file, kind: kindOf(file) }) as Input),
    {},
  );
  const setup: AnalysisSetup = {
    analyses: job.analyses,
    programs,
    classpath: environment.classpath,
    explain: job.explain ?? [],
    files: stated.scene,
    models: modelled.scene,
    checked: job.wanted === "conclusions" ? undefined : inputs.some(holdsAnnotations) ? "file" : "class",
  };
  return { setup, analyses, diagnostics: [...stated.diagnostics, ...emptinessWarnings(programs)] };
}

// Reading by inference: the analyses work annotations out from the code of classes.

import type { InputFile } from "../../files/input.js";
import type { AnalysisName } from "../../infer/analyses.js";
import { ANALYSES, ANALYSIS_NAMES } from "../../infer/analyses.js";
import type { LoadedAnalysis } from "../../infer/analysis-run.js";
import { AnalysisRun } from "../../infer/analysis-run.js";
import type { ModelSettings } from "../../infer/inference.js";
import { ClassNode } from "../../infer/program/nodes.js";
import type { ProgramParts } from "../../infer/program/program.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting, eachOrErrors, InputError, isError } from "../../support/diagnostic.js";
import { anyOf, cite } from "../../support/wording.js";
import { classesIn, classpathOf, emptinessWarnings, readClass, sourcesIn } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { ALL_KINDS, holdsAnnotations, isSingleClass, kindOf, programsIn } from "../gather/inputs.js";
import { readAnnotationFiles } from "./annotation-files.js";
import type { ReadSettings } from "./read.js";

export interface InferenceSettings extends ModelSettings {
  readonly analyses: readonly AnalysisName[];
  /** Whether annotations are held against the code: those of the annotation files, or without any, those in the classes. */
  readonly isCheck?: boolean;
}

export const INFERENCE_KINDS = ALL_KINDS.filter((kind) => kind !== "source");

/** Runs the analyses on the classes among the inputs. The annotation files among them state facts. */
export async function analyse(
  inputs: readonly Input[],
  settings: InferenceSettings,
  { environment, threads }: Pick<ReadSettings, "environment" | "threads">,
): Promise<{ run: AnalysisRun; diagnostics: Diagnostic[] }> {
  const programs = programsIn(inputs);
  const sourcesOnly = programs.find((input) => classesIn(input).length === 0 && sourcesIn(input).length > 0);
  if (sourcesOnly)
    throw InputError.at({ file: sourcesOnly.name }, "holds sources and no classes; the analyses need compiled code");
  if (programs.length === 0) throw InputError.at({}, "there is no code to analyse: name a jar, a folder or a class");
  const analyses = await Promise.all(settings.analyses.map(loadAnalysis));
  const models = [...new Set(analyses.flatMap(({ module }) => module.models(settings)))];
  const stated = await readAnnotationFiles(inputs, environment);
  // A model may have members that this JDK lacks, which is worth no warning.
  const modelled = await readAnnotationFiles(
    models.map((file) => ({ ...file, kind: kindOf(file) }) as Input),
    {},
  );
  const diagnostics = [...stated.diagnostics, ...emptinessWarnings(programs)];
  const parts: ProgramParts = {
    inputs: eachOrErrors(programs, classesIn).flatMap((files) =>
      files.flatMap((file) => collecting(diagnostics, () => nodeOf(file)) ?? []),
    ),
    classpath: classpathOf([], environment.classpath),
    hasWholePackages: !programs.some(isSingleClass) && !diagnostics.some(isError),
    files: stated.scene,
    models: modelled.scene,
    checked: settings.isCheck ? (inputs.some(holdsAnnotations) ? "file" : "class") : undefined,
  };
  return { run: new AnalysisRun(parts, analyses, threads.onProgress), diagnostics };
}

export function nodeOf(file: InputFile): ClassNode {
  const classFile = readClass(file);
  return new ClassNode(classFile.name, classFile, true);
}

async function loadAnalysis(name: AnalysisName): Promise<LoadedAnalysis> {
  const row = ANALYSES.find((each) => each.name === name);
  if (!row) throw InputError.at({}, `the analysis must be ${anyOf(ANALYSIS_NAMES)}, not ${cite(String(name))}`);
  return { name, module: (await row.load()).analysis };
}

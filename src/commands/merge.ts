import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { filterScene, hasPatterns, nameFilter } from "../scene/filter.js";
import { absorbScenes } from "../scene/merge-scenes.js";
import { stopOnErrors } from "../support/diagnostic.js";
import { extractEach } from "./extract.js";
import {
  ANNOTATION_KINDS,
  checkReplaceable,
  gatherInputs,
  holdsAnnotations,
  type Input,
  PROGRAM_KINDS,
} from "./inputs/gather.js";
import type { Definitions } from "./inputs/run-sources.js";
import type { ExtractOptions } from "./job/options.js";
import type { Extraction, Result } from "./job/result.js";

export const ALL_KINDS = [...ANNOTATION_KINDS, ...PROGRAM_KINDS];

/** What else a run has read, which may define the annotations of an input. */
export interface Context {
  readonly inputs?: readonly Input[];
  readonly definitions?: Definitions;
}

/** The annotations of inputs of any kind: those of the JAIFs and stubs, then those of the others. */
export async function annotationsOf(
  inputs: readonly Input[],
  options: ExtractOptions,
  context: Context = {},
): Promise<Extraction> {
  const programsIn = (some: readonly Input[] = []) => some.filter((input) => !holdsAnnotations(input));
  const stated: Extraction[] = [];
  if (inputs.some(holdsAnnotations)) {
    const { readAnnotations } = await import("./inputs/read-annotations.js");
    const { scene, diagnostics } = await readAnnotations([...inputs, ...programsIn(context.inputs)], options);
    const isChosen = nameFilter(options);
    const chosen = hasPatterns(options) ? filterScene(scene, ({ annotation }) => isChosen(annotation.type)) : scene;
    stated.push({ scene: chosen, diagnostics });
  }
  const definitions = stated[0]?.scene.definitions ?? context.definitions;
  const parts = [...stated, ...(await extractEach(programsIn(inputs), options, definitions))];
  return {
    scene: absorbScenes(parts.map(({ scene }) => scene)),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
  };
}

export async function mergeCommand(args: readonly string[], output: string, options: ExtractOptions): Promise<Result> {
  checkReplaceable(output, ["jaif"]);
  const { scene, diagnostics } = await annotationsOf(gatherInputs(args, ALL_KINDS, options), options);
  stopOnErrors(diagnostics);
  return { diagnostics, outputs: [{ path: output, content: printJaif(scene) }] };
}

import { printJaif } from "../jaif/print.js";
import { filterScene, hasPatterns, nameFilter } from "../scene/filter.js";
import { mergeScenes } from "../scene/merge.js";
import { extractEach } from "./extract.js";
import { ANNOTATION_KINDS, gatherInputs, holdsAnnotations, type Input, PROGRAM_KINDS } from "./inputs.js";
import type { ExtractOptions } from "./options.js";
import type { Extraction } from "./result.js";
import { type Result, stopOnErrors } from "./result.js";

export const ALL_KINDS = [...ANNOTATION_KINDS, ...PROGRAM_KINDS];

/** The annotations of inputs of any kind: those of the JAIFs and stubs, then those of the others. The `context` only supplies definitions. */
export async function annotationsOf(
  inputs: readonly Input[],
  options: ExtractOptions,
  context: readonly Input[] = [],
): Promise<Extraction> {
  const parts = await extractEach(
    inputs.filter((input) => !holdsAnnotations(input)),
    options,
  );
  if (inputs.some(holdsAnnotations)) {
    const { scene, diagnostics } = await (await import("./read-annotations.js")).readAnnotations(
      [...inputs, ...context.filter((input) => !holdsAnnotations(input))],
      options,
    );
    const isChosen = nameFilter(options);
    const chosen = hasPatterns(options) ? filterScene(scene, ({ annotation }) => isChosen(annotation.type)) : scene;
    parts.unshift({ scene: chosen, diagnostics });
  }
  return {
    scene: mergeScenes(parts.map(({ scene }) => scene)),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
  };
}

export async function mergeCommand(args: readonly string[], output: string, options: ExtractOptions): Promise<Result> {
  const { scene, diagnostics } = await annotationsOf(gatherInputs(args, ALL_KINDS, options), options);
  stopOnErrors(diagnostics);
  return { diagnostics, outputs: [{ path: output, content: printJaif(scene) }] };
}

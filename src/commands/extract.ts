import path from "node:path";
import { printJaif } from "../jaif/print.js";
import type { Diagnostic } from "../scene/diagnostic.js";
import { filterScene, hasPatterns, nameFilter } from "../scene/filter.js";
import { mergeScenes } from "../scene/merge.js";
import type { Scene } from "../scene/scene.js";
import { classesIn, emptinessWarnings } from "./contents.js";
import type { InputFile } from "./files/input.js";
import { type OutputFile, within } from "./files/write.js";
import { gatherInputs, type Input, isSingleClass, PROGRAM_KINDS } from "./inputs.js";
import type { ExtractOptions } from "./options.js";
import { collecting, isError, type Result, stopOnErrors } from "./result.js";
import type { Extraction } from "./tasks/extract-classes.js";
import { runTask, sendable } from "./tasks/parallel.js";

/** One extraction for each input. A damaged file in an input gives an error, and the rest are still read. */
export async function extractEach(inputs: readonly Input[], options: ExtractOptions): Promise<Extraction[]> {
  const errors: Diagnostic[] = [];
  const classLists = inputs.map((input) => collecting(errors, () => classesIn(input)) ?? []);
  stopOnErrors(errors);
  const setup = { inputs, options: sendable(options) };
  const ofClasses = await runTask("extractClasses", setup, { kind: "class", lists: classLists }, options);
  const isChosen = nameFilter(options);
  return inputs.map((input, index) => {
    const { scene, diagnostics } = joinExtractions(ofClasses[index] ?? []);
    const empties = (options.allMembers ?? isSingleClass(input)) ? "keep" : "drop";
    return {
      scene: hasPatterns(options) ? filterScene(scene, ({ annotation }) => isChosen(annotation.type), empties) : scene,
      diagnostics: [...emptinessWarnings([input], ["class", "source"]), ...diagnostics],
    };
  });
}

/** Unites extractions, with everything in the order of its name, whatever order a jar or a command line had. */
export function joinExtractions(extractions: readonly Extraction[]): Extraction {
  const { definitions, modules, packages, classes } = mergeScenes(extractions.map(({ scene }) => scene));
  const sorted = <T>(map: Map<string, T>) => new Map([...map].sort(([a], [b]) => (a < b ? -1 : 1)));
  const scene: Scene = { definitions, modules: sorted(modules), packages: sorted(packages), classes: sorted(classes) };
  return { scene, diagnostics: extractions.flatMap(({ diagnostics }) => diagnostics) };
}

/** Beside a class file or a source; in the current folder for anything else. */
function defaultPathOf({ kind, name }: Input, extension: string): string {
  if (kind === "class" || kind === "source") return name.replace(/\.\w+$/, extension);
  const stem = kind === "archive" ? path.parse(name).name : path.basename(path.resolve(name));
  return within(".", stem + extension);
}

export interface ExtractCommandOptions extends ExtractOptions {
  readonly output?: string;
  readonly format?: "jaif" | "astub";
}

export async function extractCommand(
  args: readonly (string | InputFile)[],
  options: ExtractCommandOptions,
): Promise<Result> {
  const inputs = gatherInputs(args, PROGRAM_KINDS, options);
  const extractions = await extractEach(inputs, options);
  if (options.output !== undefined) {
    const { scene, diagnostics } = joinExtractions(extractions);
    return {
      diagnostics,
      outputs: isFailure({ scene, diagnostics }) ? [] : [{ path: options.output, content: printJaif(scene) }],
    };
  }
  const outputs = inputs.flatMap((input, index): OutputFile[] => {
    const extraction = extractions[index];
    if (!extraction || isFailure(extraction)) return [];
    return [{ path: defaultPathOf(input, ".jaif"), content: printJaif(extraction.scene), madeFrom: input.name }];
  });
  return { diagnostics: extractions.flatMap(({ diagnostics }) => diagnostics), outputs };
}

/** When nothing could be read, an empty result must not take the place of an earlier one. */
function isFailure({ scene, diagnostics }: Extraction): boolean {
  return diagnostics.some(isError) && scene.classes.size + scene.packages.size + scene.modules.size === 0;
}

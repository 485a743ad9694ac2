import path from "node:path";
import { within } from "../files/paths.js";
import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { filterScene, hasPatterns, nameFilter } from "../scene/filter.js";
import { absorbScenes } from "../scene/merge-scenes.js";
import type { Scene } from "../scene/scene.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { collecting, isError, stopOnErrors } from "../support/diagnostic.js";
import { classesIn, emptinessWarnings, uncompiledSourcesIn } from "./inputs/contents.js";
import {
  ANNOTATION_KINDS,
  checkReplaceable,
  gatherInputs,
  type Input,
  isSingleClass,
  PROGRAM_KINDS,
} from "./inputs/gather.js";
import type { Definitions } from "./inputs/run-sources.js";
import type { ExtractOptions } from "./job/options.js";
import type { Extraction, Result } from "./job/result.js";
import { runTask, sendable } from "./tasks/parallel.js";

/** One extraction for each input. A damaged file in an input gives an error, and the rest are still read. */
export async function extractEach(
  inputs: readonly Input[],
  options: ExtractOptions,
  definitions?: Definitions,
): Promise<Extraction[]> {
  const errors: Diagnostic[] = [];
  const classLists = inputs.map((input) => collecting(errors, () => classesIn(input)) ?? []);
  stopOnErrors(errors);
  const sourceLists = inputs.map(uncompiledSourcesIn);
  const setup = { inputs, options: sendable(options), definitions };
  const ofClasses = await runTask("extractClasses", setup, { kind: "class", lists: classLists }, options);
  const ofSources = await runTask("extractSources", setup, { kind: "source", lists: sourceLists }, options);
  const isChosen = nameFilter(options);
  return inputs.map((input, index) => {
    const { scene, diagnostics } = joinExtractions([...(ofClasses[index] ?? []), ...(ofSources[index] ?? [])]);
    const empties = (options.allMembers ?? isSingleClass(input)) ? "keep" : "drop";
    return {
      scene: hasPatterns(options) ? filterScene(scene, ({ annotation }) => isChosen(annotation.type), empties) : scene,
      diagnostics: [...emptinessWarnings([input], ["class", "source"]), ...diagnostics],
    };
  });
}

/** Unites extractions, with everything in the order of its name, whatever order a jar or a command line had. */
export function joinExtractions(extractions: readonly Extraction[]): Extraction {
  const { definitions, modules, packages, classes } = absorbScenes(extractions.map(({ scene }) => scene));
  const sorted = <T>(map: Map<string, T>) => new Map([...map].sort(([a], [b]) => (a < b ? -1 : 1)));
  const scene: Scene = { definitions, modules: sorted(modules), packages: sorted(packages), classes: sorted(classes) };
  // Each piece of a job over sources finds out for itself that an annotation's class is missing.
  const said = new Set<string>();
  const isNew = ({ severity, line, leftOut, message }: Diagnostic) => {
    if (severity === "error" || line === undefined || leftOut) return true;
    if (said.has(message)) return false;
    said.add(message);
    return true;
  };
  return { scene, diagnostics: extractions.flatMap(({ diagnostics }) => diagnostics).filter(isNew) };
}

/** Beside a class file or a source; in the current folder for anything else. */
function defaultPathOf({ kind, name }: Input, extension: string): string {
  if (kind === "class" || kind === "source") return name.replace(/\.\w+$/, extension);
  const stem = kind === "archive" ? path.parse(name).name : path.basename(path.resolve(name));
  return within(".", stem + extension);
}

interface CommandOptions extends ExtractOptions {
  readonly output?: string;
  readonly format?: "jaif" | "astub";
}

/** The text of one output. It `isEmpty` when no class was read for it. */
export interface Printed {
  readonly text: string;
  readonly isEmpty: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** Returns a function that prints some of the inputs as one JAIF. */
async function jaifPrinter(inputs: readonly Input[], options: ExtractOptions) {
  const extractions = new Map((await extractEach(inputs, options)).map((each, index) => [inputs[index], each]));
  return (some: readonly Input[]): Printed => {
    const { scene, diagnostics } = joinExtractions(some.flatMap((input) => extractions.get(input) ?? []));
    const isEmpty = scene.classes.size + scene.packages.size + scene.modules.size === 0;
    return { text: printJaif(scene), isEmpty, diagnostics };
  };
}

export async function extractCommand(args: readonly string[], options: CommandOptions): Promise<Result> {
  const { output, format = "jaif" } = options;
  checkReplaceable(output, ANNOTATION_KINDS);
  const inputs = gatherInputs(args, PROGRAM_KINDS, options);
  const print =
    format === "jaif"
      ? await jaifPrinter(inputs, options)
      : (await import("./stub-output.js")).stubPrinter(inputs, options);
  const files =
    output === undefined
      ? inputs.map((input) => ({ path: defaultPathOf(input, `.${format}`), madeFrom: input.name, ...print([input]) }))
      : [{ path: output, madeFrom: undefined, ...print(inputs) }];
  // When nothing could be read, an empty result must not take the place of an earlier one.
  const written = files.filter(({ isEmpty, diagnostics }) => !isEmpty || !diagnostics.some(isError));
  return {
    diagnostics: files.flatMap(({ diagnostics }) => diagnostics),
    outputs: written.map(({ path, madeFrom, text }) => ({ path, madeFrom, content: text })),
  };
}

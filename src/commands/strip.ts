import { statOf } from "../files/input.js";
import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { compareScenes } from "../scene/compare.js";
import type { Scene } from "../scene/scene.js";
import { type Diagnostic, InputError, stopOnErrors } from "../support/diagnostic.js";
import { checkDestination, deliver, type Edits, joinEdits, sourceEdits, under } from "./edits/edits.js";
import { extractEach, joinExtractions } from "./extract.js";
import { allClassesIn, emptinessWarnings, holdsClasses, looseSources } from "./inputs/contents.js";
import { checkReplaceable, gatherInputs, type Input, PROGRAM_KINDS } from "./inputs/gather.js";
import type { EditOptions, PreviewOptions } from "./job/options.js";
import type { Result } from "./job/result.js";
import { annotationsOf } from "./merge.js";
import { runTask, sendable } from "./tasks/parallel.js";

const DEFAULT_OUTDIR = "stripped";

/** Works out what removing the chosen annotations changes. */
export async function strippingEdits(targets: readonly Input[], options: EditOptions): Promise<Edits> {
  const sources = looseSources(targets);
  const setup = { inputs: targets, sources, options: sendable(options) };
  const pieces = await runTask("stripSources", setup, { kind: "source", lists: [sources] }, options);
  const parts = [sourceEdits(sources, pieces.flat())];
  const binaries = targets.filter(holdsClasses);
  if (binaries.length > 0) {
    const { classEdits } = await import("./class-edits.js");
    parts.push(await classEdits(binaries, { kind: "strip" }, options, true));
  }
  return { ...joinEdits(parts), diagnostics: emptinessWarnings(targets, ["class", "source"]) };
}

export async function stripCommand(
  args: readonly string[],
  options: EditOptions & PreviewOptions & { readonly save?: string },
): Promise<Result> {
  const targets = gatherInputs(args, PROGRAM_KINDS, { ...options, outdir: options.outdir ?? DEFAULT_OUTDIR });
  checkDestination(targets, options);
  checkReplaceable(options.save, ["jaif"]);
  const result = await deliver(await strippingEdits(targets, options), options, under(DEFAULT_OUTDIR));
  if (options.save === undefined || !result.outputs) return result;
  const { diagnostics, outputs = [] } = await save(options.save, targets, options);
  // The JAIF comes first, so that no annotation is gone before it is saved.
  return { ...result, diagnostics: [...result.diagnostics, ...diagnostics], outputs: [...outputs, ...result.outputs] };
}

/** A JAIF describes one version of each class, while all those of a multi-release jar are stripped. */
async function versionsBeyond(saved: Scene, targets: readonly Input[], options: EditOptions): Promise<Diagnostic[]> {
  const versions = targets
    .flatMap(allClassesIn)
    .flatMap((member): Input[] =>
      member.isAlternate ? [{ kind: "class", name: member.name, content: member.content }] : [],
    );
  const message = "this version of the class has annotations of its own, which cannot be saved";
  return (await extractEach(versions, options)).flatMap(({ scene }, index): Diagnostic[] => {
    const classes = new Map([...saved.classes].filter(([name]) => scene.classes.has(name)));
    if (compareScenes({ ...saved, classes }, scene).added.length === 0) return [];
    return [{ severity: "warning", file: versions[index]?.name, message, leftOut: options.inPlace }];
  });
}

/** The JAIF may become the only record of the annotations. So it must hold them all, and lose none that it held. */
async function save(file: string, targets: readonly Input[], options: EditOptions): Promise<Result> {
  const { scene, diagnostics: ofReading } = joinExtractions(
    await extractEach(targets, { ...options, allMembers: false }),
  );
  const diagnostics = [...ofReading, ...(await versionsBeyond(scene, targets, options))];
  const unsaved = (each: Diagnostic): Diagnostic => ({
    ...each,
    severity: "error",
    message: `${each.message}; nothing was stripped, so that it is not lost`,
  });
  stopOnErrors(diagnostics.map((each) => (each.leftOut ? unsaved(each) : each)));
  const outputs = [{ path: file, content: printJaif(scene) }];
  if (!options.inPlace || !statOf(file)?.isFile()) return { diagnostics, outputs };
  const earlier = await annotationsOf([{ kind: "jaif", name: file }], { classpath: options.classpath });
  const { removed, added } = compareScenes(earlier.scene, scene);
  if (removed.length === 0) return { diagnostics, outputs };
  const holding = `holds annotations that the inputs lack (${removed.length})`;
  if (added.length > 0) {
    throw InputError.at(
      { file },
      `${holding}; delete it first, or save to another file and unite the two with jaif merge`,
    );
  }
  return { diagnostics: [...diagnostics, { severity: "warning", file, message: `left as it is: it ${holding}` }] };
}

import { applyInsertion } from "../pipeline/apply/apply.js";
import { deliver } from "../pipeline/deliver/deliver.js";
import { checkDestination } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { programsIn } from "../pipeline/gather/inputs.js";
import { readAnnotationFiles } from "../pipeline/read/annotation-files.js";
import type { Settings } from "../pipeline/settings.js";
import { byOrigin } from "../pipeline/transform/by-origin.js";
import { select } from "../pipeline/transform/transform.js";
import { uniteScenes } from "../scene/merge-scenes.js";

/** Inserts into the classes of each target the annotations of its own files alone. */
export async function insertPairwise(
  inputs: readonly Input[],
  filesFor: (target: Input) => readonly Input[],
  settings: Settings,
): Promise<Result> {
  const targets = programsIn(inputs);
  checkDestination(targets, settings.deliver);
  const { scene, diagnostics } = await readAnnotationFiles(inputs, settings.read.environment);
  const selection = select(scene, settings.transform);
  const parts = byOrigin(selection.chosen, inputs);
  const sceneFor = (target: Input) => uniteScenes(filesFor(target).flatMap(({ name }) => parts.get(name) ?? []));
  const edits = await applyInsertion(selection, targets, settings.apply, sceneFor);
  return joinResults({ diagnostics }, await deliver(edits, settings.deliver));
}

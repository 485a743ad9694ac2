import { applyInsertion } from "../pipeline/apply/apply.js";
import { withLosses } from "../pipeline/apply/losses.js";
import { deliver } from "../pipeline/deliver/deliver.js";
import { checkDestination } from "../pipeline/deliver/destination.js";
import { unreadReports } from "../pipeline/deliver/loss-report.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { programsIn } from "../pipeline/gather/inputs.js";
import { readAnnotationFiles } from "../pipeline/read/annotation-files.js";
import type { Settings } from "../pipeline/settings.js";
import { partsByTarget } from "../pipeline/transform/by-origin.js";
import { selectAndMap } from "../pipeline/transform/transform.js";

/** Inserts the annotation files among the inputs into the others. `filesFor` may give a target's classes only some. */
export async function insert(
  inputs: readonly Input[],
  settings: Settings,
  filesFor?: (target: Input) => readonly Input[],
): Promise<Result> {
  const targets = programsIn(inputs);
  checkDestination(targets, settings.deliver);
  const { scene, diagnostics } = await readAnnotationFiles(inputs, settings.read.environment);
  const selection = await selectAndMap(scene, targets, settings.transform);
  const sceneFor = filesFor && partsByTarget(selection.chosen, inputs, filesFor);
  const edits = withLosses(await applyInsertion(selection, targets, settings.apply, sceneFor), selection.losses);
  const reports = [...edits.reports, ...unreadReports(diagnostics)];
  return joinResults({ diagnostics }, await deliver({ ...edits, reports }, settings.deliver));
}

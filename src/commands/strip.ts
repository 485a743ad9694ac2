import { rewritesItsOriginal } from "../files/output.js";
import { applyStripping } from "../pipeline/apply/apply.js";
import { deliver } from "../pipeline/deliver/deliver.js";
import { checkDestination, checkReplaceable } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import { save } from "../pipeline/deliver/save.js";
import { gather } from "../pipeline/gather/gather.js";
import { PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import type { Settings } from "../pipeline/settings.js";

/** Removes the chosen annotations, and with `saveTo`, keeps them in that JAIF. */
export async function strip(args: readonly string[], saveTo: string | undefined, settings: Settings): Promise<Result> {
  const targets = gather(args, PROGRAM_KINDS, settings.gather);
  checkDestination(targets, settings.deliver);
  checkReplaceable(saveTo, ["jaif"]);
  const result = await deliver(await applyStripping(settings.transform, targets, settings.apply), settings.deliver);
  if (saveTo === undefined || !result.outputs) return result;
  const inPlace = settings.deliver.inPlace || result.outputs.some(rewritesItsOriginal);
  const saved = await save(saveTo, targets, settings.read, inPlace);
  // The JAIF comes first, so that no annotation is gone before it is saved.
  return { ...joinResults(result, saved), outputs: [...(saved.outputs ?? []), ...result.outputs] };
}

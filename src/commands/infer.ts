import { checkOutputs } from "../pipeline/deliver/printed-files.js";
import { publish } from "../pipeline/deliver/publish.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import { printExplanation } from "../pipeline/print/reasons.js";
import type { InferenceSettings } from "../pipeline/read/from-code.js";
import { analyse, INFERENCE_KINDS } from "../pipeline/read/from-code.js";
import type { Settings } from "../pipeline/settings.js";
import { select } from "../pipeline/transform/transform.js";

export interface InferJob extends InferenceSettings {
  /** Missing when only the reasons are wanted. */
  readonly output?: string;
}

/** Works annotations out from code, and prints them. */
export async function infer(args: readonly string[], job: InferJob, settings: Settings): Promise<Result> {
  const { output } = job;
  checkOutputs(output, settings.print);
  const inputs = gather(args, INFERENCE_KINDS, settings.gather);
  const { conclusions, explanation, diagnostics } = await analyse(
    inputs,
    { ...job, wanted: "conclusions" },
    settings.read,
  );
  const outputs = explanation.length > 0 ? [{ path: "-", content: printExplanation(explanation) }] : [];
  if (output === undefined) return { diagnostics, outputs };
  const { chosen: scene } = select(conclusions, settings.transform);
  return joinResults({ diagnostics: [], outputs }, await publish([{ scene, diagnostics, inputs, output }], settings));
}

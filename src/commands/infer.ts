import { findMembers } from "../infer/find-members.js";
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
  /** The members for which to print the reasons. */
  readonly explain: readonly string[];
  /** Missing when only those are wanted. */
  readonly output?: string;
}

/** Works annotations out from code, and prints them. */
export async function infer(args: readonly string[], job: InferJob, settings: Settings): Promise<Result> {
  const { output } = job;
  checkOutputs(output, settings.print);
  const inputs = gather(args, INFERENCE_KINDS, settings.gather);
  const { run, diagnostics } = await analyse(inputs, job, settings.read);
  const members = job.explain.flatMap((name) => findMembers(run.program.classes.inputs, name));
  const outputs = members.length > 0 ? [{ path: "-", content: printExplanation(run, members) }] : [];
  const printings = (output === undefined ? [] : [output]).map((path) => {
    const scene = select(run.conclusions(), settings.transform).chosen;
    return { scene, diagnostics: [], inputs, output: path };
  });
  return joinResults({ diagnostics: [...diagnostics, ...run.warnings], outputs }, await publish(printings, settings));
}

import { checkReplaceable } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import { sourceLocator } from "../pipeline/gather/source-locator.js";
import { diagnosticOf } from "../pipeline/print/reasons.js";
import { printSarif } from "../pipeline/print/sarif.js";
import type { InferenceSettings } from "../pipeline/read/from-code.js";
import { analyse, INFERENCE_KINDS } from "../pipeline/read/from-code.js";
import type { Settings } from "../pipeline/settings.js";

/**
 * Finds where code contradicts annotations: those of the annotation files among the inputs, or without any, those in the
 * classes. Unless it is given a path for SARIF, each finding is a warning.
 */
export async function checkCode(
  args: readonly string[],
  sarif: string | undefined,
  job: InferenceSettings,
  settings: Settings,
): Promise<Result> {
  checkReplaceable(sarif, []);
  const inputs = gather(args, INFERENCE_KINDS, settings.gather);
  const { contradictions: found, diagnostics } = await analyse(
    inputs,
    { ...job, wanted: "contradictions" },
    settings.read,
  );
  const differs = found.length > 0;
  if (sarif === undefined) return { diagnostics: [...diagnostics, ...found.map(diagnosticOf)], differs };
  const content = printSarif(found, diagnostics, job.analyses, sourceLocator());
  return { diagnostics, differs, outputs: [{ path: sarif, content }] };
}

import type { AnalysisName } from "../infer/analyses.js";
import { gather } from "../pipeline/gather/gather.js";
import { settingsOf } from "../pipeline/settings.js";
import type { MapOptions } from "../pipeline/transform/map.js";
import { mapQualifiers } from "../pipeline/transform/map.js";
import { select } from "../pipeline/transform/transform.js";
import { lossWarnings } from "../scene/loss.js";
import { emptyScene } from "../scene/scene.js";
import type { FileInput, SceneResult } from "./library.js";
import type { Options } from "./options.js";
import { orElse } from "./or-else.js";

export interface InferOptions extends Options, MapOptions {
  /** The analyses to run. By default, that is nullness. */
  readonly analysis?: AnalysisName | readonly AnalysisName[];
  /** Whether taint analysis knows the JDK's usual sinks. True by default. */
  readonly defaultSinks?: boolean;
}

/** Works annotations out from the code of classes, folders and jars. Annotation files among them state facts. */
export function infer(files: readonly FileInput[], options: InferOptions = {}): Promise<SceneResult> {
  return orElse({ scene: emptyScene() }, async () => {
    const { analyse, INFERENCE_KINDS } = await import("../pipeline/read/from-code.js");
    const { analysis = "nullness", defaultSinks } = options;
    const settings = settingsOf(options);
    const inputs = gather(files, INFERENCE_KINDS, settings.gather);
    const job = { analyses: [...new Set([analysis].flat())], defaultSinks, wanted: "conclusions" } as const;
    const { conclusions, diagnostics } = await analyse(inputs, job, settings.read);
    const { chosen } = select(conclusions, settings.transform);
    const { scene, losses } = await mapQualifiers(chosen, inputs, settings.transform);
    return { scene, diagnostics: [...diagnostics, ...lossWarnings(losses)] };
  });
}

import { byLocation } from "../pipeline/apply/reports.js";
import { mismatches } from "../pipeline/compare/findings.js";
import { misplacements } from "../pipeline/compare/misplacements.js";
import type { Result } from "../pipeline/deliver/result.js";
import { classpathOf } from "../pipeline/gather/contents.js";
import { gather, whyNoAnnotationFile } from "../pipeline/gather/gather.js";
import { ALL_KINDS, holdsAnnotations, programsIn } from "../pipeline/gather/inputs.js";
import { lookupFor, readAnnotationFiles } from "../pipeline/read/annotation-files.js";
import type { Settings } from "../pipeline/settings.js";
import { InputError } from "../support/diagnostic.js";

/** Reads annotation files, and holds them against any other inputs and the classpath. Each finding is a warning. */
export async function check(args: readonly string[], settings: Settings): Promise<Result> {
  const { environment } = settings.read;
  const inputs = gather(args, ALL_KINDS, settings.gather);
  if (!inputs.some(holdsAnnotations)) throw new InputError(whyNoAnnotationFile(inputs));
  const { scene, diagnostics } = await readAnnotationFiles(inputs, environment);
  const findings = [
    ...diagnostics,
    ...misplacements(scene, await lookupFor(inputs, environment), classpathOf(inputs, environment.classpath)),
    ...(await mismatches(scene, programsIn(inputs), settings.apply)),
  ];
  return { diagnostics: findings.sort(byLocation), differs: findings.length > 0 };
}

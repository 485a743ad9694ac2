import { readJavap } from "../classfile/extract/javap.js";
import { insertIntoClass } from "../classfile/insert/insert-class.js";
import { opened } from "../files/input.js";
import { readText } from "../files/text.js";
import { FORMAT_NAMES } from "../formats/formats.js";
import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { reportsOf, warningsOf } from "../pipeline/apply/reports.js";
import { checkReplaceable } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { classpathOf, readClass } from "../pipeline/gather/contents.js";
import { kindOfName } from "../pipeline/gather/inputs.js";
import type { ReadSettings } from "../pipeline/read/read.js";
import { read } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import type { Extraction } from "../scene/extraction.js";
import { joinExtractions } from "../scene/extraction.js";
import { emptyScene } from "../scene/scene.js";
import { stopOnErrors } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";

/** What `anncat` is asked to do. */
export interface Concatenation {
  readonly inputs: readonly { readonly format: "index" | "class" | "javap"; readonly name: string }[];
  /** A JAIF, or with `into`, that class file with the annotations inserted. */
  readonly output: { readonly path: string; readonly into?: { readonly name: string; readonly overwrite: boolean } };
}

/** Each input is read on its own, so a JAIF cannot borrow another's definitions. */
async function readAlone(
  { format, name }: Concatenation["inputs"][number],
  settings: ReadSettings,
): Promise<Extraction> {
  const file = opened({ name }, LIMITS.textBytes);
  if (format === "class") return read([{ ...file, kind: "class" }], settings);
  const kind = FORMAT_NAMES.find((each) => each === kindOfName(name)) ?? "jaif";
  if (format === "index") return read([{ ...file, kind }], settings);
  const scene = emptyScene();
  const listing = { file: name, text: readText(file).text };
  return { scene, diagnostics: readJavap(listing, scene, classpathOf([], settings.environment.classpath)) };
}

export async function concatenate(
  { inputs, output: { path, into } }: Concatenation,
  settings: Settings,
): Promise<Result> {
  checkReplaceable(path, [into ? "class" : "jaif"]);
  const parts: Extraction[] = [];
  for (const input of inputs) parts.push(await readAlone(input, settings.read));
  stopOnErrors(parts.flatMap((part) => part.diagnostics));
  const { scene, diagnostics } = joinExtractions(parts);
  if (!into) return { diagnostics, outputs: [{ path, content: printJaif(scene) }] };
  const original = opened(into, LIMITS.entryBytes);
  const lookup = classpathOf([], settings.gather.classpath);
  const { bytes, outcomes } = insertIntoClass(readClass(original), scene, { overwrite: into.overwrite, lookup });
  return {
    diagnostics: [...diagnostics, ...warningsOf(reportsOf(outcomes, into.name, false))],
    outputs: [{ path, original, content: bytes }],
  };
}

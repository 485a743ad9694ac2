import { readJavap } from "../classfile/extract/javap.js";
import { insertIntoClass } from "../classfile/insert/insert-class.js";
import { readText } from "../files/text.js";
import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { absorbScenes } from "../scene/merge-scenes.js";
import { emptyScene } from "../scene/scene.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { stopOnErrors } from "../support/diagnostic.js";
import { reportsOf, warningsOf } from "./edits/reports.js";
import { classpathOf, readClass } from "./inputs/contents.js";
import { checkReplaceable, kindOfName } from "./inputs/gather.js";
import type { Options } from "./job/options.js";
import type { Extraction, Result } from "./job/result.js";
import { annotationsOf } from "./merge.js";

/** What `anncat` is asked to do. */
export interface Concatenation {
  readonly inputs: readonly { readonly format: "index" | "class" | "javap"; readonly name: string }[];
  /** A JAIF, or with `into`, that class file with the annotations inserted. */
  readonly output: { readonly path: string; readonly into?: { readonly name: string; readonly overwrite: boolean } };
}

/** Each input is read on its own, so a JAIF cannot borrow another's definitions. */
async function read({ format, name }: Concatenation["inputs"][number], options: Options): Promise<Extraction> {
  if (format === "class") return annotationsOf([{ kind: "class", name }], options);
  if (format === "index") {
    return annotationsOf([{ kind: kindOfName(name) === "stub" ? "stub" : "jaif", name }], options);
  }
  const scene = emptyScene();
  const listing = { file: name, text: readText({ name }).text };
  return { scene, diagnostics: readJavap(listing, scene, classpathOf([], options.classpath)) };
}

export async function concatenate(
  { inputs, output: { path, into } }: Concatenation,
  options: Options,
): Promise<Result> {
  checkReplaceable(path, [into ? "class" : "jaif"]);
  const parts: Extraction[] = [];
  for (const input of inputs) parts.push(await read(input, options));
  const diagnostics: Diagnostic[] = parts.flatMap((part) => part.diagnostics);
  stopOnErrors(diagnostics);
  const scene = absorbScenes(parts.map((part) => part.scene));
  if (!into) return { diagnostics, outputs: [{ path, content: printJaif(scene) }] };
  const lookup = classpathOf([], options.classpath);
  const { bytes, outcomes } = insertIntoClass(readClass(into), scene, { overwrite: into.overwrite, lookup });
  return {
    diagnostics: [...diagnostics, ...warningsOf(reportsOf(outcomes, into.name, false))],
    outputs: [{ path, original: into, content: bytes }],
  };
}

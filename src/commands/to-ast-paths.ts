import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { convertToAstPaths } from "../java/insert/to-ast-paths.js";
import { reportsOf, warningsOf } from "../pipeline/apply/reports.js";
import type { Result } from "../pipeline/deliver/result.js";
import { looseSources } from "../pipeline/gather/contents.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { distinct } from "../pipeline/gather/inputs.js";
import { RunSources } from "../pipeline/gather/run-sources.js";
import { SourceFile } from "../pipeline/gather/source-file.js";
import { readAnnotationFiles } from "../pipeline/read/annotation-files.js";
import type { Settings } from "../pipeline/settings.js";
import { byOrigin } from "../pipeline/transform/by-origin.js";
import { InputError } from "../support/diagnostic.js";

/** Rewrites each JAIF with AST paths for its type annotations, as `X.jaif.converted`. */
export async function toAstPaths(inputs: readonly Input[], { read: { environment } }: Settings): Promise<Result> {
  const { scene, diagnostics } = await readAnnotationFiles(inputs, environment);
  const sources = distinct(looseSources(inputs)).map((source) => new SourceFile(source, environment.encoding));
  if (sources.length === 0) throw InputError.at({}, "--convert-jaifs needs the sources that the JAIFs are for");
  const converted = convertToAstPaths(new RunSources(inputs, environment, sources), sources, scene);
  const parts = [...byOrigin(converted.scene, inputs)];
  return {
    diagnostics: [...diagnostics, ...warningsOf(reportsOf(converted.outcomes, undefined, false))],
    outputs: parts.map(([file, part]) => ({ path: `${file}.converted`, content: printJaif(part) })),
  };
}

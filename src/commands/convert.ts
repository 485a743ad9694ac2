import { printJaif } from "../formats/jaif/print/print-jaif.js";
import { convertToAstPaths } from "../java/insert/to-ast-paths.js";
import { addBareTarget, declarationsOf, emptyScene, openDeclaration, type Scene } from "../scene/scene.js";
import { InputError, type Origin } from "../support/diagnostic.js";
import { reportsOf, warningsOf } from "./edits/reports.js";
import { looseSources, sourceInputOf } from "./inputs/contents.js";
import { holdsAnnotations, type Input } from "./inputs/gather.js";
import { RunSources } from "./inputs/run-sources.js";
import type { Options } from "./job/options.js";
import type { Result } from "./job/result.js";

/** Parts a scene by the files that its contents were read from. */
function byFile(scene: Scene, files: readonly string[]): Map<string, Scene> {
  const scenes = new Map(files.map((file) => [file, { ...emptyScene(), definitions: scene.definitions }]));
  for (const [owner, { entries, bareTargets = [], origin }] of declarationsOf(scene)) {
    const openIn = (from: Origin | undefined) => openDeclaration(scenes.get(from?.file ?? "") ?? emptyScene(), owner);
    openIn(origin);
    for (const entry of entries) openIn(entry.origin).entries.push(entry);
    for (const bare of bareTargets) addBareTarget(openIn(bare.origin), bare);
  }
  return scenes;
}

/** Rewrites each JAIF with AST paths for its type annotations, as `X.jaif.converted`. */
export function convertJaifs(scene: Scene, inputs: readonly Input[], options: Options): Result {
  const sources = looseSources(inputs).map((source) => sourceInputOf(source, options.encoding));
  if (sources.length === 0) throw InputError.at({}, "--convert-jaifs needs the sources that the JAIFs are for");
  const converted = convertToAstPaths(new RunSources(sources, inputs, options), sources, scene);
  const files = inputs.filter(holdsAnnotations).map(({ name }) => name);
  return {
    diagnostics: warningsOf(reportsOf(converted.outcomes, undefined, false)),
    outputs: Array.from(byFile(converted.scene, files), ([file, part]) => ({
      path: `${file}.converted`,
      content: printJaif(part),
    })),
  };
}

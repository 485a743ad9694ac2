import { extractSource } from "../../java/extract/extract-source.js";
import { saveSource } from "../../java/strip/save-source.js";
import type { Extraction } from "../../scene/extraction.js";
import { nameFilter } from "../../scene/filter.js";
import { emptyScene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting } from "../../support/diagnostic.js";
import { uncompiledSourcesIn } from "../gather/contents.js";
import { RunSources } from "../gather/run-sources.js";
import { SourceFile } from "../gather/source-file.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";
import type { ReadSetup } from "./setup.js";

/** Works on one list of sources for each input. */
export function fromSources(setup: ReadSetup) {
  const { inputs, environment, definitions, choice = {}, comments = false, allMembers = false } = setup;
  const lists = inputs.map((input) =>
    uncompiledSourcesIn(input).map((file) => new SourceFile(file, environment.encoding)),
  );
  const sources = new RunSources(inputs, environment, lists.flat(), definitions);
  const settings = { comments, allMembers, isChosen: nameFilter(choice) };
  const readSource = setup.recordsLayout ? saveSource : extractSource;
  return (piece: Piece): Extraction => {
    const scene = emptyScene();
    const errors: Diagnostic[] = [];
    const warnings = itemsOf(lists, piece).flatMap(
      (input) => collecting(errors, () => readSource(sources, input, scene, settings)) ?? [],
    );
    // The names in the scene are slices, which would keep the whole text of each source alive.
    return { scene: structuredClone(scene), diagnostics: [...errors, ...warnings] };
  };
}

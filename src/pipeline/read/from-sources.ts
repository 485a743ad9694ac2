import { extractSource } from "../../java/extract/extract-source.js";
import { saveSource } from "../../java/strip/save-source.js";
import { nameFilter } from "../../scene/filter.js";
import { collecting } from "../../support/diagnostic.js";
import { uncompiledSourcesIn } from "../gather/contents.js";
import { RunSources } from "../gather/run-sources.js";
import { SourceFile } from "../gather/source-file.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";
import { type ProgramExtraction, SeparateExtractions } from "./duplicates.js";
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
  return (piece: Piece): ProgramExtraction[] => {
    const parts = new SeparateExtractions();
    for (const input of itemsOf(lists, piece)) {
      collecting(parts.for([]).diagnostics, () => {
        // What is stripped from a second source of a class has to be saved too.
        const names = setup.recordsLayout ? [] : [...sources.open(input).classes.keys()];
        const part = parts.for(names.map((name) => ({ kind: "class", name, file: input.file, medium: "source" })));
        for (const warning of readSource(sources, input, part.scene, settings)) part.diagnostics.push(warning);
      });
    }
    // The names in the scene are slices, which would keep the whole text of each source alive.
    return structuredClone(parts.all);
  };
}

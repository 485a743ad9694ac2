import { extractSource } from "../../java/extract/extract-source.js";
import type { SourceUnit } from "../../java/names/source-unit.js";
import { saveSource } from "../../java/strip/save-source.js";
import { nameFilter } from "../../scene/filter.js";
import type { Owner } from "../../scene/scene.js";
import { collecting } from "../../support/diagnostic.js";
import { RunSources } from "../gather/run-sources.js";
import { SourceFile } from "../gather/source-file.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";
import { type ProgramExtraction, SeparateExtractions } from "./duplicates.js";
import { type ReadSetup, sourcesToRead } from "./setup.js";

/** Works on one list of sources for each input. */
export function fromSources(setup: ReadSetup) {
  const { inputs, environment, definitions, choice = {}, comments = false, allMembers = false, saving } = setup;
  const lists = inputs.map((input) =>
    sourcesToRead(input, setup).map((file) => new SourceFile(file, environment.encoding)),
  );
  const sources = new RunSources(inputs, environment, lists.flat(), definitions);
  const settings = { comments, allMembers, isChosen: nameFilter(choice) };
  const readSource = saving ? saveSource : extractSource;
  return (piece: Piece): ProgramExtraction[] => {
    const parts = new SeparateExtractions();
    for (const input of itemsOf(lists, piece)) {
      collecting(parts.for([]).diagnostics, () => {
        const unit = sources.open(input);
        const classes = Array.from(unit.classes.keys(), (name): Owner => ({ kind: "class", name }));
        const owners = saving ? [...headerOf(unit), ...classes] : classes;
        const part = parts.for(owners.map((owner) => ({ ...owner, file: input.file, medium: "source", saving })));
        for (const warning of readSource(sources, input, part.scene, settings)) part.diagnostics.push(warning);
      });
    }
    // The names in the scene are slices, which would keep the whole text of each source alive.
    return structuredClone(parts.all);
  };
}

/** The module or package whose annotations belong in this file. */
function headerOf({ node, source, packageName }: SourceUnit): Owner[] {
  if (node.module) return [{ kind: "module", name: node.module.name }];
  return source.file.endsWith("package-info.java") ? [{ kind: "package", name: packageName }] : [];
}

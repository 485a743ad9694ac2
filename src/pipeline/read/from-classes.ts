import { extractClass } from "../../classfile/extract/extract-class.js";
import { hasPatterns } from "../../scene/filter.js";
import { annotationFilter } from "../../scene/repetitions.js";
import { ownerOfClass } from "../../scene/scene.js";
import { collecting } from "../../support/diagnostic.js";
import { classesIn, classpathOf, readClass } from "../gather/contents.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";
import { type ProgramExtraction, SeparateExtractions } from "./duplicates.js";
import type { ReadSetup } from "./setup.js";
import { listsAllMembers } from "./setup.js";

/** Works on one list of classes for each input. */
export function fromClasses(setup: ReadSetup) {
  const { inputs, environment, choice = {}, ignoreBridgeMethods = false, saving } = setup;
  const lists = inputs.map(classesIn);
  const lookup = classpathOf(inputs, environment.classpath);
  const isChosen = hasPatterns(choice) ? annotationFilter(choice, lookup) : undefined;
  return (piece: Piece): ProgramExtraction[] => {
    const allMembers = listsAllMembers(inputs[piece.list], setup);
    const settings = { allMembers, ignoreBridgeMethods, lookup, isChosen };
    const parts = new SeparateExtractions();
    for (const file of itemsOf(lists, piece)) {
      collecting(parts.for([]).diagnostics, () => {
        const classFile = readClass(file);
        const owner = ownerOfClass(classFile.name, classFile.moduleName);
        const { scene, diagnostics } = parts.for([{ ...owner, file: file.name, medium: "class", saving }]);
        diagnostics.push(...extractClass(classFile, scene, settings));
      });
    }
    return parts.all;
  };
}

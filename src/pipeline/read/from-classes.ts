import { extractClass } from "../../classfile/extract/extract-class.js";
import { hasPatterns } from "../../scene/filter.js";
import { annotationFilter } from "../../scene/repetitions.js";
import { describeOwner, emptyScene, ownerOfClass } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting } from "../../support/diagnostic.js";
import { classesIn, classpathOf, readClass } from "../gather/contents.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";
import type { Compiled, ProgramExtraction } from "./duplicates.js";
import type { ReadSetup } from "./setup.js";
import { listsAllMembers } from "./setup.js";

/** Works on one list of classes for each input. A class that comes a second time starts another extraction. */
export function fromClasses(setup: ReadSetup) {
  const { inputs, environment, choice = {}, ignoreBridgeMethods = false } = setup;
  const lists = inputs.map(classesIn);
  const lookup = classpathOf(inputs, environment.classpath);
  const isChosen = hasPatterns(choice) ? annotationFilter(choice, lookup) : undefined;
  return (piece: Piece): ProgramExtraction[] => {
    const allMembers = listsAllMembers(inputs[piece.list], setup);
    const settings = { allMembers, ignoreBridgeMethods, lookup, isChosen };
    const start = () => ({
      scene: emptyScene(),
      diagnostics: [] as Diagnostic[],
      compiled: new Map<string, Compiled>(),
    });
    let part = start();
    const parts = [part];
    for (const file of itemsOf(lists, piece)) {
      collecting(part.diagnostics, () => {
        const classFile = readClass(file);
        const owner = ownerOfClass(classFile.name, classFile.moduleName);
        if (part.compiled.has(describeOwner(owner))) {
          part = start();
          parts.push(part);
        }
        part.diagnostics.push(...extractClass(classFile, part.scene, settings));
        part.compiled.set(describeOwner(owner), { ...owner, file: file.name });
      });
    }
    return parts.map((each) => ({ ...each, compiled: [...each.compiled.values()] }));
  };
}

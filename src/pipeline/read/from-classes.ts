import { extractClass } from "../../classfile/extract/extract-class.js";
import type { Extraction } from "../../scene/extraction.js";
import { emptyScene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting } from "../../support/diagnostic.js";
import { classesIn, classpathOf, readClass } from "../gather/contents.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";
import type { ReadSetup } from "./setup.js";
import { listsAllMembers } from "./setup.js";

/** Works on one list of classes for each input. */
export function fromClasses(setup: ReadSetup) {
  const { inputs, environment, ignoreBridgeMethods = false } = setup;
  const lists = inputs.map(classesIn);
  const lookup = classpathOf(inputs, environment.classpath);
  return (piece: Piece): Extraction => {
    const settings = { allMembers: listsAllMembers(inputs[piece.list], setup), ignoreBridgeMethods, lookup };
    const scene = emptyScene();
    const diagnostics: Diagnostic[] = [];
    for (const file of itemsOf(lists, piece)) {
      collecting(diagnostics, () => diagnostics.push(...extractClass(readClass(file), scene, settings)));
    }
    return { scene, diagnostics };
  };
}

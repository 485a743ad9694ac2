import { extractClass } from "../../classfile/extract/extract-class.js";
import { emptyScene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting } from "../../support/diagnostic.js";
import { classesIn, classpathOf, readClass } from "../inputs/contents.js";
import { type Input, isSingleClass } from "../inputs/gather.js";
import type { ExtractOptions } from "../job/options.js";
import type { Extraction } from "../job/result.js";
import { itemsOf } from "./parallel.js";
import type { Piece } from "./registry.js";

/** Works on one list of classes for each input. */
export function extractClasses({ inputs, options }: { inputs: readonly Input[]; options: ExtractOptions }) {
  const lists = inputs.map(classesIn);
  const lookup = classpathOf(inputs, options.classpath);
  return (piece: Piece): Extraction => {
    const input = inputs[piece.list];
    const allMembers = options.allMembers ?? (input !== undefined && isSingleClass(input));
    const ignoreBridgeMethods = options.ignoreBridgeMethods ?? false;
    const scene = emptyScene();
    const diagnostics: Diagnostic[] = [];
    for (const file of itemsOf(lists, piece)) {
      collecting(diagnostics, () =>
        diagnostics.push(...extractClass(readClass(file), scene, { allMembers, ignoreBridgeMethods, lookup })),
      );
    }
    return { scene, diagnostics };
  };
}

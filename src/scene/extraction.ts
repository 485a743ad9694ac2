import type { Diagnostic } from "../support/diagnostic.js";
import { absorbScenes } from "./merge-scenes.js";
import type { Scene } from "./scene.js";

/** Annotations that were read, and the problems met on the way. */
export interface Extraction {
  readonly scene: Scene;
  readonly diagnostics: readonly Diagnostic[];
}

/** Unites extractions in order, and uses them up. */
export function joinExtractions(parts: readonly Extraction[]): Extraction {
  return {
    scene: absorbScenes(parts.map(({ scene }) => scene)),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
  };
}

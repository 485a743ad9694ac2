import { compareScenes } from "../../scene/compare.js";
import type { Extraction } from "../../scene/extraction.js";
import { describeOwner, emptyScene, type Owner, type Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";

/** A class, package or module that was read from a class file, whether or not it has annotations. */
export interface Compiled extends Owner {
  readonly file: string;
}

export interface ProgramExtraction extends Extraction {
  /** Each at most once. */
  readonly compiled?: readonly Compiled[];
}

const MAPS = { class: "classes", package: "packages", module: "modules" } as const;

/**
 * Two classes of one name cannot be united: the first wins, as on a classpath. Takes the later ones out of their
 * scenes, with a warning for each whose annotations are different.
 */
export function dropDuplicates(parts: readonly ProgramExtraction[]): { compiled: Compiled[]; warnings: Diagnostic[] } {
  const firsts = new Map<string, { readonly owner: Compiled; readonly scene: Scene }>();
  const warnings: Diagnostic[] = [];
  for (const { scene, compiled = [] } of parts) {
    for (const owner of compiled) {
      const first = firsts.get(describeOwner(owner));
      if (!first) {
        firsts.set(describeOwner(owner), { owner, scene });
        continue;
      }
      const { added, removed } = compareScenes(partOf(first.scene, owner), partOf(scene, owner));
      scene[MAPS[owner.kind]].delete(owner.name);
      if (added.length + removed.length === 0) continue;
      const message = `${describeOwner(owner)} is left out: ${first.owner.file} has it too, with other annotations`;
      warnings.push({ severity: "warning", file: owner.file, message, leftOut: added.length > 0 });
    }
  }
  return { compiled: Array.from(firsts.values(), ({ owner }) => owner), warnings };
}

function partOf(scene: Scene, { kind, name }: Owner): Scene {
  const declaration = scene[MAPS[kind]].get(name);
  return {
    ...emptyScene(),
    definitions: scene.definitions,
    [MAPS[kind]]: new Map(declaration && [[name, declaration]]),
  };
}

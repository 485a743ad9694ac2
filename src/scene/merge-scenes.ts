import { mergeDefinitions } from "./merge-definitions.js";
import { isVisible } from "./meta-annotations.js";
import {
  addBareTarget,
  addImportLayouts,
  declarationsOf,
  type Entry,
  emptyScene,
  openDeclaration,
  type Scene,
} from "./scene.js";

/**
 * Unites scenes in order, and leaves them as they are.
 *
 * @throws InputError when two scenes use one annotation with definitions that disagree.
 */
export function uniteScenes(scenes: readonly Scene[]): Scene {
  return combine(scenes, false);
}

/** Like `uniteScenes`, for scenes that are not needed afterwards: it takes their classes over instead of copying. */
export function absorbScenes(scenes: readonly Scene[]): Scene {
  const [first] = scenes;
  return first && scenes.length === 1 ? first : combine(scenes, true);
}

function combine(scenes: readonly Scene[], takesOver: boolean): Scene {
  const merged = emptyScene();
  mergeDefinitions(merged.definitions, scenes);
  for (const scene of scenes) {
    const overruled = overruledVisibilities(scene, merged);
    const toCopy: Scene = { ...scene, classes: new Map() };
    for (const [name, declaration] of scene.classes) {
      const isTakenOver = takesOver && overruled.size === 0 && !merged.classes.has(name);
      (isTakenOver ? merged : toCopy).classes.set(name, declaration);
    }
    for (const [owner, { entries, bareTargets, importLayouts, origin }] of declarationsOf(toCopy)) {
      const declaration = openDeclaration(merged, owner, origin);
      for (const entry of entries) {
        declaration.entries.push(withVisibility(entry, overruled.get(entry.annotation.type)));
      }
      for (const bare of bareTargets ?? []) addBareTarget(declaration, bare);
      addImportLayouts(declaration, importLayouts);
    }
  }
  return merged;
}

/** An inferred retention records how a class file stored the annotation, which must outlive a merge. */
function overruledVisibilities(scene: Scene, merged: Scene): Map<string, boolean> {
  const overruled = new Map<string, boolean>();
  for (const [name, definition] of scene.definitions) {
    const visible = isVisible(definition);
    const changes = visible !== isVisible(merged.definitions.get(name));
    if (changes && definition.inferred && definition.annotations.length > 0) overruled.set(name, visible);
  }
  return overruled;
}

function withVisibility(entry: Entry, visible: boolean | undefined): Entry {
  return visible === undefined ? entry : { ...entry, visible: entry.visible === undefined ? visible : undefined };
}

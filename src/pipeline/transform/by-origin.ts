import { uniteScenes } from "../../scene/merge-scenes.js";
import type { Scene } from "../../scene/scene.js";
import { addBareTarget, declarationsOf, emptyScene, openDeclaration } from "../../scene/scene.js";
import type { Origin } from "../../support/diagnostic.js";
import type { Input } from "../gather/inputs.js";
import { holdsAnnotations } from "../gather/inputs.js";

/** Parts a scene by the annotation files that its contents were read from. */
export function byOrigin(scene: Scene, inputs: readonly Input[]): Map<string, Scene> {
  const files = inputs.filter(holdsAnnotations).map(({ name }) => name);
  const scenes = new Map(files.map((file) => [file, { ...emptyScene(), definitions: scene.definitions }]));
  for (const [owner, { entries, bareTargets = [], origin }] of declarationsOf(scene)) {
    const openIn = (from: Origin | undefined) => openDeclaration(scenes.get(from?.file ?? "") ?? emptyScene(), owner);
    openIn(origin);
    for (const entry of entries) openIn(entry.origin).entries.push(entry);
    for (const bare of bareTargets) addBareTarget(openIn(bare.origin), bare);
  }
  return scenes;
}

/** Gives each target the part of a scene that was read from its own annotation files. */
export function partsByTarget(
  scene: Scene,
  inputs: readonly Input[],
  filesFor: (target: Input) => readonly Input[],
): (target: Input) => Scene {
  const parts = byOrigin(scene, inputs);
  return (target) => uniteScenes(filesFor(target).flatMap(({ name }) => parts.get(name) ?? []));
}

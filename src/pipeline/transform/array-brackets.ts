// In source, an annotation that also allows types is about the elements when it stands in front of an array.

import { FORMAT_NAMES, formatNamed } from "../../formats/formats.js";
import { filterScene } from "../../scene/filter.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import { declarationsOf, type Entry, type Scene } from "../../scene/scene.js";
import { isDeclarationTarget } from "../../scene/target.js";
import { obtain } from "../../support/maps.js";
import type { Environment } from "../gather/gather.js";
import { type Input, kindOfName } from "../gather/inputs.js";

/** A scene for sources, in which what a file said of a whole array stands at its brackets. */
export async function withArraysAtBrackets(scene: Scene, targets: readonly Input[], environment: Environment) {
  const byFile = new Map<string, boolean>();
  const meansWholeValue = (file: string) =>
    obtain(byFile, file, () =>
      FORMAT_NAMES.some((name) => formatNamed(name).annotatesWholeValues && kindOfName(file) === name),
    );
  const mayMove = ({ target, annotation, origin }: Entry) =>
    origin !== undefined &&
    isDeclarationTarget(target) &&
    meansWholeValue(origin.file) &&
    targetsOf(scene.definitions.get(annotation.type))?.includes("TYPE_USE");
  let isConcerned = false;
  for (const [, { entries }] of declarationsOf(scene)) isConcerned ||= entries.some(mayMove);
  if (!isConcerned) return scene;

  const classes = await (await import("../gather/run-classes.js")).declaredClassesOf(targets, environment);
  const { arrayTargetOf } = await import("../../formats/declared/type-routes.js");
  const moved = filterScene(scene, () => true, "keep");
  for (const [owner, { entries }] of declarationsOf(moved)) {
    for (const [index, entry] of entries.entries()) {
      const member = owner.member && mayMove(entry) ? classes.find(owner.name)?.memberFor(owner.member) : undefined;
      const target = typeof member === "object" && arrayTargetOf(member, entry.target);
      if (target) entries[index] = { ...entry, target };
    }
  }
  return moved;
}

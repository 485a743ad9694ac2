import { isUnresolved, scalarsIn } from "../../scene/annotation.js";
import { filterScene } from "../../scene/filter.js";
import { declarationsOf, type Entry, type Scene } from "../../scene/scene.js";
import { obtain } from "../../support/maps.js";
import { holdsClasses } from "../gather/contents.js";
import type { Environment } from "../gather/gather.js";
import type { Input } from "../gather/inputs.js";

/** A class file needs the value of a constant that a scene only names. The result gives copies that have those. */
export async function constantResolver(
  whole: Scene,
  targets: readonly Input[],
  environment: Environment,
): Promise<(part: Scene) => Scene> {
  const isOpen = ({ annotation }: Entry) => annotation.elements.length > 0 && scalarsIn(annotation).some(isUnresolved);
  if (!targets.some(holdsClasses) || ![...declarationsOf(whole)].some(([, { entries }]) => entries.some(isOpen))) {
    return (part) => part;
  }
  const { resolveConstants } = await import("../../java/extract/named-constants.js");
  const { RunSources } = await import("../gather/run-sources.js");
  const lookup = new RunSources(targets, environment);
  const copies = new Map<Scene, Scene>();
  return (part) =>
    obtain(copies, part, () => {
      const copy = filterScene(part, () => true, "keep");
      resolveConstants(copy, lookup);
      return copy;
    });
}

import { readJaifs } from "../../formats/jaif/read/read-jaifs.js";
import { annotationKey } from "../../scene/annotation.js";
import type { NamePatterns } from "../../scene/filter.js";
import { filterScene, hasPatterns, nameFilter } from "../../scene/filter.js";
import type { Request } from "../../scene/outcome.js";
import type { Scene } from "../../scene/scene.js";
import { unlessBadInput } from "../../support/diagnostic.js";

export interface TransformSettings extends NamePatterns {
  /** An annotation to leave out, as it is written in a JAIF. */
  readonly omitAnnotation?: string;
}

/** A scene, and the part of it that the options choose. */
export interface Selection {
  readonly whole: Scene;
  readonly chosen: Scene;
  isChosen(request: Request): boolean;
}

export function select(whole: Scene, settings: TransformSettings): Selection {
  const isNamed = nameFilter(settings);
  const omitted = settings.omitAnnotation && keyOfWritten(settings.omitAnnotation, whole);
  const isChosen = ({ annotation }: Request) =>
    !annotation || (isNamed(annotation.type) && (!omitted || annotationKey(annotation) !== omitted));
  const chosen = hasPatterns(settings) || settings.omitAnnotation ? filterScene(whole, isChosen) : whole;
  return { whole, chosen, isChosen };
}

/** Nothing for text that is no use of an annotation of the scene, since no entry can then be equal to it. */
function keyOfWritten(annotation: string, scene: Scene): string | undefined {
  const lookup = { definitionOf: (name: string) => scene.definitions.get(name), binaryNameOf: () => undefined };
  const text = `package: class C: ${annotation}`;
  const entry = unlessBadInput(() => readJaifs([{ file: "", text }], { lookup }))?.scene.classes.get("C")?.entries[0];
  return entry && annotationKey(entry.annotation);
}

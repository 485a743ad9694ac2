import { readJaifs } from "../../formats/jaif/read/read-jaifs.js";
import { annotationKey } from "../../scene/annotation.js";
import type { NamePatterns } from "../../scene/filter.js";
import { filterScene, hasPatterns } from "../../scene/filter.js";
import type { Loss } from "../../scene/loss.js";
import type { Request } from "../../scene/outcome.js";
import { annotationFilter } from "../../scene/repetitions.js";
import type { Scene } from "../../scene/scene.js";
import { declarationsOf } from "../../scene/scene.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { looseSources } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { withArraysAtBrackets } from "./array-brackets.js";
import type { MapSettings } from "./map.js";
import { mappingOf, mapQualifiers } from "./map.js";

interface Choice extends NamePatterns {
  /** An annotation to leave out, as it is written in a JAIF. */
  readonly omitAnnotation?: string;
}

export type TransformSettings = Choice & MapSettings;

/** A scene, and the part of it that the options choose. */
export interface Selection {
  readonly whole: Scene;
  readonly chosen: Scene;
  isChosen(request: Request): boolean;
}

export function select(whole: Scene, settings: Choice): Selection {
  const isNamed = annotationFilter(settings);
  const omitted = settings.omitAnnotation && keyOfWritten(settings.omitAnnotation, whole);
  const isChosen = ({ annotation }: Request) =>
    !annotation || (isNamed(annotation) && (!omitted || annotationKey(annotation) !== omitted));
  const chosen = hasPatterns(settings) || settings.omitAnnotation ? filterScene(whole, isChosen) : whole;
  return { whole, chosen, isChosen };
}

/** Chooses annotations by the names that they were read with, then maps the chosen ones for insertion into `targets`. */
export async function selectAndMap(
  read: Scene,
  targets: readonly Input[],
  settings: TransformSettings,
): Promise<Selection & { readonly losses: readonly Loss[] }> {
  const isForSource = looseSources(targets).length > 0;
  const scene = isForSource ? await withArraysAtBrackets(read, targets, settings.environment) : read;
  const selection = select(scene, settings);
  if (!mappingOf(settings)) return { ...selection, losses: [] };
  const entries = [...declarationsOf(scene)].flatMap(([, declaration]) => declaration.entries);
  const leftOut = new Set<Request>(entries.filter((entry) => !selection.isChosen(entry)));
  const isChosen = (request: Request) => !leftOut.has(request);
  const { scene: whole, losses } = await mapQualifiers(scene, targets, settings, { isChosen, isForSource });
  return { whole, chosen: leftOut.size > 0 ? filterScene(whole, isChosen) : whole, isChosen, losses };
}

/** Nothing for text that is no use of an annotation of the scene, since no entry can then be equal to it. */
function keyOfWritten(annotation: string, scene: Scene): string | undefined {
  const lookup = { definitionOf: (name: string) => scene.definitions.get(name), binaryNameOf: () => undefined };
  const text = `package: class C: ${annotation}`;
  const entry = unlessBadInput(() => readJaifs([{ file: "", text }], { lookup }))?.scene.classes.get("C")?.entries[0];
  return entry && annotationKey(entry.annotation);
}

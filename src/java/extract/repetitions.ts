import { annotationKey } from "../../scene/annotation.js";
import type { IsChosen } from "../../scene/filter.js";
import { describePosition, type Entry } from "../../scene/scene.js";
import { type Group, groupBy } from "../../support/maps.js";
import { fullSpelling, printJavaAnnotation } from "../syntax/print-java-annotation.js";
import type { AnnotationNode } from "../syntax/tree.js";
import type { AnnotationReader } from "../values/annotation-reader.js";

/** An entry, and the written annotations that it stands for. */
export interface Found {
  readonly entry: Entry;
  readonly nodes: readonly AnnotationNode[];
}

/**
 * Classic insertion sorts the annotations of one place and drops equal ones, but programs can see the order and number
 * of repetitions. Where those would change, the repetitions go in their container, as they do in a class file.
 */
export function withRepetitionsKept(
  found: readonly Found[],
  reader: AnnotationReader,
  isChosen: IsChosen,
): readonly Found[] {
  if (new Set(found.map(({ entry }) => entry.annotation.type)).size === found.length) return found;
  const groups = groupBy(found, ({ entry }) => `${describePosition(entry)} ${entry.annotation.type}`);
  if (groups.size === found.length) return found;
  return [...groups.values()].flatMap((group) => {
    const { type } = group[0].entry.annotation;
    const repetitions = group.map(({ entry }) => entry.annotation);
    const texts = repetitions.map((annotation) => printJavaAnnotation(annotation, fullSpelling()));
    const isAscending = texts.every((text, index) => (texts[index - 1] ?? "") < text);
    const container = isAscending ? undefined : reader.containerFor(type, repetitions);
    if (container && isChosen(container.type, type)) return united(group, container);
    return [...groupBy(group, ({ entry }) => annotationKey(entry.annotation)).values()].map((equal) => united(equal));
  });
}

function united(group: Group<Found>, annotation = group[0].entry.annotation): Found {
  return { entry: { ...group[0].entry, annotation }, nodes: group.flatMap(({ nodes }) => nodes) };
}

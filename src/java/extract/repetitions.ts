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
  readonly isModifier?: boolean;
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
  const keyOf = ({ entry }: Found) => annotationKey(entry.annotation);
  const kept = (group: Group<Found>, earlier: readonly Found[]): Found[] => {
    const { type } = group[0].entry.annotation;
    const repetitions = group.map(({ entry }) => entry.annotation);
    const texts = repetitions.map((annotation) => printJavaAnnotation(annotation, fullSpelling()));
    const isAscending = texts.every((text, index) => (texts[index - 1] ?? "") < text);
    const isNew = earlier.every((other) => group.every((each) => keyOf(each) !== keyOf(other)));
    const container = isAscending && isNew ? undefined : reader.containerFor(type, repetitions);
    if (container && isChosen(container.type, type)) return [united(group, container)];
    return [...groupBy(group, keyOf).values()].map((equal) => united(equal));
  };
  return [...groups.values()].flatMap((group) => {
    // The two of `@A java.util.Map.@A Entry` share no container, since only the first is the declaration's too.
    const all: Found[] = [];
    for (const part of groupBy(group, ({ isModifier }) => isModifier).values()) all.push(...kept(part, all));
    return all;
  });
}

function united(group: Group<Found>, annotation = group[0].entry.annotation): Found {
  return { entry: { ...group[0].entry, annotation }, nodes: group.flatMap(({ nodes }) => nodes) };
}

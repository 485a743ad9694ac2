import { describePosition, type Entry } from "../../scene/scene.js";
import { groupBy } from "../../support/maps.js";
import { fullSpelling, printJavaAnnotation } from "../syntax/print-java-annotation.js";
import type { AnnotationReader } from "../values/annotation-reader.js";

/**
 * Insertion sorts the annotations of one place and drops equal ones, but programs can see the order and number of
 * repetitions. Where those would change, the repetitions go in their container, as they do in a class file.
 */
export function withRepetitionsKept(entries: readonly Entry[], reader: AnnotationReader): readonly Entry[] {
  if (entries.length < 2 || !entries.some(({ annotation }) => reader.isRepeatable(annotation.type))) return entries;
  const groups = groupBy(entries, (entry) => `${describePosition(entry)} ${entry.annotation.type}`);
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    if (group.length === 1) return group;
    const repetitions = group.map(({ annotation }) => annotation);
    const texts = repetitions.map((annotation) => printJavaAnnotation(annotation, fullSpelling()));
    const isAscending = texts.every((text, index) => (texts[index - 1] ?? "") < text);
    const container = isAscending ? undefined : reader.containerFor(first.annotation.type, repetitions);
    return container ? { ...first, annotation: container } : group;
  });
}

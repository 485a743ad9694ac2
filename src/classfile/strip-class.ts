import { type Annotation, repetitionsIn } from "../scene/annotation.js";
import type { ClassLookup } from "../scene/definition.js";
import { containerOf } from "../scene/meta-annotations.js";
import { annotatedTest, annotationTablesOf, mayHoldAnnotations } from "./annotations/annotation-tables.js";
import { ClassPatch } from "./annotations/class-patch.js";
import type { ClassFile } from "./structure/class-file.js";

/**
 * Removes the chosen annotations, and the containers that hold their repetitions. Returns the class's own bytes when
 * it has none. A container is known by its shape, unless `lookup` has the class of the annotations in it.
 */
export function stripClass(
  classFile: ClassFile,
  isChosen: (annotationType: string) => boolean,
  lookup?: ClassLookup,
): Uint8Array {
  if (!mayHoldAnnotations(classFile.bytes)) return classFile.bytes;
  const repeatsChosen = (annotation: Annotation) => {
    const [first] = repetitionsIn(annotation);
    if (!first || !isChosen(first.type)) return false;
    const definition = lookup?.definitionOf(first.type);
    return !definition || containerOf(definition) === annotation.type;
  };
  const patch = new ClassPatch(classFile);
  const { recordComponents = [], fields, methods } = classFile;
  const holders = [classFile, ...recordComponents, ...fields, ...methods].filter(annotatedTest(classFile));
  for (const table of holders.flatMap(annotationTablesOf)) {
    for (const stored of table.lists.flat()) {
      if (isChosen(stored.annotation.type) || repeatsChosen(stored.annotation)) patch.remove(table, stored);
    }
  }
  return patch.apply();
}

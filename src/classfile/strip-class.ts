import type { Annotation } from "../scene/annotation.js";
import { annotatedTest, annotationTablesOf, mayHoldAnnotations } from "./annotations/annotation-tables.js";
import { ClassPatch } from "./annotations/class-patch.js";
import type { ClassFile } from "./structure/class-file.js";

/** Removes the chosen annotations. Returns the class's own bytes when it has none. */
export function stripClass(classFile: ClassFile, isChosen: (annotation: Annotation) => boolean): Uint8Array {
  if (!mayHoldAnnotations(classFile.bytes)) return classFile.bytes;
  const patch = new ClassPatch(classFile);
  const { recordComponents = [], fields, methods } = classFile;
  const holders = [classFile, ...recordComponents, ...fields, ...methods].filter(annotatedTest(classFile));
  for (const table of holders.flatMap(annotationTablesOf)) {
    for (const stored of table.lists.flat()) if (isChosen(stored.annotation)) patch.remove(table, stored);
  }
  return patch.apply();
}

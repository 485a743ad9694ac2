// How annotations and their imports were written in a source, where insertion would write them otherwise. None of
// this changes what a scene means. In white space and text, a line feed stands for the file's line end and the
// indentation of the annotated line.

import { type Annotation, annotationKey, plainAnnotation } from "./annotation.js";

/** One written annotation. An entry has several when its annotation stands for repetitions. */
export interface Layout extends LayoutDetails {
  /** The type of the annotation that it was recorded for. */
  readonly type: string;
  /** Of that annotation's values, if it had any. */
  readonly checksum?: number;
}

/** What is missing is as insertion has it by default. */
export interface LayoutDetails {
  readonly text?: string;
  /** The modifier, annotation, comment or first word that it stood in front of, in the stripped source. */
  readonly before?: string;
  /** Its place among the annotations that were stripped from there, from 1. */
  readonly order?: number;
  /** The white space in front of it. */
  readonly lead?: string;
  /** The white space behind it. */
  readonly trail?: string;
  /** Set when a line feed stands for a line end alone. */
  readonly margin?: boolean;
}

/** The imports and white space that stood between two neighbours at the top of the stripped source. */
export interface ImportLayout {
  readonly text: string;
  /** Empty at the start of the file. */
  readonly after: string;
  /** Empty when no import follows. */
  readonly before: string;
}

/** Tells whether values were edited. It is stored in files, so it must stay as it is: FNV-1a, cut to six digits. */
export function checksumOf(annotation: Annotation): number | undefined {
  if (annotation.elements.length === 0) return undefined;
  // A class that was not found may come by its package later, so only simple names count.
  const key = annotationKey(plainAnnotation(annotation)).replace(/(@|class \[*L)[^\s(),{}";]*[./]/g, "$1");
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return (hash >>> 0) % 1_000_000;
}

export function isLayoutOf({ type, checksum }: Layout, annotation: Annotation): boolean {
  return type === annotation.type && checksum === checksumOf(annotation);
}

/** Those of an entry's layouts that were recorded for its annotation as it is now. */
export function layoutsOf({ annotation, layouts }: { annotation?: Annotation; layouts?: readonly Layout[] }): Layout[] {
  return (annotation && layouts?.filter((layout) => isLayoutOf(layout, annotation))) ?? [];
}

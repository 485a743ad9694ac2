// What our stubs say beyond Java. Other readers see comments.

import type { Reach } from "../../java/extract/positions.js";
import type { AnnotationNode } from "../../java/syntax/tree.js";

/** Starts a line that declares a class which the stub mentions, but does not annotate. */
export const EXTENSION_MARKER = "//ext:";

/** The declarations on a stub's `//ext:` lines, at the same lines and columns. */
export function extensionText(text: string): string {
  if (!text.includes(EXTENSION_MARKER)) return "";
  return text.replace(/[^\r\n]+/g, (line) =>
    line.startsWith(EXTENSION_MARKER) ? line.slice(EXTENSION_MARKER.length).padStart(line.length) : "",
  );
}

/** Goes directly before an annotation among modifiers that applies to less, or to more, than its `@Target` says. */
export function limitMark(only: NonNullable<Reach["only"]>): string {
  return `/*${only}*/`;
}

export function limitBefore({ start }: AnnotationNode, text: string): Reach["only"] {
  return (["declaration", "type"] as const).find((only) => text.endsWith(limitMark(only), start));
}

// What our stubs say beyond Java. Other readers see comments.

import type { Reach } from "../../java/extract/positions.js";
import type { AnnotationNode } from "../../java/syntax/tree.js";
import { packageOf } from "../../scene/descriptor.js";
import type { Level } from "../declared/declared-classes.js";

/** Starts a line that declares a class which the stub mentions, but does not annotate. */
export const EXTENSION_MARKER = "//ext:";

/** The declarations on a stub's `//ext:` lines, at the same lines and columns. */
export function extensionText(text: string): string {
  if (!text.includes(EXTENSION_MARKER)) return "";
  return text.replace(/[^\r\n]+/g, (line) =>
    line.startsWith(EXTENSION_MARKER) ? line.slice(EXTENSION_MARKER.length).padStart(line.length) : "",
  );
}

/** Declares a class inside those around it. `innermost` takes the place of the last level. */
export function declarationLine(levels: readonly Level[], innermost?: string): string {
  const text = levels.reduceRight((body, { simpleName, isInner, isInterface }, index) => {
    if (innermost && index === levels.length - 1) return innermost;
    const keywords = isInterface ? "interface" : index > 0 && !isInner ? "static class" : "class";
    return `${keywords} ${simpleName} {${body && ` ${body} `}}`;
  }, "");
  const packageName = packageOf(levels[0]?.name ?? "");
  return packageName ? `package ${packageName}; ${text}` : text;
}

/** A declaration without a package would belong to the package of the line before it. */
export function inOrderOfPackages(lines: readonly string[]): string[] {
  const hasPackage = (line: string) => line.startsWith("package ");
  return [...lines.filter((line) => !hasPackage(line)).sort(), ...lines.filter(hasPackage).sort()];
}

/** Goes directly before an annotation among modifiers that applies to less, or to more, than its `@Target` says. */
export function limitMark(only: NonNullable<Reach["only"]>): string {
  return `/*${only}*/`;
}

export function limitBefore({ start }: AnnotationNode, text: string): Reach["only"] {
  return (["declaration", "type"] as const).find((only) => text.endsWith(limitMark(only), start));
}

// Recognises annotations that the source already has. Their values do not matter.

import type { Annotation } from "../../scene/annotation.js";
import { dottedName } from "../../scene/descriptor.js";
import { resolveName, type Scope } from "../names/resolve.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { AnnotationNode, Node } from "../syntax/tree.js";

/** Whether the written name is the type's full name, or the end of it. */
export function writesType({ name }: AnnotationNode, type: string): boolean {
  return `.${dottedName(type)}`.endsWith(`.${dottedName(name)}`);
}

export function isPresent(annotation: Annotation, existing: readonly AnnotationNode[], scope: Scope): boolean {
  if (existing.length === 0) return false;
  const count = (type: string) =>
    existing.filter((node) => writesType(node, type) && !meansAnother(node, type, scope)).length;
  if (count(annotation.type) > 0) return true;
  // A class file holds repeated annotations in their container, which the source need not write.
  const [only, ...others] = annotation.elements;
  const repeated = only?.name === "value" && only.value.kind === "array" ? only.value.items[0] : undefined;
  return others.length === 0 && repeated?.kind === "annotation" && count(repeated.annotation.type) > 1;
}

/** Whether the written name is known to be of a different annotation. A JAIF may leave out a type's package. */
function meansAnother({ name }: AnnotationNode, type: string, scope: Scope): boolean {
  if (!type.includes(".") || name === type) return false;
  const meaning = resolveName(name, scope);
  const meant = meaning.kind === "class" ? meaning.symbol.name : meaning.kind === "unknown" ? meaning.name : name;
  return !`.${dottedName(type)}`.endsWith(`.${dottedName(meant)}`);
}

/** The outermost annotations in a node. */
export function annotationsIn(root: Node): AnnotationNode[] {
  const found: AnnotationNode[] = [];
  walk(root, (node) => {
    if (node.kind !== "Annotation") return childrenOf(node);
    found.push(node);
    return [];
  });
  return found;
}

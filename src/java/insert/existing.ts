// Recognises annotations that the source already has. Their values do not matter.

import { type Annotation, repetitionsIn } from "../../scene/annotation.js";
import { dottedName } from "../../scene/descriptor.js";
import { containerOf } from "../../scene/meta-annotations.js";
import { resolveName, type Scope } from "../names/resolve.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { AnnotationNode, Node } from "../syntax/tree.js";
import type { RealDefinitions } from "./compiles.js";

/** Whether the written name is the type's full name, or the end of it. */
export function writesType({ name }: AnnotationNode, type: string): boolean {
  return `.${dottedName(type)}`.endsWith(`.${dottedName(name)}`);
}

export function isPresent(
  annotation: Annotation,
  existing: readonly AnnotationNode[],
  scope: Scope,
  real: RealDefinitions,
): boolean {
  if (existing.length === 0) return false;
  const count = (type: string) =>
    existing.filter((node) => writesType(node, type) && !meansAnother(node, type, scope)).length;
  const container = containerOf(real.of(annotation.type));
  if (count(annotation.type) > 0 || (container !== undefined && count(container) > 0)) return true;
  // A class file holds repeated annotations in their container, which the source need not write.
  const [repeated] = repetitionsIn(annotation);
  return repeated !== undefined && count(repeated.type) > Number(!real.isContainer(annotation.type, repeated.type));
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

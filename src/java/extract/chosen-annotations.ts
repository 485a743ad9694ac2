import { definitionIn } from "../../classfile/annotations/class-definition.js";
import { withoutPackage } from "../../scene/descriptor.js";
import { containerOf } from "../../scene/meta-annotations.js";
import { countWhile } from "../../support/count-while.js";
import { binaryNameAt } from "../names/binary-names.js";
import { resolveName, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { definitionInSource } from "../names/source-definition.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { AnnotationNode } from "../syntax/tree.js";

export type IsChosen = (annotationType: string) => boolean;

export interface ChosenAnnotation {
  readonly node: AnnotationNode;
  readonly type: string;
  /** Its position is within the annotated declaration, even for a comment in front of that. */
  readonly scope: Scope;
}

/** The chosen annotations of a unit in source order. No code is walked to find them. */
export function chosenAnnotations(unit: SourceUnit, isChosen: IsChosen, inComments: boolean): ChosenAnnotation[] {
  const candidates = unit.node.annotations.filter(({ node }) => inComments || !node.comment);
  if (candidates.length === 0) return [];
  const classes = [...unit.classes.values()].sort((a, b) => a.node.start - b.node.start);
  return candidates.flatMap(({ node, anchor }) => {
    const scope = { unit, owner: innermostAt(classes, anchor), position: anchor };
    if (node.comment && isDocumentationTag(node, scope)) return [];
    const type = binaryNameAt(node.name, scope, "annotation");
    return isChosen(type) || repeatsChosen({ node, type, scope }, isChosen) ? { node, type, scope } : [];
  });
}

/** A container that is written out goes with the annotations that it repeats. */
function repeatsChosen({ node, type, scope }: ChosenAnnotation, isChosen: IsChosen): boolean {
  const value = node.arguments.length === 1 ? node.arguments[0]?.value : undefined;
  const first = value?.kind === "NewArray" ? value.initializers?.[0] : value;
  const meaning = first?.kind === "Annotation" ? resolveName(first.name, scope) : undefined;
  if (meaning?.kind !== "class" || !isChosen(meaning.symbol.name)) return false;
  const { symbol } = meaning;
  const definition =
    symbol.medium === "source" ? definitionInSource(symbol) : definitionIn(symbol.file, () => undefined);
  return containerOf(definition) === type;
}

function innermostAt(sorted: readonly SourceClass[], position: number): SourceClass | undefined {
  let found = sorted[countWhile(sorted, ({ node }) => node.start <= position) - 1];
  while (found && found.node.end <= position) found = found.outer;
  return found;
}

/** A comment that holds only `@deprecated` or the like parses as an annotation too. */
function isDocumentationTag({ name }: AnnotationNode, scope: Scope): boolean {
  return /^\p{Ll}/u.test(withoutPackage(name)) && resolveName(name, scope).kind === "unknown";
}

import { withoutPackage } from "../../scene/descriptor.js";
import type { IsChosen } from "../../scene/filter.js";
import { containerOf } from "../../scene/meta-annotations.js";
import { countWhile } from "../../support/count-while.js";
import { binaryNameAt } from "../names/binary-names.js";
import { resolveName, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { definitionAt } from "../names/source-definition.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { AnnotationNode } from "../syntax/tree.js";

export interface ChosenAnnotation {
  readonly node: AnnotationNode;
  readonly type: string;
  /** Its position is within the annotated declaration, even for a comment in front of that. */
  readonly scope: Scope;
}

/** The annotations of a unit in source order. No code is walked to find them. */
export function annotationsIn(unit: SourceUnit, inComments: boolean): Omit<ChosenAnnotation, "type">[] {
  const candidates = unit.node.annotations.filter(({ node }) => inComments || !node.comment);
  if (candidates.length === 0) return [];
  const classes = [...unit.classes.values()].sort((a, b) => a.node.start - b.node.start);
  return candidates.map(({ node, anchor }) => ({
    node,
    scope: { unit, owner: innermostAt(classes, anchor), position: anchor },
  }));
}

export function chosenAnnotations(unit: SourceUnit, isChosen: IsChosen, inComments: boolean): ChosenAnnotation[] {
  return annotationsIn(unit, inComments).flatMap(({ node, scope }) => {
    if (node.comment && isDocumentationTag(node, scope)) return [];
    const type = chosenNameOf(node, scope, isChosen);
    return isChosen(type, repeatedIn({ node, type, scope })) ? { node, type, scope } : [];
  });
}

/**
 * A missing class that a `*` import may supply has no certain package. The choice settles it when it names the class,
 * or when it names the only such package that is not among the sources.
 */
function chosenNameOf({ name }: AnnotationNode, scope: Scope, isChosen: IsChosen): string {
  const type = binaryNameAt(name, scope, "annotation");
  if (type.includes(".") || isChosen(type) || resolveName(name, scope).kind !== "unknown") return type;
  const { unit } = scope;
  const packages = unit.node.imports.flatMap((each) => (each.form === "on-demand" && !each.isStatic ? each.name : []));
  const absent = packages.filter((each) => !each.startsWith("java.") && !unit.finder.hasSourcesIn?.(each));
  const isNamed = (each: string) => isChosen(`${each}.${type}`) && (absent.length === 1 || !isChosen(`${each}.`));
  const [only, ...others] = absent.filter(isNamed);
  return only && others.length === 0 ? `${only}.${type}` : type;
}

/** The annotation type that a container repeats, if this is one. Without that type's class, its shape has to tell. */
function repeatedIn({ node, type, scope }: ChosenAnnotation): string | undefined {
  const [only, ...others] = node.arguments;
  const value = only?.name === "value" && others.length === 0 ? only.value : undefined;
  const first = value?.kind === "NewArray" ? value.initializers?.[0] : value;
  if (first?.kind !== "Annotation") return undefined;
  const held = binaryNameAt(first.name, scope, "annotation");
  const definition = definitionAt(held, scope);
  return !definition || containerOf(definition) === type ? held : undefined;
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

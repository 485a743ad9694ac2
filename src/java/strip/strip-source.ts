import { innermostName } from "../../scene/descriptor.js";
import type { IsChosen } from "../../scene/filter.js";
import { chosenAnnotations } from "../extract/chosen-annotations.js";
import { definitionAt } from "../names/source-definition.js";
import type { SourceUnit } from "../names/source-unit.js";
import { reparsed } from "../syntax/parse.js";
import type { ImportNode, Span } from "../syntax/tree.js";
import { spansOf, without } from "./removal.js";
import { unneededImports } from "./unneeded-imports.js";

/**
 * The source without the chosen annotations, and without the white space and imports that only they needed. Throws an
 * `InputError` if it would no longer parse.
 */
export function stripSource(unit: SourceUnit, isChosen: IsChosen, inComments: boolean): string {
  const { text, cuts } = stripUnit(unit, isChosen, inComments);
  return cuts.length === 0 ? text : reparsed({ file: unit.source.file, text }, "without the annotations");
}

export interface Stripped {
  readonly text: string;
  /** What is gone from the original, apart from white space. */
  readonly cuts: readonly Span[];
  readonly imports: readonly ImportNode[];
}

export function stripUnit(unit: SourceUnit, isChosen: IsChosen, inComments: boolean): Stripped {
  const { text } = unit.source;
  const chosen = chosenAnnotations(unit, isChosen, inComments);
  if (chosen.length === 0) return { text, cuts: [], imports: [] };
  const annotations = chosen.map(({ node }) => node);
  const types = [...new Set(chosen.map(({ type }) => type))];
  const enums = types.flatMap((type) => enumsOfElements(unit, type));
  const imports = unneededImports(unit, annotations, enums, types);
  const removed = new Set([...annotations, ...imports]);
  const kept = [...unit.node.annotations.map(({ node }) => node), ...unit.node.imports].filter(
    (each) => !removed.has(each),
  );
  const cuts = spansOf([...removed], kept);
  return { text: without(text, cuts, new Set(kept.map((each) => (each.comment ?? each).end))), cuts, imports };
}

/** Insertion imports these whether or not a value uses them. */
function enumsOfElements(unit: SourceUnit, annotationType: string): string[] {
  const elements = definitionAt(annotationType, unit.scope)?.elements ?? [];
  return elements.flatMap(({ type }) => (type.kind === "enum" ? innermostName(type.name) : []));
}

import { innermostName } from "../../scene/descriptor.js";
import { chosenAnnotations, type IsChosen } from "../extract/chosen-annotations.js";
import type { SourceInput, SourceSet } from "../source-set.js";
import { reparsed } from "../syntax/parse.js";
import { spansOf, without } from "./removal.js";
import { unneededImports } from "./unneeded-imports.js";

/**
 * The source without the chosen annotations, and without the white space and imports that only they needed. Throws an
 * `InputError` if it has a syntax error.
 */
export function stripSource(
  sources: SourceSet,
  input: SourceInput,
  isChosen: IsChosen,
  options: { readonly comments: boolean },
): string {
  const unit = sources.open(input);
  const { text, file } = unit.source;
  const chosen = chosenAnnotations(unit, isChosen, options.comments);
  if (chosen.length === 0) return text;
  const annotations = chosen.map(({ node }) => node);
  const enums = [...new Set(chosen.map(({ type }) => type))].flatMap((type) => enumsOfElements(sources, type));
  const imports = unneededImports(unit, annotations, enums);
  const removed = new Set([...annotations, ...imports]);
  const kept = [...unit.node.annotations.map(({ node }) => node), ...unit.node.imports].filter(
    (each) => !removed.has(each),
  );
  const stripped = without(text, spansOf([...removed], kept), new Set(kept.map((each) => (each.comment ?? each).end)));
  return reparsed({ file, text: stripped }, "without the annotations");
}

/** Insertion imports these whether or not a value uses them. */
function enumsOfElements(sources: SourceSet, annotationType: string): string[] {
  const elements = sources.definitionOf(annotationType)?.elements ?? [];
  return elements.flatMap(({ type }) => (type.kind === "enum" ? innermostName(type.name) : []));
}

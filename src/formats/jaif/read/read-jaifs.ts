import type { ClassLookup } from "../../../scene/definition.js";
import { emptyScene, type Scene } from "../../../scene/scene.js";
import { type Diagnostic, InputError } from "../../../support/diagnostic.js";
import { type JaifInput, JaifText } from "../syntax/jaif-text.js";
import { parseClauses, sectionsOf } from "../syntax/parse-clauses.js";
import { FileScope, NameIndex, type Run } from "./file-scope.js";
import { readDefinitions } from "./read-definitions.js";
import { readEntries } from "./read-entries.js";

/** Definitions are needed first. The sections that cannot have any are parsed one at a time, as they are read. */
const MAY_DEFINE = /annotation\s*[@/]/;

/**
 * Reads JAIFs into one scene. An annotation may be defined anywhere in any of them; `lookup` is asked about the rest.
 * Throws an `InputError` with all the errors found.
 */
export function readJaifs(
  inputs: readonly JaifInput[],
  options: { lookup?: ClassLookup } = {},
): { scene: Scene; warnings: Diagnostic[] } {
  const scene = emptyScene();
  const run: Run = { names: new NameIndex(), definitions: scene.definitions, used: new Set(), lookup: options.lookup };
  const sources = inputs.map((input) => new JaifText(input));
  const files = sources.map((source) => ({
    scope: new FileScope(source, run),
    sections: sectionsOf(source).map((section) => ({
      section,
      clauses: MAY_DEFINE.test(section.text) ? parseClauses(source, section) : undefined,
    })),
  }));
  // A clause that did not parse would cause false errors in those that depend on it.
  let isWellFormed = sources.every(({ errors }) => errors.length === 0);
  const defining = files.map(({ scope, sections }) => ({
    scope,
    clauses: sections.flatMap(({ clauses }) => clauses ?? []),
  }));
  const conflicts = isWellFormed ? readDefinitions(defining) : [];
  for (const { scope, sections } of files) {
    const { errors } = scope.source;
    for (const { section, clauses } of sections) {
      const errorCount = errors.length;
      const parsed = clauses ?? parseClauses(scope.source, section);
      isWellFormed &&= errors.length === errorCount;
      if (isWellFormed) readEntries(scope, parsed, scene);
    }
  }
  // A conflict explains the errors in the values that followed from it.
  const clashes = conflicts.filter(({ name }) => run.used.has(name));
  if (clashes.length > 0) throw new InputError(clashes.map(({ error }) => error));
  const errors = sources.flatMap((source) => source.errors.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  if (errors.length > 0) throw new InputError(errors);
  return { scene, warnings: sources.flatMap((source) => source.warnings) };
}

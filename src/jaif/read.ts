import type { ClassLookup } from "../scene/definition.js";
import { type Diagnostic, InputError } from "../scene/diagnostic.js";
import { emptyScene, type Scene } from "../scene/scene.js";
import { parseClauses } from "./parse.js";
import { readDefinitions } from "./read-definitions.js";
import { readEntries } from "./read-entries.js";
import { NameIndex, type Run, Scope } from "./scope.js";
import { type JaifInput, SourceText } from "./source-text.js";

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
  const sources = inputs.map((input) => new SourceText(input));
  const files = sources.map((source) => ({ scope: new Scope(source, run), clauses: parseClauses(source) }));
  // A clause that did not parse would cause false errors in those that depend on it.
  throwErrors(sources);
  const conflicts = readDefinitions(files);
  for (const file of files) readEntries(file, scene);
  for (const conflict of conflicts) if (run.used.has(conflict.name)) conflict.report();
  throwErrors(sources);
  return { scene, warnings: sources.flatMap((source) => source.warnings) };
}

function throwErrors(sources: readonly SourceText[]): void {
  const errors = sources.flatMap((source) => source.errors.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  if (errors.length > 0) throw new InputError(errors);
}

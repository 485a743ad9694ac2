import type { Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { definitionAt } from "../names/source-definition.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { SourceInput, SourceSet } from "../source-set.js";
import { methodId } from "./method-ids.js";
import { type SourceExtractionOptions, UnitExtractor } from "./unit-extractor.js";

/**
 * Adds a source's annotations and their definitions to the scene. Each annotation that cannot be saved gets a warning
 * with `leftOut` set. A syntax error throws an `InputError`.
 */
export function extractSource(
  sources: SourceSet,
  input: SourceInput,
  scene: Scene,
  options: SourceExtractionOptions,
): Diagnostic[] {
  return extractUnit(sources.open(input), scene, options);
}

export function extractUnit(unit: SourceUnit, scene: Scene, options: SourceExtractionOptions): Diagnostic[] {
  const definitionOf = (type: string) => definitionAt(type, unit.scope);
  return new UnitExtractor(unit, scene, { ...options, definitionOf, methodId }).extract();
}

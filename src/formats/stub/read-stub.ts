import { extractSource } from "../../java/extract/extract-source.js";
import { methodId } from "../../java/extract/method-ids.js";
import { UnitExtractor, type UnitReading } from "../../java/extract/unit-extractor.js";
import type { ClassFinder } from "../../java/names/class-symbol.js";
import type { SourceClass } from "../../java/names/source-class.js";
import { definitionInSource } from "../../java/names/source-definition.js";
import type { SourceUnit } from "../../java/names/source-unit.js";
import type { SourceInput, SourceSet } from "../../java/source-set.js";
import type { Definition } from "../../scene/definition.js";
import type { Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import { extensionText, limitBefore } from "./extensions.js";
import { RealClass } from "./real-class.js";
import { stubUnits } from "./stub-units.js";

const OPTIONS = { comments: false, allMembers: false };

/**
 * Adds the annotations of an `.astub` or `.ajava` file to the scene. `sources` has the classes that it describes, as
 * far as they are at hand. A syntax error throws an `InputError`.
 */
export function readStub(sources: SourceSet, input: SourceInput, scene: Scene): Diagnostic[] {
  const { file } = input;
  if (/\.ajava$/i.test(file)) return extractSource(sources, input, scene, OPTIONS);
  const text = input.read();
  const declared = new Map<string, SourceClass>();
  const finder: ClassFinder = { findClass: (name) => sources.findClass(name) ?? declared.get(name) };
  const units = stubUnits({ file, text }, finder, sources);
  const mentioned = stubUnits({ file, text: extensionText(text) }, finder, sources);
  for (const symbol of classesOf([...units, ...mentioned])) obtain(declared, symbol.name, () => symbol);

  // The stub's own word comes first, since its annotations were laid out by these targets.
  const stated = definitionsIn(mentioned);
  for (const [type, definition] of stated) stated.set(type, { ...definition, inferred: true });
  const own = definitionsIn(units);
  const realClasses = new Map<string, RealClass | undefined>();
  const realClassOf = ({ name }: SourceClass) =>
    obtain(realClasses, name, () => {
      const symbol = sources.findClass(name);
      return symbol && new RealClass(symbol);
    });
  const reading: UnitReading = {
    ...OPTIONS,
    definitionOf: (type) => stated.get(type) ?? sources.definitionOf(type) ?? own.get(type),
    methodId: (owner, node) => realClassOf(owner)?.methodFor(owner, node)?.id ?? methodId(owner, node),
    renumber: (owner, site) => realClassOf(owner)?.renumber(owner, site) ?? site,
    limitOf: (node) => limitBefore(node, text),
  };
  return units.flatMap((unit) => new UnitExtractor(unit, scene, reading).extract());
}

function classesOf(units: readonly SourceUnit[]): SourceClass[] {
  return units.flatMap((unit) => [...unit.classes.values()]);
}

function definitionsIn(units: readonly SourceUnit[]): Map<string, Definition> {
  const definitions = classesOf(units).flatMap((symbol) => definitionInSource(symbol) ?? []);
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

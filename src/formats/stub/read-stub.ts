import { Access } from "../../classfile/structure/access.js";
import { extractSource } from "../../java/extract/extract-source.js";
import { methodId } from "../../java/extract/method-ids.js";
import { UnitExtractor, type UnitReading } from "../../java/extract/unit-extractor.js";
import type { SourceClass } from "../../java/names/source-class.js";
import { definitionInSource } from "../../java/names/source-definition.js";
import type { SourceUnit } from "../../java/names/source-unit.js";
import type { SourceInput, SourceSet } from "../../java/source-set.js";
import type { Definition } from "../../scene/definition.js";
import type { Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { idOf } from "../declared/declared-class.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { declarationLine, extensionText, inOrderOfPackages, limitBefore } from "./extensions.js";
import { MentionedClasses } from "./mentioned-classes.js";
import { RealClass } from "./real-class.js";
import { spellableLevels } from "./stub-names.js";
import { type StubFinder, stubUnits } from "./stub-units.js";

const OPTIONS = { comments: false, allMembers: false };

/**
 * Adds the annotations of an `.astub` or `.ajava` file to the scene. `sources` and `classes` have what it describes, as
 * far as they are at hand. A syntax error throws an `InputError`.
 */
export function readStub(sources: SourceSet, classes: DeclaredClasses, input: SourceInput, scene: Scene): Diagnostic[] {
  const { file } = input;
  if (/\.ajava$/i.test(file)) return extractSource(sources, input, scene, OPTIONS);
  const text = input.read();
  const declared = new Map<string, SourceClass>();
  const mentions = new MentionedClasses(classes);
  const finder: StubFinder = {
    findClass: (name) => sources.findClass(name) ?? declared.get(name),
    definitionOf: (type) => sources.definitionOf(type),
    unimportedClass(simpleName, unit) {
      const name = mentions.named(simpleName, unit);
      return name === undefined ? undefined : finder.findClass(name);
    },
  };
  const units = stubUnits({ file, text }, finder, sources);
  const mentioned = stubUnits({ file, text: extensionText(text) }, finder, sources);
  const standIns = stubUnits({ file, text: missingInnerClasses(units, classes) }, finder, sources);
  for (const symbol of classesOf([...units, ...mentioned, ...standIns])) obtain(declared, symbol.name, () => symbol);

  // The stub's own word comes first, since its annotations were laid out by these targets.
  const stated = definitionsIn(mentioned);
  for (const [type, definition] of stated) stated.set(type, { ...definition, inferred: true });
  const own = definitionsIn(units);
  const realClasses = new Map<string, RealClass | undefined>();
  const realClassOf = ({ name }: SourceClass) =>
    obtain(realClasses, name, () => {
      const real = classes.find(name);
      return real && new RealClass(real);
    });
  const reading: UnitReading = {
    ...OPTIONS,
    definitionOf: (type) => stated.get(type) ?? sources.definitionOf(type) ?? own.get(type),
    methodId: (owner, node) => {
      const method = realClassOf(owner)?.methodFor(owner, node);
      return method ? idOf(method) : methodId(owner, node);
    },
    renumber: (owner, site) => mentions.checked(realClassOf(owner)?.renumber(owner, site) ?? site),
    limitOf: (node) => limitBefore(node, text),
  };
  return units.flatMap((unit) => new UnitExtractor(unit, scene, reading).extract());
}

/** Declares the inner classes that the real class files know of, but that are not at hand themselves. */
function missingInnerClasses(units: readonly SourceUnit[], classes: DeclaredClasses): string {
  const rows = classesOf(units).flatMap(({ name }) => classes.find(name)?.innerClasses ?? []);
  const inner = new Set(rows.flatMap(({ name, outer, flags }) => (outer && !(flags & Access.STATIC) ? name : [])));
  const lines = [...inner].flatMap((name) => {
    const levels = classes.finder.findClass(name) ? undefined : attempt(() => spellableLevels(name, classes));
    return !levels || levels instanceof Refusal ? [] : declarationLine(levels);
  });
  return inOrderOfPackages(lines).join("\n");
}

function classesOf(units: readonly SourceUnit[]): SourceClass[] {
  return units.flatMap((unit) => [...unit.classes.values()]);
}

function definitionsIn(units: readonly SourceUnit[]): Map<string, Definition> {
  const definitions = classesOf(units).flatMap((symbol) => definitionInSource(symbol) ?? []);
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

import type { ClassFinder } from "../java/names/class-symbol.js";
import type { ClassLookup } from "../scene/definition.js";
import { inferDefinition, loadDefinition } from "../scene/learn-definitions.js";
import type { Loss } from "../scene/loss.js";
import { targetsOf } from "../scene/meta-annotations.js";
import {
  addImportLayouts,
  declarationsOf,
  type Entry,
  emptyScene,
  entryKey,
  openDeclaration,
  type Scene,
} from "../scene/scene.js";
import { type Fate, type MappingContext, mapEntries } from "./map-entries.js";
import { Shapes } from "./shapes.js";
import { type Mapping, QualifierTranslator } from "./translator.js";

export interface SceneMapping extends Mapping, Pick<MappingContext, "isForSource"> {
  /** The entries that are not chosen stay as they are. */
  readonly isChosen?: (entry: Entry) => boolean;
}

export interface MappedScene {
  readonly scene: Scene;
  readonly losses: readonly Loss[];
}

const REMAINS = { replaced: "changed", kept: "unmapped", homeless: undefined } as const;

/** A copy of the scene in other annotations. `classes` tell which types are arrays or inner classes. */
export function mapScene(scene: Scene, mapping: SceneMapping, classes: ClassFinder & ClassLookup): MappedScene {
  const { isChosen = () => true, isForSource } = mapping;
  const stated = (type: string) => (targetsOf(scene.definitions.get(type)) ? scene.definitions.get(type) : undefined);
  const translator = new QualifierTranslator(mapping, {
    definitionOf: (type) => stated(type) ?? classes.definitionOf(type),
  });
  const shapes = new Shapes(scene, classes);
  const context: MappingContext = { translator, isForSource, shapeOf: (owner, target) => shapes.of(owner, target) };
  const mapped = { ...emptyScene(), definitions: new Map(scene.definitions) };
  const losses: Loss[] = [];
  const allFates: Fate[] = [];
  for (const [owner, { entries, bareTargets, importLayouts, origin }] of declarationsOf(scene)) {
    const fates = mapEntries(owner, entries.filter(isChosen), context);
    for (const fate of fates) {
      const { entry, status, reason } = fate;
      if (reason) losses.push({ owner, entry, reason, remains: REMAINS[status] });
      allFates.push(fate);
    }
    const declaration = openDeclaration(mapped, owner, origin);
    for (const entry of fates.length > 0 ? applyFates(entries, fates) : entries) declaration.entries.push(entry);
    if (bareTargets) declaration.bareTargets = [...bareTargets];
    addImportLayouts(declaration, importLayouts);
  }
  redefine(mapped, allFates, translator);
  return { scene: mapped, losses };
}

/** No place gets one annotation twice. */
function applyFates(entries: readonly Entry[], fates: readonly Fate[]): Entry[] {
  const changed = new Map(fates.flatMap(({ entry, status, becomes }) => (status === "kept" ? [] : [[entry, becomes]])));
  const seen = new Set(entries.filter((entry) => !changed.has(entry)).map(entryKey));
  const isNew = (entry: Entry) => !seen.has(entryKey(entry)) && seen.add(entryKey(entry));
  return entries.flatMap((entry) => changed.get(entry)?.filter(isNew) ?? entry);
}

/** Defines the new annotations, and forgets the old ones that nothing uses any more. */
function redefine(scene: Scene, fates: readonly Fate[], lookup: Pick<ClassLookup, "definitionOf">): void {
  const { definitions } = scene;
  const unused = new Set(fates.map(({ entry }) => entry.annotation.type));
  for (const [, { entries }] of declarationsOf(scene)) for (const each of entries) unused.delete(each.annotation.type);
  for (const { annotation } of fates.flatMap(({ becomes }) => becomes)) {
    const { type } = annotation;
    // A JAIF often leaves out the retention, which decides whether reflection sees the annotation.
    if (definitions.get(type)?.annotations.length === 0 && lookup.definitionOf(type)) definitions.delete(type);
    loadDefinition(definitions, type, lookup);
    if (!definitions.has(type) || annotation.elements.length > 0) inferDefinition(definitions, annotation);
  }
  for (const type of unused) definitions.delete(type);
}

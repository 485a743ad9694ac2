import { type Annotation, withNestedAnnotations } from "../scene/annotation.js";
import {
  type ClassLookup,
  type Definition,
  inferDefinition,
  RETENTION,
  retentionOf,
  TARGET,
} from "../scene/definition.js";
import { packageOf, withoutPackage } from "../scene/descriptor.js";
import { describeOwner, type Entry, entryKey, type Owner, openDeclaration, type Scene } from "../scene/scene.js";
import { describeTarget } from "../scene/target.js";
import type { FoundAnnotation } from "./annotation-tables.js";
import { holderKindOf } from "./target-info.js";

/** What the annotations on a class stand for: `package-info` and `module-info` are not classes to a scene. */
export function ownerOfClass(name: string, moduleName: string | undefined): Owner {
  if (moduleName !== undefined) return { kind: "module", name: moduleName };
  const isPackage = withoutPackage(name) === "package-info";
  return isPackage ? { kind: "package", name: packageOf(name) } : { kind: "class", name };
}

/**
 * Adds the annotations of one class or member to a scene, with their definitions. Returns a warning for each that a
 * compiler stored where its target cannot be, such as a supertype's on a method: no reader makes use of those.
 */
export function recordAnnotations(
  scene: Scene,
  owner: Owner,
  annotations: readonly FoundAnnotation[],
  lookup: ClassLookup,
): string[] {
  const { entries } = openDeclaration(scene, owner);
  const holder = owner.member ? (owner.member.kind === "method" ? "method" : "field") : owner.kind;
  const warnings: string[] = [];
  for (const { target, targetType, path, annotation, visible } of annotations) {
    if (targetType !== undefined && holderKindOf(targetType) !== holder) {
      if (repeatsComponent(scene, owner, { target, path, annotation })) continue;
      const place = `"${describeTarget(target)}" of a ${holderKindOf(targetType)}`;
      warnings.push(`@${annotation.type} is left out: it is for ${place}, but stored on ${describeOwner(owner)}`);
      continue;
    }
    const isUsual = isVisible(define(scene.definitions, annotation, visible, lookup)) === visible;
    entries.push(isUsual ? { target, path, annotation } : { target, path, annotation, visible });
  }
  return warnings;
}

/** javac copies some of a record component's annotations to a compact constructor with the component's own target. */
function repeatsComponent(scene: Scene, { name, member }: Owner, entry: Entry): boolean {
  if (member?.kind !== "method" || member.name !== "<init>") return false;
  const key = entryKey(entry);
  const members = [...(scene.classes.get(name)?.members.values() ?? [])];
  return members.some(({ id, entries }) => id.kind === "component" && entries.some((other) => entryKey(other) === key));
}

const visibilities = new WeakMap<Definition, boolean>();

export function isVisible(definition: Definition | undefined): boolean {
  if (!definition) return false;
  if (!visibilities.has(definition)) visibilities.set(definition, retentionOf(definition) === "RUNTIME");
  return visibilities.get(definition) === true;
}

function define(definitions: Map<string, Definition>, use: Annotation, visible: boolean, lookup: ClassLookup) {
  const known = definitions.get(use.type);
  if (known && use.elements.length === 0 && (!known.inferred || known.annotations.length > 0)) return known;
  const uses = withNestedAnnotations(use);
  for (const { type } of uses) loadDefinition(definitions, type, lookup);
  const isInferred = uses.some(({ type }) => definitions.get(type)?.inferred ?? !definitions.has(type));
  if (isInferred) inferDefinition(definitions, use, visible ? "RUNTIME" : "CLASS");
  return definitions.get(use.type);
}

/** Adds the definition that `lookup` has, as a JAIF holds it, and those that its elements need. */
export function loadDefinition(
  definitions: Map<string, Definition>,
  type: string,
  lookup: Pick<ClassLookup, "definitionOf">,
): void {
  const found = definitions.has(type) ? undefined : lookup.definitionOf(type);
  if (!found) return;
  const annotations = found.annotations.filter((meta) => meta.type === RETENTION || meta.type === TARGET);
  definitions.set(type, { ...found, annotations });
  for (const element of found.elements) {
    if (element.type.kind === "annotation") loadDefinition(definitions, element.type.name, lookup);
  }
}

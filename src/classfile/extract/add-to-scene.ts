import { type Annotation, withNestedAnnotations } from "../../scene/annotation.js";
import type { ClassLookup, Definition } from "../../scene/definition.js";
import { inferDefinition, loadDefinition } from "../../scene/learn-definitions.js";
import { isVisible } from "../../scene/meta-annotations.js";
import { describeOwner, type Entry, entryKey, type Owner, openDeclaration, type Scene } from "../../scene/scene.js";
import { describeTarget } from "../../scene/target.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import type { FoundAnnotation } from "../annotations/annotation-tables.js";
import { holderKindOf } from "../annotations/target-info.js";

type Omission = Pick<Diagnostic, "message" | "leftOut">;

/**
 * Adds the annotations of one class or member to a scene, with their definitions. Returns a warning for each that a
 * compiler stored where its target cannot be, such as a supertype's on a method: no reader makes use of those.
 */
export function addToScene(
  scene: Scene,
  owner: Owner,
  annotations: readonly FoundAnnotation[],
  lookup: ClassLookup,
): Omission[] {
  const { entries } = openDeclaration(scene, owner);
  const holder = owner.member ? (owner.member.kind === "method" ? "method" : "field") : owner.kind;
  const warnings: Omission[] = [];
  for (const { target, targetType, path, annotation, visible } of annotations) {
    if (targetType !== undefined && holderKindOf(targetType) !== holder) {
      if (repeatsComponent(scene, owner, { target, path, annotation })) continue;
      const place = `"${describeTarget(target)}" of a ${holderKindOf(targetType)}`;
      warnings.push({
        message: `@${annotation.type} is left out: it is for ${place}, but stored on ${describeOwner(owner)}`,
      });
      continue;
    }
    if (target.kind === "parameter" && target.index < 0) {
      const message = `@${annotation.type} is left out: it is on a parameter that the compiler added to ${describeOwner(owner)}`;
      warnings.push({ message, leftOut: true });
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

function define(definitions: Map<string, Definition>, use: Annotation, visible: boolean, lookup: ClassLookup) {
  const known = definitions.get(use.type);
  if (known && use.elements.length === 0 && (!known.inferred || known.annotations.length > 0)) return known;
  const uses = withNestedAnnotations(use);
  for (const { type } of uses) loadDefinition(definitions, type, lookup);
  const isInferred = uses.some(({ type }) => definitions.get(type)?.inferred ?? !definitions.has(type));
  if (isInferred) inferDefinition(definitions, use, visible ? "RUNTIME" : "CLASS");
  return definitions.get(use.type);
}

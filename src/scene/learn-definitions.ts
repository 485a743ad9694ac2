// How a scene comes by definitions that no JAIF states: from the annotation's class, or else from its uses.

import { type Annotation, isUnresolved, itemsIn, unresolvedValue, type Value } from "./annotation.js";
import {
  type ClassLookup,
  type Definition,
  type ElementDefinition,
  type ElementType,
  elementNamed,
} from "./definition.js";
import { dottedName, withoutPackage } from "./descriptor.js";
import { RETENTION, retentionAnnotation, TARGET } from "./meta-annotations.js";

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

/** Adds what one use shows to the inferred definitions of its type and of the annotations nested in it. */
export function inferDefinition(definitions: Map<string, Definition>, use: Annotation, retention?: string): void {
  const known = definitions.get(use.type) ?? { name: use.type, annotations: [], elements: [], inferred: true };
  const elements = [...known.elements];
  for (const { name, value } of use.elements) {
    const items = itemsIn(value);
    for (const item of items) if (item.kind === "annotation") inferDefinition(definitions, item.annotation);
    const shown = items.map((item) => ({ name, type: elementTypeOf(item), array: false }));
    const element = shown.reduce(widerElement, { name, type: { kind: "unknown" }, array: value.kind === "array" });
    const index = elements.findIndex((other) => other.name === name);
    const seen = elements[index];
    if (seen) elements[index] = widerElement(seen, element);
    else elements.push(element);
  }
  if (!known.inferred) return;
  const learnsRetention = retention !== undefined && known.annotations.length === 0;
  const annotations = learnsRetention ? [retentionAnnotation(retention)] : known.annotations;
  definitions.set(use.type, { ...known, annotations, elements });
}

/** Each holds the values of those before it. */
export const NUMBER_KINDS: readonly string[] = ["byte", "short", "char", "int", "long", "float", "double"];

/** What two uses of an element show together. Source may write `1` where the element is a `long[]`. */
export function widerElement(first: ElementDefinition, second: ElementDefinition): ElementDefinition {
  const [a = -1, b = -1] = [first, second].map(({ type }) => NUMBER_KINDS.indexOf(type.kind));
  // In source, a name from a missing class was only taken for an enum's constant.
  const isGuess = first.type.kind === "enum" && !["enum", "unknown"].includes(second.type.kind);
  const isShort = "name" in first.type && lacksPackageOf(first.type.name, second.type);
  const { type } = first.type.kind === "unknown" || isGuess || isShort || (a >= 0 && b > a) ? second : first;
  return { name: first.name, type, array: first.array || second.array };
}

/** A use from source with the types that all uses have shown together. It may have been read before the others. */
export function fittedUse(use: Annotation, definitions: ReadonlyMap<string, Definition>): Annotation {
  const definition = definitions.get(use.type);
  const fitted = (value: Value, type: ElementType | undefined): Value => {
    if (value.kind === "array") return { kind: "array", items: value.items.map((item) => fitted(item, type)) };
    if (value.kind !== "annotation") return type ? fittedScalar(value, type) : value;
    const name = type?.kind === "annotation" && lacksPackageOf(value.annotation.type, type) ? type.name : undefined;
    return {
      ...value,
      annotation: fittedUse({ ...value.annotation, type: name ?? value.annotation.type }, definitions),
    };
  };
  if (use.elements.length === 0) return use;
  const typeOf = (name: string) => (definition?.fromSource ? elementNamed(definition, name)?.type : undefined);
  return { ...use, elements: use.elements.map(({ name, value }) => ({ name, value: fitted(value, typeOf(name)) })) };
}

function fittedScalar(value: Value, type: ElementType): Value {
  if (isUnresolved(value)) return value;
  if (value.kind === "enum") {
    const fits = type.kind === "enum" && type.name === value.type;
    return fits ? value : unresolvedValue(`${dottedName(value.type)}.${value.constant}`);
  }
  const { kind } = type;
  if (!("value" in value) || !NUMBER_KINDS.includes(value.kind) || value.kind === kind) return value;
  if (kind === "long") return Number.isInteger(value.value) ? { ...value, kind, value: BigInt(value.value) } : value;
  if (kind === "float") return { ...value, kind, value: Math.fround(Number(value.value)) };
  const isWider = kind === "short" || kind === "char" || kind === "int" || kind === "double";
  return isWider ? { ...value, kind, value: Number(value.value) } : value;
}

/** A missing class has no package in a source that imports it with a `*`. */
function lacksPackageOf(name: string, type: ElementType): boolean {
  return "name" in type && name !== type.name && name === withoutPackage(type.name);
}

function elementTypeOf(value: Value): ElementType {
  if (value.kind === "array" || isUnresolved(value)) return { kind: "unknown" };
  if (value.kind === "enum") return { kind: "enum", name: value.type };
  return value.kind === "annotation" ? { kind: "annotation", name: value.annotation.type } : { kind: value.kind };
}

// Values that are given as the names of constants, and that were read while the constants' classes were not at hand.

import { type Annotation, isUnresolved, itemsIn, mapScalars, scalarsIn, type Value } from "../../scene/annotation.js";
import { type ClassLookup, type Definition, type ElementType, elementNamed } from "../../scene/definition.js";
import { inferDefinition } from "../../scene/learn-definitions.js";
import { declarationsOf, type Scene } from "../../scene/scene.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { dottedNameOf } from "../names/binary-names.js";
import type { ClassFinder } from "../names/class-symbol.js";
import type { Scope } from "../names/resolve.js";
import { SourceUnit } from "../names/source-unit.js";
import { parseConstantExpression } from "../syntax/snippets.js";
import { constantOf, declaredEnumConstant } from "../values/constant-values.js";
import { convert } from "../values/operators.js";

type Lookup = ClassFinder & Pick<ClassLookup, "definitionOf">;

function hasUnresolvedValues(annotation: Annotation): boolean {
  return annotation.elements.length > 0 && scalarsIn(annotation).some(isUnresolved);
}

/** Changes the scene: each unresolved value that `lookup` can work out gets its value, and keeps its name. */
export function resolveConstants(scene: Scene, lookup: Lookup): void {
  const { scope } = new SourceUnit({ file: "", text: "" }, { imports: [], classes: [], annotations: [] }, lookup);
  // What other uses have shown of an element may be narrower than this value.
  const stated = new Map([...scene.definitions].filter(([, { inferred }]) => !inferred));
  const definitionOf = (type: string) => lookup.definitionOf(type) ?? stated.get(type);
  const resolve = (value: Value, type: string, name: string): Value => {
    if (!isUnresolved(value)) return value;
    const resolved = attempt(() =>
      resolvedValue(value.expression, elementNamed(definitionOf(type), name)?.type, scope),
    );
    return resolved instanceof Refusal ? value : resolved;
  };
  for (const [, { entries }] of declarationsOf(scene)) {
    for (const [index, entry] of entries.entries()) {
      if (!hasUnresolvedValues(entry.annotation)) continue;
      const annotation = withDeclaredArrays(mapScalars(entry.annotation, resolve), definitionOf(entry.annotation.type));
      entries[index] = { ...entry, annotation };
      inferDefinition(scene.definitions, annotation);
    }
  }
}

function resolvedValue(expression: string, type: ElementType | undefined, scope: Scope): Value {
  const node = parseConstantExpression(expression);
  if (!node) throw new Refusal("it is no constant expression");
  const name = dottedNameOf(node);
  if (type?.kind === "enum" && name) return { kind: "enum", type: type.name, constant: name.replace(/.*\./, "") };
  const kind = type?.kind ?? "unknown";
  if (kind === "enum" || kind === "annotation" || kind === "class") throw new Refusal(`it is no ${kind}`);
  const enumConstant = kind === "unknown" ? declaredEnumConstant(node, scope) : undefined;
  if (enumConstant) return enumConstant;
  const constant = constantOf(node, scope);
  return { ...(kind === "unknown" ? constant : convert(constant, kind)), expression };
}

/** A lone name may stand for an array of one. */
function withDeclaredArrays({ type, elements }: Annotation, definition: Definition | undefined): Annotation {
  const fitted = elements.map(({ name, value }) => ({
    name,
    value: elementNamed(definition, name)?.array ? ({ kind: "array", items: itemsIn(value) } as const) : value,
  }));
  return { type, elements: fitted };
}

import { type Diagnostic, InputError } from "../support/diagnostic.js";
import { withNestedAnnotations } from "./annotation.js";
import { type Definition, elementNamed } from "./definition.js";
import { widerElement } from "./learn-definitions.js";
import { retentionOf, targetsOf } from "./meta-annotations.js";
import { declarationsOf, type Scene } from "./scene.js";

/** Unites the scenes' definitions in `merged`. Throws an `InputError` if those of a type that is used disagree. */
export function mergeDefinitions(merged: Map<string, Definition>, scenes: readonly Scene[]): void {
  const conflicts: Diagnostic[] = [];
  for (const scene of scenes) {
    const used = usedTypes(scene);
    for (const [name, definition] of scene.definitions) {
      if (!used.has(name)) continue;
      const known = merged.get(name);
      const conflict = known && !known.inferred && !definition.inferred && disagreement(known, definition);
      if (conflict) {
        const where = known.origin ? ` at ${known.origin.file}:${known.origin.line}` : "";
        const message = `this definition of @${name} and the one${where || " before"} disagree about ${conflict}`;
        conflicts.push({ severity: "error", message, ...definition.origin });
      }
      merged.set(name, known ? unite(known, definition) : definition);
    }
  }
  if (conflicts.length > 0) throw new InputError(conflicts);
  for (const { definitions } of scenes) {
    for (const [name, definition] of definitions) if (!merged.has(name)) merged.set(name, definition);
  }
}

function usedTypes(scene: Scene): Set<string> {
  const used = new Set<string>();
  for (const [, { entries }] of declarationsOf(scene)) {
    for (const { annotation } of entries) {
      if (annotation.elements.length === 0) used.add(annotation.type);
      else for (const { type } of withNestedAnnotations(annotation)) used.add(type);
    }
  }
  return used;
}

/** Leaving something out is no disagreement: JAIFs often give only the elements they use, and no meta-annotations. */
function disagreement(a: Definition, b: Definition): string | undefined {
  for (const { name, type, array } of a.elements) {
    const other = elementNamed(b, name);
    if (!other) continue;
    const kinds = new Set([type.kind, other.type.kind].filter((kind) => kind !== "unknown"));
    if (array !== other.array || kinds.size > 1) return `the type of ${name}`;
  }
  const [targetsOfA, targetsOfB] = [a, b].map((definition) => targetsOf(definition)?.sort().join());
  if (targetsOfA && targetsOfB && targetsOfA !== targetsOfB) return "@Target";
  const bothHaveMeta = a.annotations.length > 0 && b.annotations.length > 0;
  return bothHaveMeta && retentionOf(a) !== retentionOf(b) ? "@Retention" : undefined;
}

function unite(first: Definition, second: Definition): Definition {
  const [main, other] = first.inferred && !second.inferred ? [second, first] : [first, second];
  const elements = new Map(main.elements.map((element) => [element.name, element]));
  for (const element of other.elements) {
    const known = elements.get(element.name);
    if (!known || known.type.kind === "unknown") elements.set(element.name, element);
    else if (main.inferred) elements.set(element.name, widerElement(known, element));
  }
  const annotations = main.annotations.length > 0 ? main.annotations : other.annotations;
  return { ...main, annotations, elements: [...elements.values()] };
}

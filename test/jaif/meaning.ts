import { annotationKey, withNestedAnnotations } from "../../src/scene/annotation.js";
import { declarationsOf, describeOwner, type Scene } from "../../src/scene/scene.js";

/** JSON with sorted keys, so that equal data gives equal text. */
function canonical(data: unknown) {
  return JSON.stringify(data, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/** All that a scene asks for, in an order of its own and without origins. It does not rely on the printer. */
export function meaningOf(scene: Scene) {
  const facts = new Set<string>();
  for (const [owner, { entries, bareTargets = [] }] of declarationsOf(scene)) {
    const name = describeOwner(owner);
    if (owner.kind !== "package") facts.add(name);
    for (const { target, path, annotation, visible } of entries) {
      facts.add(`${name} ${canonical({ target, path, visible })} @${annotationKey(annotation)}`);
      for (const { type } of withNestedAnnotations(annotation)) {
        const { annotations, elements } = scene.definitions.get(type) ?? {};
        facts.add(`@${type} ${annotations?.map(annotationKey)} ${canonical(elements)}`);
      }
    }
    for (const { target } of [...entries, ...bareTargets]) {
      if (target.kind === "insert-typecast") facts.add(`${name} ${canonical(target)}`);
    }
  }
  return [...facts].sort();
}

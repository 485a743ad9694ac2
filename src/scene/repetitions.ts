import { type Annotation, repetitionsIn } from "./annotation.js";
import type { ClassLookup } from "./definition.js";
import { type NamePatterns, nameFilter } from "./filter.js";
import { containerOf } from "./meta-annotations.js";

type Definitions = Pick<ClassLookup, "definitionOf">;

/** The type that an annotation repeats, if it is a container. Without that type's class, its shape has to tell. */
export function repeatedIn(annotation: Annotation, lookup?: Definitions): string | undefined {
  const [first] = repetitionsIn(annotation);
  const definition = first && lookup?.definitionOf(first.type);
  return !definition || containerOf(definition) === annotation.type ? first?.type : undefined;
}

/** Like `nameFilter`, but a container is included or excluded by the name of what it repeats as well as by its own. */
export function annotationFilter(patterns: NamePatterns, lookup?: Definitions) {
  const isChosen = nameFilter(patterns);
  return (annotation: Annotation): boolean => isChosen(annotation.type, repeatedIn(annotation, lookup));
}

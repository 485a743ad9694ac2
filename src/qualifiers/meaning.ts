import { type Annotation, itemsIn, type Value } from "../scene/annotation.js";
import { elementTypeOfDescriptor } from "../scene/descriptor.js";
import { type Covered, type DefaultScope, fullName, KNOWN_ANNOTATIONS } from "./families.js";

/** What an annotation says about nullness. */
export type Meaning =
  | { readonly kind: "nullable" | "non-null" }
  /**
   * What is non-null unless it is annotated, within the annotated declaration but in no subpackage. `everything` is
   * what `@NullMarked` says, and `nothing` undoes the defaults around it.
   */
  | { readonly kind: "default"; readonly covers: DefaultScope["covers"] }
  /** It is about nullness, but no other family can say the same. */
  | { readonly kind: "no-counterpart" };

const NO_COUNTERPART: Meaning = { kind: "no-counterpart" };
const BY_WHEN: Partial<Record<string, Meaning>> = {
  ALWAYS: { kind: "non-null" },
  MAYBE: { kind: "nullable" },
  NEVER: { kind: "nullable" },
};

/** The constants of Eclipse's `DefaultLocation` and the Checker Framework's `TypeUseLocation`. */
const BY_LOCATION: Partial<Record<string, readonly Covered[]>> = {
  PARAMETER: ["parameter"],
  RETURN: ["result"],
  RETURN_TYPE: ["result"],
  FIELD: ["field"],
  ALL: ["parameter", "result", "field"],
  OTHERWISE: ["parameter", "result", "field"],
};

/** Nothing for one that is not known to be about nullness. `siblings` are the types of those on the same declaration. */
export function meaningOf(annotation: Annotation, siblings: readonly string[] = []): Meaning | undefined {
  const { family, role } = KNOWN_ANNOTATIONS.get(annotation.type) ?? {};
  if (!family || !role) return undefined;
  if (typeof role === "object") {
    const isCompleted = role.partner !== undefined && siblings.includes(fullName(family, role.partner));
    return isCompleted ? { kind: "default", covers: "everything" } : meaningOfDefault(annotation, role);
  }
  // With `exception`, JetBrains' compiler adds a check that throws it.
  if (role === "peculiar" || valueNamed(annotation, "exception")) return NO_COUNTERPART;
  const when = valueNamed(annotation, "when");
  return when?.kind === "enum" ? (BY_WHEN[when.constant] ?? NO_COUNTERPART) : { kind: role };
}

function meaningOfDefault(annotation: Annotation, scope: DefaultScope): Meaning | undefined {
  const value = valueNamed(annotation, "value");
  if (scope.namesQualifier) {
    const named = (value ? itemsIn(value) : []).flatMap((item) =>
      item.kind === "class" ? (KNOWN_ANNOTATIONS.get(elementTypeOfDescriptor(item.descriptor).name)?.role ?? []) : [],
    );
    if (!named.includes("non-null")) return named.length > 0 ? NO_COUNTERPART : undefined;
  }
  const locations = scope.listsLocations ? value : valueNamed(annotation, "locations");
  // Only a list in `value` undoes the outer default by being empty.
  if (locations && !scope.listsLocations && itemsIn(locations).length === 0) return NO_COUNTERPART;
  return { kind: "default", covers: locations ? coveredAt(locations) : scope.covers };
}

function coveredAt(locations: Value): DefaultScope["covers"] {
  if (locations.kind === "boolean") return locations.value ? "everything" : "nothing";
  const items = itemsIn(locations);
  if (items.length === 0) return "nothing";
  return items.flatMap((item) => (item.kind === "enum" ? (BY_LOCATION[item.constant] ?? []) : []));
}

function valueNamed({ elements }: Annotation, name: string): Value | undefined {
  return elements.find((element) => element.name === name)?.value;
}

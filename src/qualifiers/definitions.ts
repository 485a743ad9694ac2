import type { Definition, ElementDefinition, ElementType } from "../scene/definition.js";
import { retentionAnnotation, targetAnnotation, targetsOf } from "../scene/meta-annotations.js";
import { obtain } from "../support/maps.js";
import { CHECKER_TARGETS } from "./checker-qualifiers.js";
import { KNOWN_ANNOTATIONS } from "./families.js";

const one = (name: string, type: ElementType): ElementDefinition => ({ name, type, array: false });
const many = (name: string, type: ElementType): ElementDefinition => ({ name, type, array: true });
const REASON = one("value", { kind: "string" });

const ELEMENTS: Readonly<Record<string, readonly ElementDefinition[]>> = {
  "javax.annotation.Nonnull": [one("when", { kind: "enum", name: "javax.annotation.meta.When" })],
  "org.jetbrains.annotations.Nullable": [REASON],
  "org.jetbrains.annotations.NotNull": [REASON, one("exception", { kind: "class" })],
  "org.jetbrains.annotations.UnknownNullability": [REASON],
  "io.micronaut.core.annotation.Nullable": [one("inherited", { kind: "boolean" })],
  "org.eclipse.jdt.annotation.NonNullByDefault": [
    many("value", { kind: "enum", name: "org.eclipse.jdt.annotation.DefaultLocation" }),
  ],
  "org.checkerframework.framework.qual.DefaultQualifier": [
    one("value", { kind: "class" }),
    many("locations", { kind: "enum", name: "org.checkerframework.framework.qual.TypeUseLocation" }),
    one("applyToSubpackages", { kind: "boolean" }),
  ],
};

const definitions = new Map<string, Definition>();

function checkerDefinition(name: string): Definition | undefined {
  const targets = CHECKER_TARGETS.get(name);
  const annotations = targets && [retentionAnnotation("RUNTIME"), targetAnnotation(targets)];
  return annotations && obtain(definitions, name, () => ({ name, annotations, elements: [] }));
}

/**
 * Whether an annotation is known to have no `@Target`, as those of JSR 305 have not. ecj stores such a one on the type
 * too, but that copy says nothing: the annotation is about the whole value.
 */
export function lacksTarget(type: string, definition: Definition | undefined): boolean {
  const builtIn = builtInDefinition(type);
  const statesTarget = !definition?.inferred && targetsOf(definition) !== undefined;
  return builtIn !== undefined && !targetsOf(builtIn) && !statesTarget;
}

/** The definition of a well-known annotation, for when its class is not at hand. */
export function builtInDefinition(name: string): Definition | undefined {
  const { family, role } = KNOWN_ANNOTATIONS.get(name) ?? {};
  if (!family) return checkerDefinition(name);
  const scope = typeof role === "object" ? role : undefined;
  // SpotBugs' defaults have elements that differ between its versions, so their uses have to show them.
  if (scope?.namesQualifier && !ELEMENTS[name]) return undefined;
  return obtain(definitions, name, () => {
    const { targets } = scope ?? family;
    const annotations = [retentionAnnotation(family.retention), ...(targets ? [targetAnnotation(targets)] : [])];
    return { name, annotations, elements: ELEMENTS[name] ?? [] };
  });
}

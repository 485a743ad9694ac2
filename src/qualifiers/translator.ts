import type { Annotation, Element } from "../scene/annotation.js";
import { type ClassLookup, type Definition, elementNamed } from "../scene/definition.js";
import { descriptorOfClass, withoutPackage } from "../scene/descriptor.js";
import { type NamePatterns, nameFilter } from "../scene/filter.js";
import { targetsOf } from "../scene/meta-annotations.js";
import type { Reach, Replacement, Surroundings, Translation, Translator } from "../scene/translation.js";
import { builtInDefinition, lacksTarget } from "./definitions.js";
import { type Family, type FamilyName, familyNamed, fullName, KNOWN_ANNOTATIONS } from "./families.js";
import { type Meaning, meaningOf } from "./meaning.js";

/** Which annotations become which. It is plain data, so it can be sent to a thread. */
export interface Mapping {
  readonly family?: FamilyName;
  /** Old binary names and new ones. They apply before the family does. */
  readonly pairs: ReadonlyMap<string, string>;
  /** Whether a default that covers only some values becomes one that covers all. */
  readonly widenDefaults?: boolean;
  /** Whether an annotation of both declarations and types in front of an array is about the array. */
  readonly wholeArrays?: boolean;
  /** Whether the family's own annotations stay as they are, instead of taking its first name and its usual place. */
  readonly sparesOwn?: boolean;
  /** Which of the old annotations are translated. */
  readonly choice?: NamePatterns;
}

type Lookup = Pick<ClassLookup, "definitionOf">;

export class QualifierTranslator implements Translator {
  readonly concerns: ReadonlySet<string>;
  private readonly family: Family | undefined;

  constructor(
    private readonly mapping: Mapping,
    private readonly lookup: Lookup,
  ) {
    this.family = mapping.family && familyNamed(mapping.family);
    const known = this.family ? [...KNOWN_ANNOTATIONS] : [];
    const others = known.filter(([, { family }]) => !mapping.sparesOwn || family !== this.family);
    const isChosen = nameFilter(mapping.choice ?? {});
    this.concerns = new Set(
      [...mapping.pairs.keys(), ...others.map(([name]) => name)].filter((name) => isChosen(name)),
    );
  }

  /** A class at hand knows better than the table, which has one version of each family. */
  definitionOf(type: string): Definition | undefined {
    return this.lookup.definitionOf(type) ?? builtInDefinition(type);
  }

  translate(old: Annotation, { element, siblings }: Surroundings): Translation | undefined {
    if (!this.concerns.has(old.type)) return undefined;
    const { family, mapping } = this;
    const paired = (type: string) => mapping.pairs.get(type) ?? type;
    const annotation = { ...old, type: paired(old.type) };
    const meaning = meaningOf(annotation, siblings.map(paired));
    const isQualifier = meaning?.kind === "nullable" || meaning?.kind === "non-null";
    const isOwn = KNOWN_ANNOTATIONS.get(annotation.type)?.family === family;
    if (!family || !meaning || (isOwn && (mapping.sparesOwn || !isQualifier || element === "TYPE_PARAMETER"))) {
      return annotation.type === old.type ? undefined : this.translatePair(old, annotation, isQualifier);
    }
    if (meaning.kind === "no-counterpart") return keep(`${family.name} has no counterpart`);
    if (meaning.kind === "default") return this.translateDefault(old, meaning, family, element);
    if (element === "TYPE_PARAMETER") return keep("on a type parameter, each family means something else");
    const type = fullName(family, (meaning.kind === "nullable" ? family.nullable : family.nonNull)[0] ?? "");
    return this.replacement(old, type === annotation.type ? annotation : { type, elements: [] }, true);
  }

  /** Without its value, `@Nonnull(when = MAYBE)` would come to say the opposite. */
  private translatePair(old: Annotation, annotation: Annotation, describesValue: boolean): Translation {
    const replacement = this.replacement(old, annotation, describesValue);
    const needsValues = KNOWN_ANNOTATIONS.get(old.type)?.role === "non-null" && meaningOf(old)?.kind !== "non-null";
    if (!needsValues || replacement.annotation.elements.length > 0) return replacement;
    return keep(`@${withoutPackage(annotation.type)} cannot take the value that gives the old annotation its meaning`);
  }

  private translateDefault(old: Annotation, { covers }: Meaning & { kind: "default" }, to: Family, element: string) {
    const annotation = defaultOf(to, covers === "nothing" ? covers : "everything");
    if (!annotation) return keep(`${to.name} has no counterpart`);
    const name = `@${withoutPackage(annotation.type)}`;
    if (typeof covers !== "string" && !this.mapping.widenDefaults) {
      return keep(`it covers only some types, and ${name} would promise more`);
    }
    if (targetsOf(this.definitionOf(annotation.type))?.includes(element) === false) {
      return keep(`${name} is not allowed on this kind of declaration`);
    }
    const replacement: Replacement = { kind: "replace", annotation, describesValue: false };
    return { ...replacement, from: this.reachOf(old.type) };
  }

  /** A pair may lead to a class that lacks an element, and one family never has the elements of another. */
  private replacement(old: Annotation, { type, elements }: Annotation, describesValue: boolean): Replacement {
    const declared = this.definitionOf(type);
    const fits = !declared || elements.every(({ name }) => elementNamed(declared, name));
    const kept = fits ? elements : [];
    // The choice of the new annotation says what a qualifier's `when` did.
    const isQualifier = describesValue || KNOWN_ANNOTATIONS.has(old.type);
    const losesValues = kept.length === 0 && old.elements.some(({ name }) => name !== "when" || !isQualifier);
    const loss = !losesValues
      ? undefined
      : `@${withoutPackage(type)} cannot take the values of the old annotation, so they are dropped`;
    return {
      kind: "replace",
      annotation: { type, elements: kept },
      from: this.reachOf(old.type),
      to: this.reachOf(type),
      describesValue,
      meansArray: this.mapping.wholeArrays,
      lacksTarget: lacksTarget(old.type, this.lookup.definitionOf(old.type)),
      loss,
    };
  }

  private reachOf(type: string): Reach | undefined {
    const definition = this.definitionOf(type);
    if (!definition) return undefined;
    const targets = targetsOf(definition);
    if (!targets?.includes("TYPE_USE")) return "declaration";
    return targets.some((target) => ["METHOD", "FIELD", "PARAMETER"].includes(target)) ? "both" : "type";
  }
}

function keep(reason: string): Translation {
  return { kind: "keep", reason };
}

/** How a family says that everything is non-null, or that nothing is. */
function defaultOf(family: Family, covers: "everything" | "nothing"): Annotation | undefined {
  const defaults = Object.entries(family.defaults ?? {});
  const [name, scope] = defaults.find(([, each]) => each.covers === covers || each.listsLocations) ?? [];
  if (!name || !scope) return undefined;
  const elements: Element[] = [];
  if (scope.covers !== covers) elements.push({ name: "value", value: { kind: "array", items: [] } });
  if (scope.namesQualifier) {
    const descriptor = descriptorOfClass(fullName(family, family.nonNull[0] ?? ""));
    elements.push({ name: "value", value: { kind: "class", descriptor } });
  }
  return { type: fullName(family, name), elements };
}

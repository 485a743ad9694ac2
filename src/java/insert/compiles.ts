// Whether javac would accept an annotation where an entry wants it, as far as the annotation's own class tells.

import { type Annotation, itemsIn, type Value, withNestedAnnotations } from "../../scene/annotation.js";
import { type Definition, type ElementDefinition, elementNamed } from "../../scene/definition.js";
import { NUMBER_KINDS } from "../../scene/learn-definitions.js";
import { containerOf, REPEATABLE, targetsOf } from "../../scene/meta-annotations.js";
import type { SceneLookup } from "../../scene/scene.js";
import { DECLARATION } from "../../scene/target.js";
import { obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import { definitionAt } from "../names/source-definition.js";
import type { SourceUnit } from "../names/source-unit.js";
import { variableSites } from "../sites/signature-sites.js";
import type { Site } from "../sites/site.js";

/** Where an annotation without `@Target` may stand (JLS 9.6.4.1). */
const DECLARATIONS = [
  ...["MODULE", "PACKAGE", "TYPE", "FIELD", "RECORD_COMPONENT", "METHOD", "CONSTRUCTOR"],
  ...["PARAMETER", "LOCAL_VARIABLE", "TYPE_PARAMETER"],
];

/** What the classes of annotations say. Nothing is known of one that is not found. */
export class RealDefinitions {
  private readonly known = new Map<string, Definition | undefined>();

  constructor(
    private readonly unit: SourceUnit,
    private readonly scene: SceneLookup,
  ) {}

  of(type: string): Definition | undefined {
    return obtain(this.known, type, () => {
      const { classes, finder, scope } = this.unit;
      const real = classes.has(type) || finder.findClass(type) ? definitionAt(type, scope) : undefined;
      // A class among the sources may be getting its own meta-annotations in this run.
      const coming = this.scene.classes.get(type)?.entries.map(({ annotation }) => annotation) ?? [];
      return real && coming.length > 0 ? { ...real, annotations: [...real.annotations, ...coming] } : real;
    });
  }

  targetsOf(type: string): readonly string[] | undefined {
    const real = this.of(type);
    return real && (targetsOf(real) ?? DECLARATIONS);
  }

  isContainer(container: string, repeated: string): boolean {
    return containerOf(this.of(repeated)) === container;
  }

  mayRepeat(type: string): boolean {
    return this.of(type)?.annotations.some((meta) => meta.type === REPEATABLE) ?? true;
  }

  /** Throws a `Refusal` unless the annotation gives the values that its class needs, and no others. */
  checkElements(annotation: Annotation): void {
    for (const { type, elements } of withNestedAnnotations(annotation)) {
      const real = this.of(type);
      if (!real) continue;
      for (const { name, value } of elements) {
        const element = elementNamed(real, name);
        if (!element) throw new Refusal(`the class of @${type} has no element ${name}`);
        if (!isAssignable(value, element)) throw new Refusal(`the class of @${type} gives ${name} another type`);
      }
      const isLacking = ({ name }: { name: string }) =>
        !elements.some((each) => each.name === name) && !this.hasDefault(type, name);
      const lacking = real.elements.find(isLacking);
      if (lacking) throw new Refusal(`the class of @${type} needs a value for ${lacking.name}`);
    }
  }

  private hasDefault(type: string, element: string): boolean {
    const symbol = this.unit.classes.get(type) ?? this.unit.finder.findClass(type);
    return symbol?.medium === "class-file"
      ? symbol.file.methods.some((method) => method.name === element && method.openNamed("AnnotationDefault"))
      : !symbol?.node.members.some((each) => each.kind === "Method" && each.name === element && !each.defaultValue);
  }
}

/** JLS 5.2, except that a constant is taken to be in range. Where a class is missing, `enum` is only a guess. */
function isAssignable(value: Value, { type: { kind }, array }: ElementDefinition): boolean {
  const items = itemsIn(value);
  const rankOf = (each: string) => Math.max(NUMBER_KINDS.indexOf(each), NUMBER_KINDS.indexOf("int"));
  const fits = (item: Value) =>
    NUMBER_KINDS.includes(item.kind) && NUMBER_KINDS.includes(kind)
      ? rankOf(item.kind) <= rankOf(kind)
      : item.kind === kind || item.kind === "enum" || (item.kind === "annotation" && kind === "enum");
  return (array || items.length === 1) && items.every(fits);
}

export function allowsDeclaration(targets: readonly string[], kind: string): boolean {
  // JLS 8.10.3: a component hands its annotations on to the field, the accessor and the constructor's parameter.
  const also = { RECORD_COMPONENT: ["FIELD", "METHOD", "PARAMETER"], ANNOTATION_TYPE: ["TYPE"] }[kind] ?? [];
  return [kind, ...also].some((each) => targets.includes(each));
}

export function allowsSite(targets: readonly string[], site: Site, isAmongModifiers: boolean): boolean {
  // The places where a type annotation cannot stand, such as `void`, have been refused by now.
  if (targets.includes("TYPE_USE")) return true;
  if (site.target.kind === "type-parameter" || (site.kind === "point" && site.node.kind === "TypeParameter")) {
    return targets.includes("TYPE_PARAMETER");
  }
  const kind = site.kind === "declaration" ? site.declares : declaredBy(site);
  return isAmongModifiers && kind !== undefined && allowsDeclaration(targets, kind);
}

/** What kind of declaration the modifiers in front of a type belong to. */
function declaredBy(site: Site): string | undefined {
  const { node } = site;
  if (node.kind === "Variable" && node.role !== "receiver") {
    return variableSites(node, site.scope, DECLARATION, site.target).find((each) => each.kind === "declaration")
      ?.declares;
  }
  if (node.kind === "InstanceOf") return "LOCAL_VARIABLE";
  if (node.kind !== "Method" || site.target.kind === "receiver") return undefined;
  return node.result ? "METHOD" : "CONSTRUCTOR";
}

import { type Annotation, type Element, unresolvedValue, type Value } from "../../../scene/annotation.js";
import type { Definition, ElementDefinition } from "../../../scene/definition.js";
import { elementNamed } from "../../../scene/definition.js";
import { withoutPackage } from "../../../scene/descriptor.js";
import { cite, didYouMean } from "../../../support/wording.js";
import { printElementType } from "../print/print-annotation.js";
import { UNKNOWN_VALUE, type WrittenAnnotation, type WrittenValue } from "../syntax/clauses.js";
import type { FileScope } from "./file-scope.js";
import { scalarOf } from "./scalars.js";

/** Gives written annotations their meaning, by their definitions. What is wrong goes to the scope's source. */
export class AnnotationResolver {
  /** By written name: the definition, and the one object for all uses that give no values. */
  private readonly resolved = new Map<string, { definition: Definition; marker: Annotation }>();

  /** `isMeta` is for the annotations of definitions, whose own types the scene does not need. */
  constructor(
    private readonly scope: FileScope,
    private readonly isMeta = false,
  ) {}

  /** To be called when a name may have come to mean something else. */
  forgetNames(): void {
    this.resolved.clear();
  }

  read({ name, pairs }: WrittenAnnotation): Annotation | undefined {
    let resolved = this.resolved.get(name.text);
    if (!resolved) {
      const definition = this.scope.definitionOf(name, this.isMeta);
      if (!definition) return undefined;
      resolved = { definition, marker: { type: definition.name, elements: [] } };
      this.resolved.set(name.text, resolved);
    }
    if (pairs.length === 0) return resolved.marker;
    const { definition } = resolved;
    const elements: Element[] = [];
    const given = pairs.length > 1 ? new Set<string>() : undefined;
    for (const pair of pairs) {
      const element = elementNamed(definition, pair.name) ?? untypedElement(pair.name, pair.value);
      if (!element) this.scope.source.error(pair.offset, noSuchElement(definition, pair.name));
      else if (given?.has(pair.name)) {
        this.scope.source.error(pair.offset, `the element ${cite(pair.name)} is given twice`);
      } else {
        given?.add(pair.name);
        const value = this.valueOf(pair.value, element);
        if (value) elements.push({ name: element.name, value });
      }
    }
    // An array that was pushed to keeps room for 16 more items, and the scene keeps the array.
    return { type: definition.name, elements: elements.slice() };
  }

  private valueOf(written: WrittenValue, element: ElementDefinition): Value | undefined {
    if (!element.array) return this.itemOf(written, element);
    const items = written.kind === "array" ? written.items : [written];
    return { kind: "array", items: items.flatMap((item) => this.itemOf(item, element) ?? []) };
  }

  private itemOf(written: WrittenValue, { name, type }: ElementDefinition): Value | undefined {
    const unresolved = unresolvedIn(written);
    if (unresolved !== undefined) return unresolvedValue(unresolved);
    let found = "an array";
    if (written.kind === "annotation") {
      const annotation = this.read(type.kind === "annotation" ? withExpectedName(written, type.name) : written);
      if (!annotation) return undefined;
      if (type.kind === "annotation" && type.name === annotation.type) return { kind: "annotation", annotation };
      found = `@${annotation.type}`;
    } else if (written.kind !== "array") {
      const value = scalarOf(written, type, this.scope.className);
      const { expression } = written;
      if (value) return expression !== undefined && "value" in value ? { ...value, expression } : value;
      found = `${written.kind === "bare" ? "" : `the ${written.kind} `}${cite(written.text)}`;
    }
    const wanted = type.kind === "unknown" ? "{}" : `a value of type ${printElementType({ type, array: false })}`;
    this.scope.source.error(written.offset, `expected ${wanted} for ${cite(name)}, found ${found}`);
    return undefined;
  }
}

function unresolvedIn(written: WrittenValue): string | undefined {
  return written.kind === "bare" && written.text === UNKNOWN_VALUE ? written.expression : undefined;
}

/** An element whose only values are unresolved has no type that a definition could give. */
function untypedElement(name: string, value: WrittenValue): ElementDefinition | undefined {
  return unresolvedIn(value) === undefined ? undefined : { name, type: { kind: "unknown" }, array: false };
}

/** The element's type settles what a short name means. */
function withExpectedName(written: WrittenAnnotation, expected: string): WrittenAnnotation {
  if (written.name.text !== withoutPackage(expected)) return written;
  return { ...written, name: { ...written.name, text: expected } };
}

function noSuchElement({ name, elements }: Definition, wanted: string): string {
  const names = elements.map((element) => element.name);
  return `the definition of @${name} has no element ${cite(wanted)}${didYouMean(wanted, names, "'")}`;
}

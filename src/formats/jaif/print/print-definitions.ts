import {
  type Annotation,
  type Element,
  isUnresolved,
  type Value,
  withNestedAnnotations,
} from "../../../scene/annotation.js";
import { type Definition, type ElementType, elementNamed } from "../../../scene/definition.js";
import { packageOf, withoutPackage } from "../../../scene/descriptor.js";
import { inferDefinition } from "../../../scene/learn-definitions.js";
import { RETENTION, TARGET } from "../../../scene/meta-annotations.js";
import { InputError, type Origin } from "../../../support/diagnostic.js";
import { LIMITS } from "../../../support/limits.js";
import { isIdentifier, isQualifiedName, printName, printQualifiedName } from "../syntax/spelling.js";
import { lineStart } from "./layout.js";
import { isStandardElement, isStandardScalar, printAnnotation, printElement } from "./print-annotation.js";

/** Prints the annotations of a scene, and then the definitions that those need. */
export class UsedDefinitions {
  private readonly uses: Annotation[] = [];

  constructor(private readonly definitions: ReadonlyMap<string, Definition>) {}

  /** Each annotation after a space. Definitions will come in the order of these calls. */
  list(annotations: readonly Annotation[] | undefined): string {
    if (!annotations) return "";
    let text = "";
    for (const annotation of annotations) {
      if (annotation !== this.uses.at(-1)) this.uses.push(annotation);
      text += ` ${printAnnotation(annotation)}`;
    }
    return text;
  }

  /** Whether AFU can read the annotation and the parts of its definition that it needs. */
  isStandard({ type, elements }: Annotation): boolean {
    for (const { name, value } of elements) {
      const element = elementNamed(this.definitions.get(type), name);
      if (!(element ? isStandardElement(element) : isIdentifier(name)) || !this.isStandardValue(value)) return false;
    }
    return isQualifiedName(type);
  }

  private isStandardValue(value: Value): boolean {
    if (value.kind === "array") return value.items.every((item) => this.isStandardValue(item));
    return value.kind === "annotation" ? this.isStandard(value.annotation) : isStandardScalar(value);
  }

  /** `originOf` is for the error when no definition fits all uses. */
  print(originOf: (use: Annotation) => Origin | undefined): string {
    const used = new Set<string>();
    const inferred = new Map<string, Definition>();
    const hasNested = ({ value }: Element) => value.kind === "annotation" || value.kind === "array";
    const uses = this.uses.flatMap((use) => (use.elements.some(hasNested) ? withNestedAnnotations(use) : use));
    for (const use of uses) {
      used.add(use.type);
      if (misfitOf(use, this.definitions.get(use.type))) inferDefinition(inferred, use);
    }
    const ordered = new Map<string, Definition>();
    const visited = new Set<string>();
    const visit = (name: string, depth = 0): void => {
      if (visited.has(name) || depth > LIMITS.valueDepth) return;
      visited.add(name);
      const definition = this.definitionOf(name, inferred.get(name));
      for (const { type } of definition.elements) if (type.kind === "annotation") visit(type.name, depth + 1);
      ordered.set(name, definition);
    };
    // For AFU, a type of the default package must follow every other type of its simple name.
    const hidden = new Set([...used].filter(packageOf).map(withoutPackage));
    for (const name of used) if (!hidden.has(name)) visit(name);
    for (const name of used) visit(name);
    const clash = inferred.size > 0 && uses.find((use) => misfitOf(use, ordered.get(use.type)));
    if (clash) {
      const problem = `${printAnnotation(clash)} gives an element another type than other uses do`;
      throw InputError.at(originOf(clash) ?? {}, `${problem}; a JAIF can hold only one version of an annotation type`);
    }
    return [...ordered.values()].map(printDefinition).join("");
  }

  /** A class file may have been compiled against another version of the type. Its values must read back. */
  private definitionOf(name: string, inferred: Definition | undefined): Definition {
    const definition = this.definitions.get(name) ?? { name, annotations: [], elements: [] };
    const elements = new Map(definition.elements.map((element) => [element.name, element]));
    for (const shown of inferred?.elements ?? []) {
      const defined = elements.get(shown.name);
      const saysNothing = shown.type.kind === "unknown" && defined && (defined.array || !shown.array);
      if (!saysNothing) elements.set(shown.name, shown);
    }
    const typed = [...elements.values()].filter(({ type, array }) => array || type.kind !== "unknown");
    return { ...definition, elements: typed };
  }
}

/** The first value that would not read back with this definition. */
function misfitOf({ elements }: Annotation, definition: Definition | undefined): Element | undefined {
  return elements.find(({ name, value }) => {
    const element = elementNamed(definition, name);
    if (!element) return !isUnresolved(value);
    if (value.kind !== "array") return !hasType(value, element.type);
    return !element.array || !value.items.every((item) => hasType(item, element.type));
  });
}

function hasType(value: Value, type: ElementType): boolean {
  if (isUnresolved(value)) return true;
  if (value.kind === "annotation") return type.kind === "annotation" && type.name === value.annotation.type;
  return value.kind === type.kind;
}

export function printPackageHead(name: string): string {
  return `package ${name && printQualifiedName(name)}`;
}

export function isStandardPackage(name: string): boolean {
  return name === "" || isQualifiedName(name);
}

function printDefinition({ name, annotations, elements }: Definition): string {
  const isExtension = !isQualifiedName(name);
  const start = lineStart(0, isExtension);
  const meta = annotations.filter(({ type }) => type === RETENTION || type === TARGET);
  const lines = [
    `${start}${printPackageHead(packageOf(name))}:`,
    [`${start}annotation @${printName(withoutPackage(name))}:`, ...meta.map(printAnnotation)].join(" "),
    ...elements.map((element) => lineStart(1, isExtension || !isStandardElement(element)) + printElement(element)),
  ];
  return `${lines.join("\n")}\n\n`;
}

import { type Annotation, type Value, withNestedAnnotations } from "../scene/annotation.js";
import { type Definition, type ElementDefinition, inferDefinition, RETENTION, TARGET } from "../scene/definition.js";
import { packageOf, withoutPackage } from "../scene/descriptor.js";
import { InputError } from "../scene/diagnostic.js";
import { obtain } from "../scene/maps.js";
import { lineStart } from "./layout.js";
import { isStandardElement, isStandardScalar, printAnnotation, printElement } from "./print-annotation.js";
import { isQualifiedName, printName, printQualifiedName } from "./spelling.js";

export interface PrintedAnnotation {
  readonly annotation: Annotation;
  readonly text: string;
  /** Whether AFU can read it. */
  readonly isStandard: boolean;
}

/** Prints the annotations of a scene, and then the definitions that those need. */
export class UsedDefinitions {
  private readonly definitions: ReadonlyMap<string, Definition>;
  private readonly markers = new Map<string, PrintedAnnotation>();
  private readonly withValues = new Map<string, PrintedAnnotation>();
  private readonly uses = new Set<PrintedAnnotation>();

  constructor(definitions: ReadonlyMap<string, Definition>) {
    this.definitions = definitions;
  }

  prepare(annotation: Annotation): PrintedAnnotation {
    const text = annotation.elements.length === 0 ? undefined : printAnnotation(annotation);
    return obtain(text === undefined ? this.markers : this.withValues, text ?? annotation.type, () => ({
      annotation,
      text: text ?? printAnnotation(annotation),
      isStandard: this.isStandard(annotation),
    }));
  }

  /** Each annotation after a space. Definitions will come in the order of these calls. */
  list(annotations: readonly PrintedAnnotation[] | undefined): string {
    if (!annotations) return "";
    let text = "";
    for (const printed of annotations) {
      this.uses.add(printed);
      text += ` ${printed.text}`;
    }
    return text;
  }

  private isStandard({ type, elements }: Annotation): boolean {
    const defined = this.definitions.get(type)?.elements;
    const isStandardValue = (value: Value): boolean => {
      if (value.kind === "array") return value.items.every(isStandardValue);
      return value.kind === "annotation" ? this.isStandard(value.annotation) : isStandardScalar(value);
    };
    return (
      isQualifiedName(type) &&
      elements.every(({ name, value }) => {
        const element = defined?.find((candidate) => candidate.name === name);
        return isStandardElement(element ?? { name, type: { kind: "unknown" }, array: true }) && isStandardValue(value);
      })
    );
  }

  print(): string {
    const shown = new Map<string, Definition>();
    for (const { annotation } of this.uses) inferDefinition(shown, annotation);
    const ordered = new Map<string, Definition>();
    const visited = new Set<string>();
    const visit = (name: string): void => {
      if (visited.has(name)) return;
      visited.add(name);
      const definition = this.definitionOf(name, shown.get(name));
      for (const { type } of definition.elements) if (type.kind === "annotation") visit(type.name);
      ordered.set(name, definition);
    };
    // For AFU, a type of the default package must follow every other type of its simple name.
    const names = [...shown.keys()];
    const hidden = new Set(names.filter(packageOf).map(withoutPackage));
    for (const name of names) if (!hidden.has(name)) visit(name);
    for (const name of names) visit(name);
    for (const { annotation } of this.uses) {
      for (const use of withNestedAnnotations(annotation)) checkFit(use, ordered.get(use.type));
    }
    return [...ordered.values()].map(printDefinition).join("");
  }

  /** A class file may have been compiled against another version of the type. Its values must read back. */
  private definitionOf(name: string, inferred: Definition | undefined): Definition {
    const definition = this.definitions.get(name) ?? { name, annotations: [], elements: [] };
    const elements = new Map(definition.elements.map((element) => [element.name, element]));
    for (const shown of inferred?.elements ?? []) {
      const defined = elements.get(shown.name);
      const fits =
        defined && (shown.type.kind === "unknown" ? defined.array : printElement(defined) === printElement(shown));
      if (!fits) elements.set(shown.name, shown);
    }
    return { ...definition, elements: [...elements.values()] };
  }
}

function checkFit(use: Annotation, definition: Definition | undefined): void {
  for (const { name, value } of use.elements) {
    const element = definition?.elements.find((candidate) => candidate.name === name);
    if (element && !fits(value, element)) {
      const problem = `${printAnnotation(use)} does not fit '${printElement(element)}', which other uses need`;
      throw InputError.at({}, `${problem}; a JAIF can hold only one version of an annotation type`);
    }
  }
}

function fits(value: Value, { type, array }: ElementDefinition): boolean {
  const items = value.kind === "array" && array ? value.items : [value];
  return items.every((item) => item.kind === type.kind);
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

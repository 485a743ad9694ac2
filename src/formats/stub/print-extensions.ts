// The `//ext:` lines at the end of a stub, with which it reads back the same where there is no classpath.

import { foreignTextIn, fullSpelling, printJavaAnnotation } from "../../java/syntax/print-java-annotation.js";
import { type EnumValue, withNestedAnnotations } from "../../scene/annotation.js";
import { elementTypesAt } from "../../scene/applicability.js";
import type { Definition, ElementDefinition } from "../../scene/definition.js";
import { withoutPackage } from "../../scene/descriptor.js";
import { targetAnnotation, targetsOf } from "../../scene/meta-annotations.js";
import { declarationsOf, type Scene } from "../../scene/scene.js";
import { obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { declarationLine, EXTENSION_MARKER, inOrderOfPackages } from "./extensions.js";
import { javaName, type StubNames } from "./stub-names.js";

/** The definitions that the scene uses. A type annotation with no known `@Target` gets the targets it was seen at. */
export function usedDefinitions(scene: Scene): Map<string, Definition> {
  const seenAt = new Map<string, Set<string>>();
  for (const [owner, { entries }] of declarationsOf(scene)) {
    for (const { annotation, target } of entries) {
      for (const { type } of withNestedAnnotations(annotation)) obtain(seenAt, type, () => new Set());
      seenAt.get(annotation.type)?.add(elementTypesAt(owner, target)[0] ?? "");
    }
  }
  const definitions = new Map<string, Definition>();
  for (const [type, targets] of seenAt) {
    const definition = scene.definitions.get(type);
    if (!definition) continue;
    const added = !targetsOf(definition) && targets.has("TYPE_USE") ? [targetAnnotation([...targets].sort())] : [];
    definitions.set(type, { ...definition, annotations: [...definition.annotations, ...added] });
  }
  return definitions;
}

export function extensionLines(definitions: ReadonlyMap<string, Definition>, names: StubNames): string[] {
  const ofDefinitions = [...definitions.values()].flatMap((definition) => {
    const line = attempt(() => declarationLine(names.levelsOf(definition.name), definitionText(definition, names)));
    return line instanceof Refusal ? [] : line;
  });
  const ofClasses = [...names.toDeclare].flatMap(([name, levels]) =>
    definitions.has(name) ? [] : declarationLine(levels),
  );
  return inOrderOfPackages([...ofDefinitions, ...ofClasses]).map((line) => `${EXTENSION_MARKER} ${line}`);
}

function definitionText({ name, annotations, elements }: Definition, names: StubNames): string {
  const simpleName = withoutPackage(names.spell(name));
  const spelling = { ...fullSpelling(), enumType: ({ type }: EnumValue) => withoutPackage(type) };
  const meta = annotations
    .filter((annotation) => foreignTextIn(annotation) === undefined)
    .map((annotation) => `${printJavaAnnotation(annotation, spelling)} `)
    .join("");
  const body = elements.map((element) => ` ${elementTypeText(element, names)} ${javaName(element.name)}();`).join("");
  return `${meta}@interface ${simpleName} {${body && `${body} `}}`;
}

function elementTypeText({ type, array }: ElementDefinition, names: StubNames): string {
  const plain: Partial<Record<string, string>> = {
    string: "java.lang.String",
    class: "java.lang.Class<?>",
    unknown: "void",
  };
  return ("name" in type ? names.spell(type.name) : (plain[type.kind] ?? type.kind)) + (array ? "[]" : "");
}

import type { Annotation } from "../../scene/annotation.js";
import type { ClassLookup } from "../../scene/definition.js";
import type { MemberId, Owner, Scene } from "../../scene/scene.js";
import { ownerOfClass } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import {
  annotatedTest,
  type FoundAnnotation,
  mayHoldAnnotations,
  storedAnnotations,
} from "../annotations/annotation-tables.js";
import { declaredTablesOf } from "../annotations/parameter-rows.js";
import { Access } from "../structure/access.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import { addToScene } from "./add-to-scene.js";

interface ClassExtractionOptions {
  /** List the class and its fields and methods even when they have no annotations. */
  readonly allMembers: boolean;
  readonly ignoreBridgeMethods: boolean;
  readonly lookup: ClassLookup;
  /** All annotations by default. */
  readonly isChosen?: (annotation: Annotation) => boolean;
}

/**
 * Adds a class's annotations and their definitions to the scene, and returns any warnings.
 * A damaged class throws an `InputError` and leaves the scene as it was.
 */
export function extractClass(classFile: ClassFile, scene: Scene, options: ClassExtractionOptions): Diagnostic[] {
  const { allMembers, ignoreBridgeMethods, lookup, isChosen } = options;
  if (!allMembers && !mayHoldAnnotations(classFile.bytes)) return [];
  const owner = ownerOfClass(classFile.name, classFile.moduleName);
  const found: [Owner, FoundAnnotation[]][] = [];
  const isAnnotated = annotatedTest(classFile);
  const visit = (holder: AttributeHolder, isListed: boolean, id?: () => MemberId) => {
    const stored = isAnnotated(holder) ? storedAnnotations(declaredTablesOf(classFile, holder)) : [];
    const annotations = isChosen ? stored.filter(({ annotation }) => isChosen(annotation)) : stored;
    if (annotations.length === 0 && !isListed) return;
    found.push([id ? { kind: "class", name: classFile.name, member: id() } : owner, annotations]);
  };
  visit(classFile, allMembers);
  for (const component of classFile.recordComponents ?? []) {
    visit(component, false, () => ({ kind: "component", name: component.name }));
  }
  for (const field of classFile.fields) visit(field, allMembers, () => ({ kind: "field", name: field.name }));
  for (const method of classFile.methods) {
    if (ignoreBridgeMethods && method.flags & Access.BRIDGE) continue;
    visit(method, allMembers, () => ({ kind: "method", name: method.name, descriptor: method.descriptor }));
  }
  return found
    .flatMap(([declaration, annotations]) => addToScene(scene, declaration, annotations, lookup))
    .map((problem) => ({ severity: "warning", file: classFile.file, ...problem }));
}

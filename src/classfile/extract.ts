import type { ClassLookup } from "../scene/definition.js";
import type { Diagnostic } from "../scene/diagnostic.js";
import type { MemberId, Owner, Scene } from "../scene/scene.js";
import { Access } from "./access.js";
import {
  annotatedTest,
  annotationsIn,
  annotationTablesOf,
  type FoundAnnotation,
  mayHoldAnnotations,
} from "./annotation-tables.js";
import type { AttributeHolder } from "./attributes.js";
import type { ClassFile } from "./class-file.js";
import { ownerOfClass, recordAnnotations } from "./record-annotations.js";

export interface ExtractOptions {
  /** List the class and its fields and methods even when they have no annotations. */
  readonly allMembers: boolean;
  readonly ignoreBridgeMethods: boolean;
  readonly lookup: ClassLookup;
}

/**
 * Adds a class's annotations and their definitions to the scene, and returns any warnings.
 * A damaged class throws an `InputError` and leaves the scene as it was.
 */
export function extractClass(classFile: ClassFile, scene: Scene, options: ExtractOptions): Diagnostic[] {
  const { allMembers, ignoreBridgeMethods, lookup } = options;
  if (!allMembers && !mayHoldAnnotations(classFile.bytes)) return [];
  const owner = ownerOfClass(classFile.name, classFile.moduleName);
  const found: [Owner, FoundAnnotation[]][] = [];
  const isAnnotated = annotatedTest(classFile);
  const visit = (holder: AttributeHolder, isListed: boolean, id?: () => MemberId) => {
    const annotations = isAnnotated(holder) ? annotationsIn(annotationTablesOf(holder)) : [];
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
    .flatMap(([declaration, annotations]) => recordAnnotations(scene, declaration, annotations, lookup))
    .map((message) => ({ severity: "warning", file: classFile.file, message }));
}

// The generic types that the source of a class declared, or their erasures where the class file has no more.

import { descriptorOfClass } from "../../scene/descriptor.js";
import type { ClassFile } from "./class-file.js";
import { declaredParameters } from "./declared-parameters.js";
import type { Method } from "./members.js";
import {
  type ClassSignature,
  type MethodSignature,
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
} from "./signature.js";

export function classSignatureOf(classFile: ClassFile): ClassSignature {
  const { superclass = "java.lang.Object", interfaces, signature, file } = classFile;
  return parseClassSignature(signature ?? [superclass, ...interfaces].map(descriptorOfClass).join(""), file);
}

/** It has the declared parameters only, and every thrown type. */
export function methodSignatureOf(classFile: ClassFile, method: Method): MethodSignature {
  const { file } = classFile;
  const signature = parseMethodSignature(method.signature ?? method.descriptor, file);
  const erased = (descriptor: string) => parseFieldSignature(descriptor, file);
  const declared = declaredParameters(classFile, method);
  return {
    ...signature,
    parameters: signature.parameters.length === declared.length ? signature.parameters : declared.map(erased),
    throws: signature.throws.length > 0 ? signature.throws : method.exceptions.map(descriptorOfClass).map(erased),
  };
}

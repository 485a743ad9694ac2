// Which written method a JAIF's descriptor means. Written names are compared first, so that types need not resolve.

import { elementTypeOfDescriptor, type MethodDescriptor, PRIMITIVE_DESCRIPTORS } from "../../scene/descriptor.js";
import { descriptorAt } from "../names/binary-names.js";
import { type Erasure, erase, typeVariableNamed } from "../names/erasure.js";
import { resolveName, type Scope } from "../names/resolve.js";
import { displacedBounds } from "../sites/signature-sites.js";
import type { TypeNode } from "../syntax/tree.js";

/** The written types of a method, a constructor, or the accessor or canonical constructor that a record implies. */
export interface WrittenSignature {
  readonly parameters: readonly (TypeNode | undefined)[];
  readonly result?: TypeNode;
  readonly scope: Scope;
}

/** `written`: names agree as text. `resolved`: no name is known to mean another class. `exact`: they are the same. */
type Strictness = "written" | "resolved" | "exact";

export function matchesSignature(signature: WrittenSignature, descriptor: MethodDescriptor, how: Strictness): boolean {
  const { parameters, result, scope } = signature;
  const matches = (type: TypeNode | undefined, wanted: string | undefined) =>
    type !== undefined && wanted !== undefined && matchesType(type, scope, wanted, how);
  return (
    parameters.length === descriptor.parameters.length &&
    parameters.every((type, index) => matches(type, descriptor.parameters[index])) &&
    (descriptor.result === "V" || matches(result, descriptor.result))
  );
}

function matchesType(type: TypeNode, scope: Scope, descriptor: string, how: Strictness): boolean {
  if (how === "exact") return descriptorAt(type, scope) === descriptor;
  const erasure = erase(type, scope);
  const { name, dimensions } = elementTypeOfDescriptor(descriptor);
  if (dimensions !== erasure.dimensions) return false;
  if (PRIMITIVE_DESCRIPTORS.has(name) || PRIMITIVE_DESCRIPTORS.has(erasure.written)) return name === erasure.written;
  if (how === "resolved") return matchesResolved(erasure, name);
  return name === erasure.variable || agreeAsText(erasure.written, name) || matchesDisplacedBound(erasure, scope, name);
}

function matchesResolved({ written, scope }: Erasure, name: string): boolean {
  const meaning = resolveName(written, scope);
  if (meaning.kind === "class") return withDots(meaning.symbol.name) === withDots(name);
  return meaning.kind === "unknown" && withDots(`.${name}`).endsWith(withDots(`.${meaning.name}`));
}

/** An earlier run may have turned `T extends Runnable` into `T extends @A Object & Runnable`. */
function matchesDisplacedBound({ variable }: Erasure, scope: Scope, name: string): boolean {
  const declared = variable && typeVariableNamed(variable, scope);
  const [displaced] = declared ? displacedBounds(declared.node) : [];
  return displaced !== undefined && agreeAsText(erase(displaced, scope).written, name);
}

function agreeAsText(written: string, binaryName: string): boolean {
  const [a, b] = [withDots(`.${written}`), withDots(`.${binaryName}`)];
  return a.endsWith(b) || b.endsWith(a);
}

/** Also drops the number in a local class's name. */
function withDots(name: string): string {
  return name.includes("$") ? name.replace(/\$\d*/g, ".") : name;
}

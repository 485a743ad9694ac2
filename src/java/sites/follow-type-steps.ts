// The steps of an AST path that go into a type. They follow javac's nested type nodes over our flat ones.

import { type AstPath, type AstStep, printAstPath } from "../../scene/ast-path.js";
import {
  ARRAY_STEP,
  argumentStep,
  INNER_STEP,
  innerSteps,
  type TypePath,
  type TypeStep,
} from "../../scene/type-path.js";
import { Refusal } from "../../support/refusal.js";
import { innerDepth } from "../names/class-symbol.js";
import type { SourceClass } from "../names/source-class.js";
import type { TypeNode } from "../syntax/tree.js";
import type { TypeEnd } from "./follow-path.js";
import type { Site } from "./site.js";
import { isClosestPart, namesInnerClass } from "./type-parts.js";

const noSuchStep = (step: AstStep) => new Refusal(`the type has no ${printAstPath([step])}`);
const nameOf = ({ kind, selector }: AstStep) => `${kind}.${selector}`;

export function followTypeSteps(start: Site, steps: AstPath, inner: TypePath): TypeEnd {
  let site = start;
  for (const [taken, step] of steps.entries()) {
    if (site.kind !== "type") return { site, path: [...steps.slice(taken).flatMap(asTypeStep), ...inner] };
    const { type, target, node, scope } = site;
    const entersBound = nameOf(step) === "Wildcard.bound" || nameOf(step) === "TypeParameter.bound";
    if (type.kind === "Wildcard" && entersBound && !type.bound) {
      site = { kind: "unwritten", target, node, scope, missing: { what: "bound", of: type } };
      continue;
    }
    const part = type.kind === "Wildcard" && entersBound ? type.bound : partOf(type, step);
    if (!part) throw noSuchStep(step);
    if (step.kind === "MemberSelect" && !namesInnerClass(type, scope)) {
      throw new Refusal("what is left of the dot is only a package or a scope, and takes no annotation");
    }
    site = { ...site, type: part, modifiers: part.start === type.start ? site.modifiers : undefined };
  }
  // A path that ends at a dotted type means its last name.
  const last = site.kind === "type" && site.type.kind === "NamedType" ? site.type.segments.at(-1) : undefined;
  if (!last || site.kind !== "type" || inner.length > 0) return { site, path: inner };
  const { target, node, scope } = site;
  const modifiers = site.modifiers && isClosestPart(site.type, last, scope) ? site.modifiers : undefined;
  return { site: { kind: "point", target, node, scope, place: last, modifiers }, path: [] };
}

/** For a type that is not written. Whether it has such a part shows when the type path is followed. */
function asTypeStep(step: AstStep): TypePath {
  const name = nameOf(step);
  if (name === "ArrayType.type") return [ARRAY_STEP];
  if (name === "ParameterizedType.typeArgument") return [argumentStep(step.index ?? 0)];
  if (name === "ParameterizedType.type" || name === "AnnotatedType.underlyingType") return [];
  throw noSuchStep(step);
}

function partOf(type: TypeNode, step: AstStep): TypeNode | undefined {
  const index = step.index ?? 0;
  if (nameOf(step) === "AnnotatedType.underlyingType") return type;
  if (type.kind === "ArrayType" && nameOf(step) === "ArrayType.type") {
    return type.dimensions.length > 1 ? { ...type, dimensions: type.dimensions.slice(1) } : type.element;
  }
  if (type.kind === "NamedType" && nameOf(step) === "ParameterizedType.type") return type;
  if (type.kind === "NamedType" && nameOf(step) === "ParameterizedType.typeArgument") {
    return type.segments.at(-1)?.typeArguments?.[index];
  }
  if (type.kind === "NamedType" && nameOf(step) === "MemberSelect.expression" && type.segments.length > 1) {
    return { ...type, segments: type.segments.slice(0, -1) };
  }
  return "parts" in type && step.kind === type.kind ? type.parts[index] : undefined;
}

/** Steps into a written receiver start with `Variable.type`. Those into a missing one go from the outside inward. */
export function followReceiverSteps(site: Site, receiver: SourceClass, steps: AstPath, inner: TypePath): TypeEnd {
  const inward = inwardPath(receiver, steps);
  const before = inward && { site, path: [...inward, ...inner] };
  if (site.kind === "type" && steps[0]?.kind === "Variable") {
    try {
      return { ...followTypeSteps(site, steps.slice(1), inner), before };
    } catch (error) {
      if (!(error instanceof Refusal && before)) throw error;
    }
  }
  if (!before) throw new Refusal("the receiver's type has no such part");
  return before;
}

function inwardPath(receiver: SourceClass, steps: AstPath): TypePath | undefined {
  const path: TypeStep[] = [];
  for (const step of steps) {
    const name = nameOf(step);
    if (name === "MemberSelect.expression") path.push(INNER_STEP);
    else if (name === "ParameterizedType.typeArgument") {
      if (path.length === 0) path.push(...innerSteps(innerDepth(receiver)));
      path.push(argumentStep(step.index ?? 0));
    } else if (!["Variable.type", "ParameterizedType.type", "AnnotatedType.underlyingType"].includes(name)) {
      return undefined;
    }
  }
  return path;
}

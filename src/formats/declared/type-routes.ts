// Other tools find a part of a type from its innermost class. A type path starts at the outermost (JVMS 4.7.20.2).

import type { ArgumentSignature, ClassTypeSignature, TypeSignature } from "../../classfile/structure/signature.js";
import type { Target } from "../../scene/target.js";
import { innerSteps, NO_PATH, type TypePath, type TypeStep } from "../../scene/type-path.js";
import { Refusal } from "../../support/refusal.js";
import { type DeclaredClass, type DeclaredMember, OBJECT_SIGNATURE } from "./declared-class.js";
import type { DeclaredClasses } from "./declared-classes.js";

/** Like a type path, but an `inner` step leads outward, to the enclosing type. It is empty for the type as a whole. */
export type Route = readonly TypeStep[];

const NO_SUCH_PART = "the type has no such part";

/** The target of the type that a declaration has. A class has none. */
export function typeTargetOf(member: DeclaredMember | undefined, declaration: Target): Target {
  if (!member) throw new Refusal("a class has no type");
  if (declaration.kind === "parameter") return { kind: "parameter-type", index: declaration.index };
  return { kind: member.kind === "method" ? "return" : "type" };
}

/** Like `typeTargetOf`, but gives nothing unless that type is an array. */
export function arrayTargetOf(member: DeclaredMember, declaration: Target): Target | undefined {
  const target = typeTargetOf(member, declaration);
  return valueTypeAt(member, target)?.kind === "array" ? target : undefined;
}

function valueTypeAt(member: DeclaredMember | undefined, target: Target): TypeSignature | undefined {
  if (member?.kind !== "method") return target.kind === "type" ? member?.type : undefined;
  if (target.kind === "parameter-type") return member.signature.parameters[target.index];
  return target.kind === "return" ? member.signature.result : undefined;
}

/** The type at a target of a class or member. That of a constructor's `return` is its class. */
export function typeAt(owner: DeclaredClass, member: DeclaredMember | undefined, target: Target): TypeSignature {
  const find = (): TypeSignature | undefined => {
    if (target.kind === "return" && member?.name === "<init>")
      return { kind: "class", name: owner.name, arguments: [] };
    if (target.kind === "bound") {
      const parameter = typeParametersOf(owner, member)[target.index];
      return target.bound === 0 ? parameter?.classBound : parameter?.interfaceBounds[target.bound - 1];
    }
    if (member) return valueTypeAt(member, target);
    if (target.kind === "implements") return owner.signature.interfaces[target.index];
    return target.kind === "extends" ? owner.signature.superclass : undefined;
  };
  const type = find();
  if (!type) throw new Refusal(`the declaration has no such ${target.kind.replace("-type", "")}`);
  return type;
}

export function typeParametersOf(owner: DeclaredClass, member: DeclaredMember | undefined) {
  if (!member) return owner.signature.typeParameters;
  return member.kind === "method" ? member.signature.typeParameters : [];
}

/** Throws a `Refusal` if the route leads nowhere. */
export function pathAlong(route: Route, type: ArgumentSignature, classes: DeclaredClasses): TypePath {
  if (route.length === 0 && (type.kind !== "class" || !type.name.includes("$"))) return NO_PATH;
  const path: TypeStep[] = [];
  let part = type;
  for (const step of [...route, undefined]) {
    if (step?.kind === "inner") {
      part = enclosingType(part, classes);
      continue;
    }
    if (part.kind === "class") path.push(...innerSteps(classes.innerDepth(part.name)));
    if (!step) break;
    part = partAfter(step, part);
    path.push(step);
  }
  return path;
}

/** The reverse of `pathAlong`, with the part that is reached. */
export function routeAlong(path: TypePath, type: ArgumentSignature, classes: DeclaredClasses) {
  const route: TypeStep[] = [];
  let part = type;
  let depth = 0;
  for (const step of [...path, undefined]) {
    if (step?.kind === "inner") {
      depth++;
      continue;
    }
    const outward = (part.kind === "class" ? classes.innerDepth(part.name) : 0) - depth;
    if (outward < 0) throw new Refusal(NO_SUCH_PART);
    for (const inner of innerSteps(outward)) {
      part = enclosingType(part, classes);
      route.push(inner);
    }
    if (!step) break;
    part = partAfter(step, part);
    route.push(step);
    depth = 0;
  }
  return { route: route as Route, part };
}

function enclosingType(type: ArgumentSignature, classes: DeclaredClasses): ClassTypeSignature {
  if (type.kind !== "class" || classes.innerDepth(type.name) === 0) throw new Refusal(NO_SUCH_PART);
  return type.outer ?? { kind: "class", name: classes.levelsOf(type.name).at(-2)?.name ?? "", arguments: [] };
}

/** A wildcard without a bound has `OBJECT_SIGNATURE` for one. */
export function partAfter({ kind, index }: TypeStep, type: ArgumentSignature): ArgumentSignature {
  if (kind === "array" && type.kind === "array") return type.component;
  if (kind === "wildcard" && type.kind === "wildcard") return type.bound?.type ?? OBJECT_SIGNATURE;
  const argument = kind === "argument" && type.kind === "class" ? type.arguments[index] : undefined;
  if (!argument) throw new Refusal(NO_SUCH_PART);
  return argument;
}

/** The targets of a type parameter's bounds, in the order that they are written. */
export function boundsOf(owner: DeclaredClass, member: DeclaredMember | undefined, index: number): Target[] {
  const parameter = typeParametersOf(owner, member)[index];
  if (!parameter) throw new Refusal("the declaration has no such type parameter");
  const bounds = [parameter.classBound, ...parameter.interfaceBounds];
  return bounds.flatMap((type, bound): Target | [] => (type ? { kind: "bound", index, bound } : []));
}

/** Whether the route leads through all the dimensions of an array, to where javac puts an annotation among modifiers. */
export function isOnElementType(route: Route, type: TypeSignature): boolean {
  let dimensions = 0;
  for (let part = type; part.kind === "array"; part = part.component) dimensions++;
  return dimensions > 0 && route.length === dimensions && route.every(({ kind }) => kind === "array");
}

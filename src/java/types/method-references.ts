// What a method reference adds to an inference (JLS 15.13, 18.2.1).

import type { SourceClass } from "../names/source-class.js";
import { isType } from "../syntax/node-kinds.js";
import type { Expression, MemberReferenceNode } from "../syntax/tree.js";
import { creators, isSuper, methodsOn, withTypeArguments } from "./callable-methods.js";
import type { Constraints } from "./constraints.js";
import { typeOf } from "./expression-type.js";
import { isRaw, type MethodSymbol } from "./generic-declaration.js";
import { asSuper, capture } from "./hierarchy.js";
import { isProper } from "./inference.js";
import { functionImplemented } from "./lambdas.js";
import type { Overloads } from "./member-methods.js";
import { memoize } from "./memoize.js";
import { classQualifying } from "./name-types.js";
import { type Choice, findOverload, takes } from "./overloads.js";
import { isSubtype } from "./subtyping.js";
import { erasure, isNamed, primitive, type Type } from "./type.js";
import { Uncertain } from "./uncertain.js";
import { typeWritten } from "./written-types.js";

interface Referent extends Overloads {
  readonly qualifier: Type;
  /** Whether the function's first parameter may be the receiver, as in `String::length`. */
  readonly mayBeUnbound: boolean;
}

const referentOf: (reference: MemberReferenceNode, owner: SourceClass) => Referent = memoize((reference, owner) => {
  const node = reference.qualifier;
  const named = isType(node) ? typeWritten(node, owner) : classQualifying(node, owner);
  const qualifier = named ?? typeOf(node as Expression, owner);
  const { methods, missing } = overloadsOf(reference, qualifier, owner);
  if (missing) throw new Uncertain(`class ${missing} cannot be found`);
  return { methods, qualifier, mayBeUnbound: named !== undefined && reference.name !== "new" };
});

function overloadsOf(reference: MemberReferenceNode, type: Type, owner: SourceClass): Overloads {
  const { name, qualifier, typeArguments, start } = reference;
  if (name !== "new") {
    return withTypeArguments(methodsOn(type, name, owner, start, isSuper(qualifier)), typeArguments, owner);
  }
  if (type.kind === "class") return withTypeArguments(creators(type, isRaw(type), owner, false), typeArguments, owner);
  const flags = { visibility: "public", isStatic: true, isAbstract: false, isVarargs: false } as const;
  return { methods: [{ ...flags, owner, name, typeParameters: [], parameters: [primitive("int")], result: type }] };
}

/** The method, if it is known without the types of the function's parameters. */
export function exactMethodOf(reference: MemberReferenceNode, owner: SourceClass): MethodSymbol | undefined {
  const { methods, qualifier, mayBeUnbound } = referentOf(reference, owner);
  const [method] = methods;
  if (!method || methods.length > 1 || method.isVarargs || method.typeParameters.length > 0) return undefined;
  return mayBeUnbound && qualifier.kind === "class" && isRaw(qualifier) ? undefined : method;
}

/** JLS 15.12.2.1. */
export function fitsReferenceShape(
  reference: MemberReferenceNode,
  { parameters: { length } }: MethodSymbol,
  owner: SourceClass,
): boolean {
  const { methods, mayBeUnbound } = referentOf(reference, owner);
  return methods.some((method) => takes(method, mayBeUnbound && !method.isStatic ? length - 1 : length));
}

export function constrainReference(reference: MemberReferenceNode, target: Type, constraints: Constraints): boolean {
  const { owner, inference } = constraints;
  const { qualifier, mayBeUnbound } = referentOf(reference, owner);
  const { parameters, result } = functionImplemented(target, owner);
  const exact = exactMethodOf(reference, owner);
  if (!exact && constraints.purpose !== "moved" && isProper(result)) return true;
  const given = exact ? parameters : parameters.map((each) => inference.current(each));
  const choice = exact ? { method: exact, spread: false } : chooseReferent(reference, given, owner);
  if (!choice) return false;
  const receiver = mayBeUnbound && !choice.method.isStatic ? given[0] : undefined;
  if (exact && receiver && !constraints.convert(receiver, qualifier, true)) return false;
  const method = constraints.apply(choice, given.slice(receiver ? 1 : 0));
  if (!method || isNamed(result, "void")) return method !== undefined;
  return constraints.giveResult(method.result, result, reference.start);
}

/** JLS 15.13.1. In code that compiles, at most one of the two searches finds a method of the right kind. */
function chooseReferent(
  reference: MemberReferenceNode,
  given: readonly Type[],
  owner: SourceClass,
): Choice | undefined {
  const referent = referentOf(reference, owner);
  const { qualifier, mayBeUnbound } = referent;
  const bound = findOverload(referent, given, owner);
  const [first, ...rest] = given;
  if (!mayBeUnbound || bound?.method.isStatic) return bound;
  if (!first || !isSubtype(first, erasure(qualifier))) return undefined;
  const inferred =
    qualifier.kind === "class" && isRaw(qualifier) && asSuper(capture(first, reference.start), qualifier.name);
  return findOverload(overloadsOf(reference, inferred || qualifier, owner), rest, owner);
}

// A cast to an expression's own type can still change a program: the expression loses its target, and the code around
// it loses what the type cannot say. This file finds the type, and throws `Uncertain` unless the cast is harmless.
import type { SourceClass } from "../names/source-class.js";
import type { Link } from "../syntax/edges.js";
import type { Expression } from "../syntax/tree.js";
import { isBooleanOrNumeric, isPrimitiveOrBox } from "../types/branches.js";
import { candidatesOf } from "../types/candidates.js";
import { isCompatible } from "../types/conversions.js";
import { typeOf } from "../types/expression-type.js";
import { asSuper, capture } from "../types/hierarchy.js";
import { choiceOf } from "../types/invocations.js";
import { memoize } from "../types/memoize.js";
import { chooseOverload } from "../types/overloads.js";
import { isIdentical } from "../types/subtyping.js";
import { dependsOnTarget, targetOf } from "../types/targets.js";
import {
  isFunction,
  isNullLiteral,
  isStatementExpression,
  linkOf,
  linkPastParentheses,
  resultTakerOf,
  withoutParentheses,
} from "../types/tree-walks.js";
import { isNamed, OBJECT, type Type, type TypeArgument } from "../types/type.js";
import { hasCaptures, projectUpward } from "../types/type-bounds.js";
import { Uncertain } from "../types/uncertain.js";
import { resolveVariable } from "../types/variables.js";
import { checkStandsAlone } from "./standalone.js";

export function harmlessCastType(expression: Expression, owner: SourceClass): Type {
  const node = withoutParentheses(expression);
  const link = linkPastParentheses(node, owner);
  const actual = isNullLiteral(node) ? typeForNull(node, link, owner) : typeOf(node, owner);
  if (isNamed(actual, "void")) throw new Uncertain("it has no value");
  const type = projectUpward(actual);
  const isFlexible = isNullLiteral(node) || (dependsOnTarget(node, owner) && targetOf(node, owner) !== undefined);
  if (isFunction(node) && hasCaptures(actual)) throw new Uncertain("its type has no name");
  if (isFlexible && !isFunction(node)) checkStandsAlone(node, owner);
  const losesCaptures = hasCaptures(actual) && !isRecaptured(actual, node);
  if (losesCaptures) checkToleratesWider(node, actual, type, link, owner);
  if (isFlexible || losesCaptures) checkKeepsOverload(node, type, owner);
  if (link) checkParent(node, type, link, owner);
  return type;
}

function typeForNull(node: Expression, link: Link | undefined, owner: SourceClass): Type {
  const target = targetOf(node, owner);
  if (target) return target;
  const parent = link?.parent;
  if (parent?.kind === "ConditionalExpression") {
    const type = typeOf(parent, owner);
    const isAlike = (branch: Expression) => branch === node || isIdentical(typeOf(branch, owner), type);
    if ([parent.whenTrue, parent.whenFalse].map(withoutParentheses).every(isAlike)) return type;
  }
  if (parent && (takesAnyObject(link) || parent.kind === "TypeCast")) return OBJECT;
  throw new Uncertain("null has no type of its own");
}

function takesAnyObject(link: Link | undefined): boolean {
  const parent = link?.parent;
  if (parent?.kind === "Binary") return parent.operator === "==" || parent.operator === "!=" || parent.operator === "+";
  if (parent?.kind === "CompoundAssignment") return parent.operator === "+=";
  return parent?.kind === "Synchronized" || link?.step.selector === "detail";
}

/** Whether capturing the written type gives as good a type again: its captures are its own, and each stands once. */
function isRecaptured(type: Type, { start, end }: Expression): boolean {
  const isOwn = (part: TypeArgument) => {
    const captured = part.kind === "variable" ? part.captured : undefined;
    return captured !== undefined && start <= captured.at && captured.at < end && !hasCaptures(captured.wildcard);
  };
  if (type.kind === "variable") return isOwn(type) && !type.captured?.wildcard.lower && !hasCaptures(type.upper());
  if (type.kind !== "class" || (type.outer && hasCaptures(type.outer))) return false;
  const captures = type.arguments.filter(hasCaptures);
  return captures.every(isOwn) && new Set(captures).size === captures.length;
}

function checkToleratesWider(
  node: Expression,
  actual: Type,
  type: Type,
  link: Link | undefined,
  owner: SourceClass,
): void {
  const target = targetOf(node, owner);
  if (target ? isCompatible(capture(type, -1), target, owner.unit.finder) : takesAnyObject(link)) return;
  // A capture has only the members of its bound.
  const isOperand = link && ["MemberSelect", "InstanceOf", "TypeCast"].includes(link.parent.kind);
  if (!(isOperand && actual.kind === "variable" && !hasCaptures(actual.upper())))
    throw new Uncertain("its type has no name");
}

/** The link from the expression that takes the node's value as its own, and is not itself passed on in that way. */
const consumerOf: (node: Expression, owner: SourceClass) => Link | undefined = memoize((node, owner) => {
  const link = linkOf(node, owner);
  const parent =
    link?.parent.kind === "Yield" || link?.parent.kind === "Case" ? resultTakerOf(node, owner) : link?.parent;
  const passesOn =
    parent?.kind === "Parenthesized" || parent?.kind === "ConditionalExpression" || parent?.kind === "SwitchExpression";
  return passesOn ? consumerOf(parent, owner) : link;
});

function checkKeepsOverload(node: Expression, type: Type, owner: SourceClass): void {
  const link = consumerOf(node, owner);
  const call = link?.step.selector === "argument" ? link.parent : undefined;
  if (call?.kind !== "MethodInvocation" && call?.kind !== "NewClass") return;
  const before = choiceOf(call, owner);
  const after = chooseOverload(candidatesOf(call, owner), call.arguments, owner, { node, type });
  if (after.method !== before.method || after.spread !== before.spread)
    throw new Uncertain("a cast would call another overload");
  if (isNullLiteral(node) && isSignaturePolymorphic(call, owner))
    throw new Uncertain("a cast would change a handle's signature");
}

/** JLS 15.12.3: the descriptor of such a call comes from its arguments and from a cast around it. */
function isSignaturePolymorphic(node: Expression, owner: SourceClass): boolean {
  if (node.kind !== "MethodInvocation") return false;
  return candidatesOf(node, owner).methods.some(
    (each) => each.isVarargs && /^java\.lang\.invoke\.(Method|Var)Handle$/.test(each.owner.name),
  );
}

function checkParent(node: Expression, type: Type, { parent, step }: Link, owner: SourceClass): void {
  if (parent.kind === "TypeCast" && isSignaturePolymorphic(node, owner))
    throw new Uncertain("a cast would change a handle's signature");
  if (parent.kind === "LambdaExpression" && isStatementExpression(parent.body) && !targetOf(node, owner))
    throw new Uncertain("it is the body of a lambda that returns nothing");
  const isBranch = parent.kind === "ConditionalExpression" && step.selector !== "condition";
  if (isBranch && isPrimitiveOrBox(type) && !isBooleanOrNumeric(node, owner))
    throw new Uncertain("a cast would make a conditional numeric");
  if (parent.kind === "Throw" && isCaught(node, owner) && !isUnchecked(type))
    throw new Uncertain("a cast would hide which exceptions are thrown again");
}

/** JLS 11.2.2. */
function isCaught(node: Expression, owner: SourceClass): boolean {
  const variable = node.kind === "Identifier" ? resolveVariable(node, owner.scopeAt(node.start)) : undefined;
  return variable?.kind === "local" && variable.node.role === "catch";
}

function isUnchecked(type: Type): boolean {
  return ["java.lang.RuntimeException", "java.lang.Error"].some((name) => asSuper(type, name));
}

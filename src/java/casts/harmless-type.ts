// A cast to an expression's own type can still change a program: the expression loses its target, and the code around
// it loses what the type cannot say. This file finds the type, and throws `Uncertain` unless the cast is harmless.

import type { SourceClass } from "../names/source-class.js";
import type { Link } from "../syntax/edges.js";
import { isFunction, isNullLiteral, isStatementExpression, withoutParentheses } from "../syntax/node-kinds.js";
import type { Expression, Node } from "../syntax/tree.js";
import { flexibleBranchesOf, isBooleanOrNumeric, isPrimitiveOrBox } from "../types/branches.js";
import { candidatesOf } from "../types/callable-methods.js";
import { isCompatible } from "../types/conversions.js";
import { typeOf } from "../types/expression-type.js";
import { asSuper, capture } from "../types/hierarchy.js";
import { choiceOf } from "../types/invocations.js";
import { memoize } from "../types/memoize.js";
import { elementTypeOf } from "../types/name-types.js";
import { chooseOverload } from "../types/overloads.js";
import { isIdentical } from "../types/subtyping.js";
import { dependsOnTarget, targetOf } from "../types/target-types.js";
import { linkOf, linkPastParentheses, resultTakerOf } from "../types/tree-walks.js";
import { isNamed, OBJECT, type Type, type TypeArgument } from "../types/type.js";
import { hasCaptures, projectUpward } from "../types/type-bounds.js";
import { Uncertain } from "../types/uncertain.js";
import { resolveVariable } from "../types/variables.js";
import { typeWritten } from "../types/written-types.js";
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
  if (isFlexible && flexibleBranchesOf(node, owner)) checkKeepsOverload(node, owner);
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
  if (link?.parent.kind === "EnhancedForLoop") {
    const [element, declared] = [elementTypeOf(type), link.parent.variable.type];
    if (element && (!declared || isCompatible(element, typeWritten(declared, owner), owner.unit.finder))) return;
  }
  // A capture has only the members of its bound.
  const isOperand = link && ["MemberSelect", "InstanceOf", "TypeCast"].includes(link.parent.kind);
  if (!(isOperand && actual.kind === "variable" && !hasCaptures(actual.upper()))) {
    throw new Uncertain("its type has no name");
  }
}

/**
 * A cast to a parameter's own type leaves fewer overloads to choose from, which is harmless. But around a conditional
 * it also does the boxing, so an overload may now apply in an earlier phase (JLS 15.12.2).
 */
const checkKeepsOverload: (node: Expression, owner: SourceClass) => void = memoize((node, owner) => {
  const link = linkOf(node, owner);
  const parent =
    link?.parent.kind === "Yield" || link?.parent.kind === "Case" ? resultTakerOf(node, owner) : link?.parent;
  if (
    parent?.kind === "Parenthesized" ||
    parent?.kind === "ConditionalExpression" ||
    parent?.kind === "SwitchExpression"
  ) {
    checkKeepsOverload(parent, owner);
  }
  if (parent?.kind !== "MethodInvocation" && parent?.kind !== "NewClass") return;
  const list = parent.arguments.map((each) => (each === node ? typeOf(node, owner) : each));
  const [before, after] = [choiceOf(parent, owner), chooseOverload(candidatesOf(parent, owner), list, owner)];
  if (after.method !== before.method || after.spread !== before.spread) {
    throw new Uncertain("a cast would call another overload");
  }
});

/** JLS 15.12.3: the descriptor of such a call comes from its arguments and from a cast around it. */
function isSignaturePolymorphic(node: Node, owner: SourceClass): boolean {
  if (node.kind !== "MethodInvocation") return false;
  return candidatesOf(node, owner).methods.some(
    (each) => each.isVarargs && /^java\.lang\.invoke\.(Method|Var)Handle$/.test(each.owner.name),
  );
}

function checkParent(node: Expression, type: Type, { parent, step }: Link, owner: SourceClass): void {
  const call = isNullLiteral(node) ? parent : parent.kind === "TypeCast" && node;
  if (call && isSignaturePolymorphic(call, owner)) throw new Uncertain("a cast would change a handle's signature");
  if (parent.kind === "LambdaExpression" && isStatementExpression(parent.body) && !targetOf(node, owner)) {
    throw new Uncertain("it is the body of a lambda that returns nothing");
  }
  const isBranch = parent.kind === "ConditionalExpression" && step.selector !== "condition";
  if (isBranch && isPrimitiveOrBox(type) && !isBooleanOrNumeric(node, owner)) {
    throw new Uncertain("a cast would make a conditional numeric");
  }
  if (parent.kind === "Throw" && isCaught(node, owner) && !isUnchecked(type)) {
    throw new Uncertain("a cast would hide which exceptions are thrown again");
  }
}

/** JLS 11.2.2. */
function isCaught(node: Expression, owner: SourceClass): boolean {
  const variable = node.kind === "Identifier" ? resolveVariable(node, owner.scopeAt(node.start)) : undefined;
  return variable?.kind === "local" && variable.node.role === "catch";
}

function isUnchecked(type: Type): boolean {
  return ["java.lang.RuntimeException", "java.lang.Error"].some((name) => asSuper(type, name));
}

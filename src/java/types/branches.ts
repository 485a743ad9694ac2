// Conditionals and switch expressions (JLS 15.25, 15.28.1).

import { Access } from "../../classfile/structure/access.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, walk } from "../syntax/edges.js";
import { isFunction, isNullLiteral, withoutParentheses } from "../syntax/node-kinds.js";
import type { ConditionalNode, Expression, SwitchNode } from "../syntax/tree.js";
import { candidatesOf } from "./callable-methods.js";
import { boxed, isBoxName, isNarrow, promoted, unboxed } from "./conversions.js";
import { typeOf } from "./expression-type.js";
import { choiceOf, fixedResultOf } from "./invocations.js";
import { memoize } from "./memoize.js";
import { isIdentical, isSubtype } from "./subtyping.js";
import { targetOf } from "./target-types.js";
import { resultsOf } from "./tree-walks.js";
import { isNamed, type Primitive, type Type } from "./type.js";
import { leastUpperBound } from "./type-bounds.js";
import { Uncertain } from "./uncertain.js";
import { resolveVariable } from "./variables.js";

/** The parts of an expression to which it passes its target on, if it does. */
export function flexibleBranchesOf(node: Expression, owner: SourceClass): readonly Expression[] | undefined {
  if (node.kind === "Parenthesized") return [node.expression];
  if (node.kind === "SwitchExpression") return resultsOf(node);
  return node.kind === "ConditionalExpression" && !isBooleanOrNumeric(node, owner) ? branchesOf(node) : undefined;
}

function branchesOf(node: ConditionalNode | SwitchNode): readonly Expression[] {
  return node.kind === "ConditionalExpression" ? [node.whenTrue, node.whenFalse] : resultsOf(node);
}

/** A conditional between two of these stands alone. As in javac, `null` counts. */
export const isBooleanOrNumeric: (node: Expression, owner: SourceClass) => boolean = memoize((expression, owner) => {
  const node = withoutParentheses(expression);
  if (isNullLiteral(node)) return true;
  if (isFunction(node)) return false;
  if (node.kind === "ConditionalExpression" || node.kind === "SwitchExpression") {
    const isPlain = (each: Expression) => isBooleanOrNumeric(each, owner);
    return branchesOf(node).every(isPlain);
  }
  if (node.kind === "NewClass") return node.type !== undefined && isPrimitiveOrBox(fixedResultOf(node, owner));
  if (node.kind !== "MethodInvocation") return isPrimitiveOrBox(typeOf(node, owner));
  const isGeneric = candidatesOf(node, owner).methods.some(({ typeParameters }) => typeParameters.length > 0);
  return isPrimitiveOrBox(isGeneric ? choiceOf(node, owner).method.result : fixedResultOf(node, owner));
});

export function isPrimitiveOrBox(type: Type | undefined): boolean {
  return type?.kind === "primitive" || (type?.kind === "class" && isBoxName(type.name));
}

export function typeOfBranches(node: ConditionalNode | SwitchNode, owner: SourceClass): Type {
  const target = flexibleBranchesOf(node, owner) && targetOf(node, owner);
  if (target) return target;
  const branches = branchesOf(node).map((each) => ({ node: each, type: typeOf(each, owner) }));
  const types = branches.map(({ type }) => type);
  const [first] = types;
  if (first && types.every((each) => isIdentical(each, first))) return first;
  const values = types.flatMap((each) => unboxed(each) ?? []);
  const truths = values.filter(({ name }) => name === "boolean");
  if (truths[0] && truths.length === types.length) return truths[0];
  if (values.length < types.length || truths.length > 0) {
    return leastUpperBound(types.map((each) => boxed(each, owner.unit.finder)));
  }
  const holdsAll = (candidate: Primitive) =>
    branches.every(
      ({ node, type }) =>
        isSubtype(unboxed(type) ?? type, candidate) || (isNamed(type, "int") && isConstantIn(candidate, node, owner)),
    );
  return values.filter(isNarrow).find(holdsAll) ?? promoted(...new Set(values));
}

const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  byte: [-128, 127],
  short: [-32768, 32767],
  char: [0, 65535],
};

/** Whether an `int` expression is a constant that the narrower type can hold. Only literals are evaluated. */
function isConstantIn({ name }: Primitive, expression: Expression, owner: SourceClass): boolean {
  const node = withoutParentheses(expression);
  const isNegated = node.kind === "Unary" && node.operator === "-";
  const literal = isNegated ? node.expression : node;
  if (literal.kind === "Literal" && /^\d/.test(literal.text)) {
    const value = Number(literal.text.replaceAll("_", "").replace(/^0(?=\d)/, "0o")) * (isNegated ? -1 : 1);
    const [least = 0, greatest = 0] = RANGES[name] ?? [];
    return least <= (value | 0) && (value | 0) <= greatest;
  }
  if (mayBeConstant(node, owner)) throw new Uncertain("a branch may be a constant that narrows");
  return false;
}

function mayBeConstant(expression: Expression, owner: SourceClass): boolean {
  let may = true;
  walk(expression, (node) => {
    if (node.kind === "Identifier" || node.kind === "MemberSelect") {
      const variable = resolveVariable(node, owner.scopeAt(node.start));
      if (variable?.kind === "class-file-field") may &&= (variable.field.flags & Access.FINAL) !== 0;
      else if (variable) {
        may &&=
          !!variable.node.initializer &&
          (variable.owner.isInterface || variable.node.modifiers.keywords.includes("final"));
      }
      return [];
    }
    may &&= !["MethodInvocation", "ArrayAccess", "Assignment", "CompoundAssignment"].includes(node.kind);
    return may ? childrenOf(node) : [];
  });
  return may;
}

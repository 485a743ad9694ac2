// The places where Java allows no cast, whatever its type.

import type { SourceClass } from "../names/source-class.js";
import {
  isConstructorCall,
  isIncrement,
  isNullLiteral,
  isStatementExpression,
  withoutParentheses,
} from "../syntax/node-kinds.js";
import type { Expression, MemberSelectNode, Node } from "../syntax/tree.js";
import { isPrimitiveOrBox } from "../types/branches.js";
import { isSuper } from "../types/callable-methods.js";
import { typeOf } from "../types/expression-type.js";
import { memoize } from "../types/memoize.js";
import { targetOf } from "../types/target-types.js";
import { linkOf, linkPastParentheses } from "../types/tree-walks.js";
import { isNamed } from "../types/type.js";
import { ifCertain } from "../types/uncertain.js";
import { fieldOf, typeOrPackageNamed } from "../types/variables.js";
import { carriesFlow } from "./flow.js";

/** Says what the expression is, if that rules out a cast. */
export function obstacleToCast(expression: Expression, owner: SourceClass): string | undefined {
  const node = withoutParentheses(expression);
  if (isSuper(node)) return "super";
  if (isInAnnotation(expression, owner)) return "the value of an annotation";
  const obstacle = obstacleInContext(expression, owner);
  if (obstacle) return obstacle;
  if (namesTypeOrPackage(node, owner)) return "the name of a type or package";
  if (carriesFlow(node, owner)) return "a condition that declares or first assigns a variable";
  return undefined;
}

const isInAnnotation: (node: Node, owner: SourceClass) => boolean = memoize((node, owner) => {
  const link = linkOf(node, owner);
  return (
    node.kind === "Annotation" ||
    link?.step.selector === "defaultValue" ||
    (!!link && isInAnnotation(link.parent, owner))
  );
});

export const isInArraySize: (node: Node, owner: SourceClass) => boolean = memoize((node, owner) => {
  const link = linkOf(node, owner);
  return link !== undefined && (link.step.selector === "dimension" || isInArraySize(link.parent, owner));
});

function obstacleInContext(expression: Expression, owner: SourceClass): string | undefined {
  const link = linkPastParentheses(expression, owner);
  if (!link) return undefined;
  const { parent, step } = link;
  const node = withoutParentheses(expression);
  switch (parent.kind) {
    case "Assignment":
    case "CompoundAssignment":
      return step.selector === "variable" ? "a variable that is assigned" : undefined;
    case "Unary":
      if (isIncrement(parent)) return `the operand of ${parent.operator}`;
      return node.kind === "Literal" && /^(2147483648|9223372036854775808l)$/i.test(node.text.replaceAll("_", ""))
        ? "a literal that is too large without its sign"
        : undefined;
    case "ExpressionStatement":
      return "an expression that is a statement";
    case "MethodInvocation":
      return step.selector === "methodSelect" ? "the name of a method" : undefined;
    case "MemberSelect":
      return node.kind === "Identifier" && node.name === "this" && initializesField(parent, owner)
        ? "this, where it initializes a field"
        : undefined;
    case "Try":
      return "a resource";
    case "Variable":
      return parent.role === "enum-constant" ? "an enum constant" : undefined;
    case "Case":
      return obstacleInCase(node, step.selector, linkOf(parent, owner)?.parent, owner);
    case "LambdaExpression":
      return isStatementExpression(parent.body) && ifCertain(() => !targetOf(expression, owner))
        ? "the body of a lambda that returns nothing"
        : undefined;
    default:
      return undefined;
  }
}

function obstacleInCase(
  node: Expression,
  selector: string,
  parent: Node | undefined,
  owner: SourceClass,
): string | undefined {
  if (parent?.kind !== "Switch" && parent?.kind !== "SwitchExpression") return undefined;
  if (selector === "body") return parent.kind === "Switch" ? "an expression that is a statement" : undefined;
  if (selector !== "label") return undefined;
  if (isNullLiteral(node)) return "the label null";
  if (node.kind !== "Identifier" && node.kind !== "MemberSelect") return undefined;
  const tested = ifCertain(() => typeOf(parent.expression, owner));
  return tested && (isPrimitiveOrBox(tested) || isNamed(tested, "java.lang.String"))
    ? undefined
    : "a label that may be an enum constant";
}

/** A final field, or any field before `super(...)`, can be assigned through a plain `this` only. */
function initializesField(access: MemberSelectNode, owner: SourceClass): boolean {
  const link = linkPastParentheses(access, owner);
  if (link?.parent.kind !== "Assignment" || link.step.selector !== "variable") return false;
  const field = fieldOf(owner, access.name);
  const node = field?.kind === "source-field" ? field.node : undefined;
  if (node?.role === "component" || node?.modifiers.keywords.includes("final")) return true;
  return access.start < constructorCallIn(owner.memberAt(access.start) ?? owner.node);
}

/** Where a constructor calls `this(...)` or `super(...)`, or 0. */
const constructorCallIn = memoize((member: Node): number => {
  const statements = member.kind === "Method" ? (member.body?.statements ?? []) : [];
  return statements.find(isConstructorCall)?.start ?? 0;
});

/** A name that cannot be found is judged by its place: only a qualifier can be anything but a variable. */
function namesTypeOrPackage(node: Expression, owner: SourceClass): boolean {
  const parent = linkOf(node, owner)?.parent;
  if (parent?.kind !== "MemberSelect" && parent?.kind !== "MemberReference") return false;
  return ifCertain(() => typeOrPackageNamed(node, owner.scopeAt(node.start)) !== undefined) ?? true;
}

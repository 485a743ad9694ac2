import type { Expression, LambdaNode, MemberReferenceNode, NewClassNode, Node, Statement, TypeNode } from "./tree.js";

const TYPES: Record<TypeNode["kind"], true> = {
  PrimitiveType: true,
  NamedType: true,
  ArrayType: true,
  Wildcard: true,
  UnionType: true,
  IntersectionType: true,
};

const EXPRESSIONS = new Set(
  `Literal Identifier MemberSelect MethodInvocation NewClass NewArray LambdaExpression MemberReference TypeCast
  InstanceOf Binary Assignment CompoundAssignment Unary ConditionalExpression SwitchExpression Annotation Parenthesized
  ArrayAccess ClassLiteral`.split(/\s+/),
);

export function isType(node: Node): node is TypeNode {
  return node.kind in TYPES;
}

export function isExpression(node: Node): node is Expression {
  return EXPRESSIONS.has(node.kind);
}

export type FunctionNode = LambdaNode | MemberReferenceNode;

export function isFunction(node: Node): node is FunctionNode {
  return node.kind === "LambdaExpression" || node.kind === "MemberReference";
}

export function isNullLiteral(node: Node): boolean {
  return node.kind === "Literal" && node.text === "null";
}

export function isIncrement(node: Node): boolean {
  return node.kind === "Unary" && (node.operator === "++" || node.operator === "--");
}

/** JLS 14.8. */
export function isStatementExpression(node: Node): boolean {
  return ["MethodInvocation", "NewClass", "Assignment", "CompoundAssignment"].includes(node.kind) || isIncrement(node);
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === "Parenthesized" ? withoutParentheses(expression.expression) : expression;
}

export function withoutBrackets(type: TypeNode): TypeNode {
  return type.kind === "ArrayType" ? type.element : type;
}

export function isDiamond({ type }: NewClassNode): boolean {
  return type?.segments.at(-1)?.typeArguments?.length === 0;
}

/** The name of the method, if the statement is a call. */
export function calledName(statement: Statement | undefined): string | undefined {
  const call = statement?.kind === "ExpressionStatement" ? statement.expression : undefined;
  return call?.kind === "MethodInvocation" ? call.method.name : undefined;
}

/** `this(...);` or `super(...);`. */
export function isConstructorCall(statement: Statement): boolean {
  const name = calledName(statement);
  return name === "this" || name === "super";
}

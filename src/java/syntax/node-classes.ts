import type { Expression, Node, TypeNode } from "./tree.js";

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

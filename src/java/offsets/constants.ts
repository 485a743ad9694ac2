import { childrenOf, walk } from "../syntax/edges.js";
import { isNullLiteral } from "../syntax/node-kinds.js";
import type { Expression, Node } from "../syntax/tree.js";

/** Tells what javac may have folded (JLS 15.29). Values are not needed: the bytecode shows what was left out. */
export class Constants {
  private readonly constant = new Set<Node>();
  private readonly absorbed = new Set<Node>();
  private readonly decided = new Set<Node>();

  /** `isVariable` is true for the names that are known not to be constants. */
  constructor(roots: readonly Node[], isVariable: (name: string) => boolean) {
    const nodes: Node[] = [];
    for (const root of roots) {
      walk(root, (node) => {
        nodes.push(node);
        return node.kind === "LambdaExpression" || node.kind === "Annotation" ? [] : childrenOf(node);
      });
    }
    for (const node of nodes.toReversed()) {
      if (this.hasConstantParts(node, isVariable)) this.constant.add(node);
      else if (conditionsIn(node).some((part) => this.mayBeDecided(part))) this.decided.add(node);
    }
    for (const node of nodes) for (const part of this.absorbedPartsOf(node)) this.absorbed.add(part);
  }

  /** Whether a constant has no instruction of its own. */
  isAbsorbed(node: Node): boolean {
    return this.absorbed.has(node);
  }

  mayBeConstant(node: Node): boolean {
    return this.constant.has(node);
  }

  /** Whether javac may know the outcome of a condition, as it does for `DEBUG && test()`. */
  mayBeDecided(condition: Node): boolean {
    return this.constant.has(condition) || this.decided.has(condition);
  }

  /** The first part of a folded expression stands for all of it. */
  private absorbedPartsOf(node: Node): readonly Node[] {
    if (this.constant.has(node)) {
      const parts = node.kind === "TypeCast" ? [node.expression] : childrenOf(node);
      return this.absorbed.has(node) ? parts : parts.slice(1);
    }
    if (node.kind === "Binary" && (node.operator === "==" || node.operator === "!=")) {
      return isNullLiteral(node.right) ? [node.right] : [];
    }
    const isLogical = node.kind === "Binary" || node.kind === "Unary";
    const tested = "condition" in node && node.condition ? [node.condition] : isLogical ? conditionsIn(node) : [];
    return tested.filter((part) => this.constant.has(part));
  }

  private hasConstantParts(node: Node, isVariable: (name: string) => boolean): boolean {
    switch (node.kind) {
      case "Literal":
        return node.text !== "null";
      case "Identifier":
      case "MemberSelect":
        return node.name !== "this" && !isVariable(node.name);
      case "TypeCast": {
        const { type } = node;
        const isString = type.kind === "NamedType" && type.segments.at(-1)?.name === "String";
        return (isString || type.kind === "PrimitiveType") && this.constant.has(node.expression);
      }
      case "Unary":
      case "Parenthesized":
      case "Binary":
      case "ConditionalExpression":
        return childrenOf(node).every((child) => this.constant.has(child));
      default:
        return false;
    }
  }
}

function conditionsIn(node: Node): Expression[] {
  switch (node.kind) {
    case "Parenthesized":
      return [node.expression];
    case "Unary":
      return node.operator === "!" ? [node.expression] : [];
    case "Binary":
      return node.operator === "&&" || node.operator === "||" ? [node.left, node.right] : [];
    case "ConditionalExpression":
      return [node.whenTrue, node.whenFalse];
    default:
      return [];
  }
}

import { childrenOf, walk } from "../syntax/edges.js";
import type { Expression, Node } from "../syntax/tree.js";

/** Tells what javac may have folded (JLS 15.29). Values are not needed: the bytecode shows what was left out. */
export class Constants {
  private readonly constant = new Set<Node>();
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
    for (const node of nodes.reverse()) {
      if (this.hasConstantParts(node, isVariable)) this.constant.add(node);
      else if (conditionsIn(node).some((part) => this.mayBeDecided(part))) this.decided.add(node);
    }
  }

  mayBeConstant(node: Node): boolean {
    return this.constant.has(node);
  }

  /** Whether javac may know the outcome of a condition, as it does for `DEBUG && test()`. */
  mayBeDecided(condition: Node): boolean {
    return this.constant.has(condition) || this.decided.has(condition);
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

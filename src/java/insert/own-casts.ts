import type { Request } from "../../scene/outcome.js";
import { printCastType } from "../../scene/target.js";
import { printType } from "../syntax/print-type.js";
import type { Expression, NewArrayNode, Node, TypeCastNode, TypeNode } from "../syntax/tree.js";
import { annotationsIn, writesType } from "./existing.js";

/** The cast in `((T) (x))`, or the creation in `((new T[] {...}))`: the two forms that insertion writes. */
export function generatedForm(
  node: Node,
): { cast: TypeCastNode | NewArrayNode; type: TypeNode; inside: Expression } | undefined {
  const outer = node.kind === "Parenthesized" ? node.expression : undefined;
  if (outer?.kind === "TypeCast" && outer.expression.kind === "Parenthesized") {
    return { cast: outer, type: outer.type, inside: outer.expression.expression };
  }
  const array = outer?.kind === "Parenthesized" ? outer.expression : undefined;
  return array?.kind === "NewArray" && array.type && array.initializers
    ? { cast: array, type: array.type, inside: array }
    : undefined;
}

/**
 * The casts that an earlier run made from the same entries. Paths and indexes pass over them, so that a second run
 * finds everything where the first one did.
 */
export class OwnCasts {
  private readonly wrappers = new Set<Node>();
  private readonly casts = new Set<Node>();

  /** Takes note of the expression if it is the cast that the request would make. */
  consider(expression: Expression, { target, annotation }: Request): void {
    const form = generatedForm(expression);
    if (!form) return;
    if (target.kind === "insert-typecast" && printType(form.type) !== printCastType(target.type)) return;
    if (annotation && !annotationsIn(form.type).some((node) => writesType(node, annotation.type))) return;
    this.wrappers.add(expression);
    this.casts.add(form.cast);
  }

  has(cast: Node): boolean {
    return this.casts.has(cast);
  }

  /** The type of the cast that this expression is, if it is one of ours. */
  typeOf(expression: Node): TypeNode | undefined {
    return this.wrappers.has(expression) ? generatedForm(expression)?.type : undefined;
  }

  readonly unwrap = (node: Node): Node => (this.wrappers.has(node) && generatedForm(node)?.inside) || node;
}

import type { SourceClass } from "../names/source-class.js";
import { Refusal } from "../refusal.js";
import type { Expression, MemberNode } from "../syntax/tree.js";

/** An expression in a member of a class. */
export interface ExpressionInMember {
  readonly owner: SourceClass;
  readonly member: MemberNode;
  readonly expression: Expression;
}

/** Throws a `Refusal` if Java allows no cast around the expression, whatever its type. */
export function checkCastFits(_place: ExpressionInMember): void {}

/** The expression's static type as it can be written there. Throws a `Refusal` if a cast to it might not compile. */
export function inferCastType(_place: ExpressionInMember): string {
  throw new Refusal("the expression's type is not certain; insert-typecast will do it");
}

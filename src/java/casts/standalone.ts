// In a cast an expression has no target (JLS 15.16), so a poly expression must do without one.

import type { SourceClass } from "../names/source-class.js";
import { isFunction } from "../syntax/node-kinds.js";
import type { Expression } from "../syntax/tree.js";
import { flexibleBranchesOf, isPrimitiveOrBox } from "../types/branches.js";
import type { Call } from "../types/callable-methods.js";
import { isCompatible, promoted } from "../types/conversions.js";
import { typeOf } from "../types/expression-type.js";
import { choiceOf, fixedResultOf, resultOf, standaloneResultOf } from "../types/invocations.js";
import { memoize } from "../types/memoize.js";
import { isIdentical } from "../types/subtyping.js";
import { targetOf } from "../types/target-types.js";
import { isObject, mentions, OBJECT, type Type } from "../types/type.js";
import { projectUpward } from "../types/type-bounds.js";
import { ifCertain, Uncertain } from "../types/uncertain.js";

const NEEDS_TARGET = "its type depends on its target, which a cast would hide";

/** Throws `Uncertain` unless the expression means the same without its target. */
export function checkStandsAlone(node: Expression, owner: SourceClass): void {
  if ((node.kind === "MethodInvocation" || node.kind === "NewClass") && hasFreeResult(node, owner)) return;
  const kinds = valueKindsOf(node, owner);
  const target = targetOf(node, owner);
  if (target && flexibleBranchesOf(node, owner) && !convertsAlike(kinds, target, owner)) {
    throw new Uncertain(NEEDS_TARGET);
  }
}

/** As in `<T> T lookUp(String key)`, which gives an `Object` that can be cast to anything. */
function hasFreeResult(call: Call, owner: SourceClass): boolean {
  const { result, parameters } = choiceOf(call, owner).method;
  return result.kind === "variable" && isObject(result.upper()) && !parameters.some((each) => mentions(each, [result]));
}

/** The different primitives and boxes that the branches give, with `Object` for all other references. */
const valueKindsOf: (node: Expression, owner: SourceClass) => readonly Type[] = memoize((node, owner) => {
  const branches = flexibleBranchesOf(node, owner);
  if (branches) {
    const kinds: Type[] = [];
    for (const kind of branches.flatMap((each) => valueKindsOf(each, owner))) {
      if (!kinds.some((known) => isIdentical(known, kind))) kinds.push(kind);
    }
    return kinds;
  }
  if (isFunction(node)) throw new Uncertain(NEEDS_TARGET);
  if ((node.kind === "MethodInvocation" || node.kind === "NewClass") && !fixedResultOf(node, owner)) {
    const inPlace = projectUpward(resultOf(node, owner));
    const alone = ifCertain(() => standaloneResultOf(node, owner));
    if (!alone || !isIdentical(projectUpward(alone), inPlace)) throw new Uncertain(NEEDS_TARGET);
  }
  const type = projectUpward(typeOf(node, owner));
  return [isPrimitiveOrBox(type) ? type : OBJECT];
});

/** With a target each branch is converted to it. Without one they are first promoted to a common type. */
function convertsAlike(kinds: readonly Type[], target: Type, owner: SourceClass): boolean {
  const values = kinds.filter(isPrimitiveOrBox);
  if (target.kind !== "primitive") {
    return values.length <= 1 && values.every((each) => isCompatible(each, target, owner.unit.finder));
  }
  return (
    values.length === kinds.length &&
    (kinds.length === 1 || (target.name !== "boolean" && isIdentical(promoted(...kinds), target)))
  );
}

import type { Behaviour, Model } from "../objects/model.js";
import { canBeOverridden } from "../program/dispatch.js";
import type { MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { step } from "../solver/step.js";
import { INDEPENDENT, NO_PARTS, ON_HEAP, reading, varying } from "./dependence.js";
import type { NewObjects } from "./new-objects.js";
import type { Objects, Path } from "./objects.js";
import {
  ANY_OBJECTS,
  BACKING,
  ELEMENTS,
  EVERY_PART,
  mayBeNew,
  NO_OBJECTS,
  OLD_OBJECTS,
  operandPath,
} from "./objects.js";
import type { Store, Summary } from "./summary.js";
import { NOTHING } from "./summary.js";

/** The summary of a method of the model, without its callbacks. */
export function modelledSummary(method: MethodNode, behaviour: Behaviour, model: Model, made: NewObjects): Summary {
  const { changed, stored, copied, returns, varies } = behaviour;
  const elementsOf = (operand: number): Objects => [operandPath(operand).child(ELEMENTS)];
  const result = resultOf(method, behaviour, made);
  const target = changed === undefined ? result[0] : operandPath(changed);
  const stores: Store[] = [];
  if (target && (target.kind === "made" || changed !== undefined)) {
    const kept = stored.filter((index) => index !== changed && isReference(method.operands[index]?.descriptor ?? ""));
    const sources = returns === "copy" || returns === "iterator" ? [0] : copied;
    for (const objects of [...kept.map((index) => [operandPath(index)]), ...sources.map(elementsOf)])
      stores.push({ into: target, part: ELEMENTS, objects });
    if (target === made.clone) stores.push({ into: target, part: EVERY_PART, objects: OLD_OBJECTS });
  }
  const written = changed === undefined ? [] : [operandPath(changed)];
  if (changed === 0 && canBeOverridden(method) && method.owner.name.startsWith("java.util."))
    written.push(operandPath(0).child(BACKING) as Path);
  const reason = step(method, undefined, "changes {}, by the model of the JDK", method.operands[changed ?? 0]);
  const readsHeap = method.operands.some(({ descriptor }) => descriptor.startsWith("[")) || !isTimeless(method, model);
  const dependence = varies
    ? varying(step(method, undefined, "may give another result each time, by the model of the JDK"))
    : !readsHeap
      ? INDEPENDENT
      : model.kindOf(method.owner) === "Thrown" || result[0] === made.clone
        ? ON_HEAP
        : reading(ELEMENTS);
  return {
    ...NOTHING,
    writes: written.map((to) => ({ to, reason })),
    stores,
    changes: changed === undefined ? NO_PARTS : [ELEMENTS],
    result,
    newResult: mayBeNew(result)
      ? step(method, undefined, "may return a new object, by the model of the JDK")
      : undefined,
    resultDependence: returns === "first" ? INDEPENDENT : dependence,
    dependence,
  };
}

function isTimeless({ owner, name }: MethodNode, model: Model): boolean {
  return model.kindOf(owner) === "Immutable" || name === "getClass" || /^java\.lang\.(Enum|Class)$/.test(owner.name);
}

function resultOf(method: MethodNode, { returns }: Behaviour, made: NewObjects): Objects {
  switch (returns) {
    case undefined:
      return NO_OBJECTS;
    case "receiver":
    case "first":
      return [operandPath(0)];
    case "element":
      return [operandPath(0).child(ELEMENTS)];
    case "shared":
      return OLD_OBJECTS;
    case "computed":
      return ANY_OBJECTS;
    case "iterator":
      return [made.of(method.result)];
    case "copy":
      return [method.result.startsWith("[") ? made.of(method.result) : made.clone];
    case "new":
      return [made.of(method.result.startsWith("[") ? method.result : "[Ljava/lang/Object;")];
  }
}

import type { Implementation } from "../program/dispatch.js";
import { operandOfCall } from "../program/dispatch.js";
import { isReference } from "../program/nodes.js";
import { step } from "../solver/step.js";
import type { Made, ObjectName, Objects } from "./objects.js";
import { ANY_OBJECTS, NO_OBJECTS, OLD, operandPath, union } from "./objects.js";
import type { Summary, Write } from "./summary.js";
import { trimmed } from "./summary.js";

/**
 * Puts the summary of a lambda or a referenced method in terms of the call of the function. What it captured is older
 * than that call. `instance` is what a constructor fills.
 */
export function throughFunction(summary: Summary, implementation: Implementation, instance: Made): Summary {
  const { method } = implementation;
  const rename = (name: ObjectName): ObjectName => {
    if (name.kind !== "path") return name;
    if (method.isConstructor && name === operandPath(0)) return instance;
    const operand = operandOfCall(implementation, name.operand);
    if (operand === undefined) return OLD;
    return name.parts.reduce<ObjectName>(
      (path, part) => (path.kind === "path" ? path.child(part) : path),
      operandPath(operand),
    );
  };
  const renameAll = (objects: Objects) => objects.reduce((all, name) => union(all, [rename(name)]), NO_OBJECTS);
  const writes = summary.writes.map(({ to, reason }) => ({ to: rename(to), reason }));
  const isBoxed = method.result !== "V" && !isReference(method.result);
  const isNew = isBoxed || method.isConstructor;
  return trimmed({
    ...summary,
    effect: summary.effect ?? writes.find(({ to }) => to === OLD)?.reason,
    writes: writes.filter((write): write is Write => write.to.kind === "path"),
    stores: summary.stores.map(({ into, part, objects }) => ({
      into: rename(into),
      part,
      objects: renameAll(objects),
    })),
    result: isBoxed ? ANY_OBJECTS : isNew ? [instance] : renameAll(summary.result),
    newResult: isNew ? step(method, undefined, "gives a new or a boxed object") : summary.newResult,
    resultDependence: method.isConstructor ? summary.dependence : summary.resultDependence,
  });
}

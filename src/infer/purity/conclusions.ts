import { Access } from "../../classfile/structure/access.js";
import type { Conclusion } from "../inference.js";
import type { MethodNode } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Property } from "./stated.js";
import { DETERMINISTIC, PURE, SIDE_EFFECT_FREE } from "./stated.js";
import type { Summaries } from "./summaries.js";
import type { Summary } from "./summary.js";
import { sideEffectOf, variationOf } from "./summary.js";

export const BREACHES: Record<Property, (summary: Summary, method: MethodNode) => Step | undefined> = {
  [SIDE_EFFECT_FREE]: sideEffectOf,
  [DETERMINISTIC]: variationOf,
};

export const PROPERTIES = [SIDE_EFFECT_FREE, DETERMINISTIC] as const;

export function conclusionsAbout(method: MethodNode, summaries: Summaries): Conclusion[] {
  const isStated = (property: Property) => summaries.stated.binding(method, property)[0]?.member === method;
  const added = PROPERTIES.filter((property) => holds(property, method, summaries) && !isStated(property));
  const [first] = added;
  if (!first) return [];
  return [
    {
      place: method,
      qualifier: added.length > 1 ? PURE : first,
      get reason() {
        return reasonFor(added, method, summaries);
      },
    },
  ];
}

function holds(property: Property, method: MethodNode, summaries: Summaries): boolean {
  const { program, stated } = summaries;
  // Without a result, there is nothing to be the same.
  if (property === DETERMINISTIC && method.result === "V") return false;
  const callee = program.dispatch.calleeOf(method);
  if (method.is(Access.ABSTRACT) && callee.implementations.length === 0) {
    return (
      stated.binding(method, property).length > 0 ||
      program.above(method).some((each) => each.owner.isInput && isProven(property, each, summaries))
    );
  }
  return isProven(property, method, summaries);
}

function isProven(property: Property, method: MethodNode, summaries: Summaries): boolean {
  const summary = summaries.found(summaries.program.dispatch.calleeOf(method));
  return !summary.doubt && !BREACHES[property](summary, method);
}

/** Says what holds, and then why no more does. */
function reasonFor(properties: readonly Property[], method: MethodNode, summaries: Summaries): Step {
  const { implementations } = summaries.program.dispatch.calleeOf(method);
  if (implementations.length === 0) return step(method, undefined, "overrides a method that has this mark");
  const summary = summaries.found(summaries.program.dispatch.calleeOf(method));
  const breach = sideEffectOf(summary, method) ?? variationOf(summary, method);
  const claims = properties.map((each) =>
    each === SIDE_EFFECT_FREE
      ? "changes nothing that existed before the call"
      : "gives the same result for the same arguments and heap",
  );
  const scope = implementations.some((each) => each.method !== method)
    ? ", in every implementation that can be seen"
    : "";
  return step(
    method,
    undefined,
    `${claims.join(", and ")}${scope}${breach ? ", but is not pure" : ""}`,
    undefined,
    breach,
  );
}

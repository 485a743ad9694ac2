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
  const added = propertiesOf(method, summaries).filter((property) => !isStated(property, method, summaries));
  const first = added[0];
  if (!first) return [];
  return [{ place: method, qualifier: added.length > 1 ? PURE : first, reason: reasonFor(added, method, summaries) }];
}

export function obstaclesIn(method: MethodNode, summaries: Summaries): Conclusion[] {
  const summary = summaries.found(summaries.program.dispatch.calleeOf(method));
  const held = propertiesOf(method, summaries);
  return meaningfulFor(method)
    .filter((property) => !held.includes(property) && !isStated(property, method, summaries))
    .map((qualifier) => ({ place: method, qualifier, reason: BREACHES[qualifier](summary, method) ?? summary.doubt }));
}

/** Without a result, there is nothing to be the same. */
function meaningfulFor(method: MethodNode): readonly Property[] {
  return method.result === "V" ? [SIDE_EFFECT_FREE] : PROPERTIES;
}

function isStated(property: Property, method: MethodNode, { stated }: Summaries): boolean {
  return stated.binding(method, property)[0]?.member === method;
}

function propertiesOf(method: MethodNode, summaries: Summaries): Property[] {
  const { program, stated } = summaries;
  if (!method.is(Access.ABSTRACT) || program.dispatch.calleeOf(method).implementations.length > 0)
    return provenFor(method, summaries);
  const inherited = program.above(method).flatMap((each) => (each.owner.isInput ? provenFor(each, summaries) : []));
  return meaningfulFor(method).filter((each) => inherited.includes(each) || stated.binding(method, each).length > 0);
}

function provenFor(method: MethodNode, summaries: Summaries): Property[] {
  const summary = summaries.found(summaries.program.dispatch.calleeOf(method));
  return summary.doubt ? [] : meaningfulFor(method).filter((property) => !BREACHES[property](summary, method));
}

const CLAIMS: Record<Property, string> = {
  [SIDE_EFFECT_FREE]: "changes nothing that existed before the call",
  [DETERMINISTIC]: "gives the same result for the same arguments and heap",
};

function reasonFor(properties: readonly Property[], method: MethodNode, { program }: Summaries): Step {
  const { implementations } = program.dispatch.calleeOf(method);
  if (implementations.length === 0) return step(method, undefined, "overrides a method that has this mark");
  const scope = implementations.some((each) => each.method !== method)
    ? ", in every implementation that can be seen"
    : "";
  return step(method, undefined, properties.map((each) => CLAIMS[each]).join(", and ") + scope);
}

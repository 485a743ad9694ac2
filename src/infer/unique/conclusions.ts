import { Access } from "../../classfile/structure/access.js";
import type { Conclusion } from "../inference.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Leaks } from "./leaks.js";
import type { Sources } from "./sources.js";
import { aliasOf } from "./sources.js";
import { LEAKED_TO_RESULT, NON_LEAKED, UNIQUE } from "./stated.js";

type Verdict = Omit<Conclusion, "place">;

/** The receiver and the parameters that hold references and can carry a mark. */
export function markableOperandsOf(method: MethodNode): Operand[] {
  const hasReceiver = !method.isStatic && !method.isConstructor;
  return method.operands.filter(
    ({ descriptor, declaredIndex, index }) =>
      isReference(descriptor) && (declaredIndex !== undefined || (index === 0 && hasReceiver)),
  );
}

/** The places of a method that may get a mark and have none. A parameter may be both `@Unique` and `@NonLeaked`. */
function openPlacesOf(method: MethodNode, { stated }: Leaks): (MethodNode | Operand)[] {
  const hasResult = (method.isConstructor || isReference(method.result)) && stated.own(method).length === 0;
  const operands = markableOperandsOf(method).filter((operand) =>
    stated.own(operand).every(({ annotation }) => annotation.type === UNIQUE),
  );
  return hasResult ? [method, ...operands] : operands;
}

export function conclusionsAbout(method: MethodNode, leaks: Leaks, sources: Sources): Conclusion[] {
  const { program, stated } = leaks;
  const callee = program.dispatch.calleeOf(method);
  const verdictOf = (place: MethodNode | Operand) =>
    "method" in place ? ofOperand(place, leaks) : ofResult(place, leaks, sources);
  const inherited = (place: MethodNode | Operand): Verdict | undefined => {
    const onlyThrows = place === method && !method.isConstructor && !obstacleAt(place, leaks, sources);
    if (!onlyThrows && !(method.is(Access.ABSTRACT) && callee.implementations.length === 0)) return undefined;
    // With nothing to say for itself, a method has what it overrides.
    for (const above of program.above(place)) {
      const other = "method" in above ? above.method : above;
      const verdict = other.owner.isInput ? verdictOf(above) : undefined;
      if (verdict) return { ...verdict, reason: step(method, undefined, "overrides {}", other, verdict.reason) };
    }
    return undefined;
  };
  const conclusions: Conclusion[] = [];
  for (const place of openPlacesOf(method, leaks)) {
    const verdict = verdictOf(place) ?? inherited(place);
    const contradicts = verdict?.qualifier === LEAKED_TO_RESULT && stated.binding(place, NON_LEAKED).length > 0;
    if (verdict && !contradicts) conclusions.push({ place, qualifier: verdict.qualifier, reason: verdict.reason });
  }
  return conclusions;
}

export function obstaclesIn(method: MethodNode, leaks: Leaks, sources: Sources): Conclusion[] {
  const marked = new Set(conclusionsAbout(method, leaks, sources).map(({ place }) => place));
  return openPlacesOf(method, leaks).flatMap((place) => {
    const reason = !marked.has(place) && obstacleAt(place, leaks, sources);
    return reason ? { place, qualifier: place === method ? UNIQUE : NON_LEAKED, reason } : [];
  });
}

/** Why the place can have no mark at all. */
function obstacleAt(place: MethodNode | Operand, leaks: Leaks, sources: Sources): Step | undefined {
  const method = "method" in place ? place.method : place;
  const callee = leaks.program.dispatch.calleeOf(method);
  if (place === method && !method.isConstructor)
    return aliasOf(sources.found(callee), method) ?? sources.found(callee).doubt;
  const { leak, doubt } = leaks.found(callee, "method" in place ? place.index : 0);
  return leak ?? doubt;
}

function ofOperand(operand: Operand, leaks: Leaks): Verdict | undefined {
  const { method, index } = operand;
  const { leak, doubt, returned } = leaks.found(leaks.program.dispatch.calleeOf(method), index);
  if (leak || doubt) return undefined;
  return returned
    ? {
        qualifier: LEAKED_TO_RESULT,
        reason: step(method, undefined, "lets {} out only as its result", operand, returned),
      }
    : { qualifier: NON_LEAKED, reason: step(method, undefined, "neither keeps nor returns {}", operand) };
}

function ofResult(method: MethodNode, leaks: Leaks, sources: Sources): Verdict | undefined {
  if (obstacleAt(method, leaks, sources)) return undefined;
  const reason = method.isConstructor
    ? step(method, undefined, "lets no reference to its object out")
    : sources.found(leaks.program.dispatch.calleeOf(method)).made;
  return reason && { qualifier: UNIQUE, reason };
}

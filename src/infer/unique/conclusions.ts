import { Access } from "../../classfile/structure/access.js";
import type { Conclusion } from "../inference.js";
import type { Callee } from "../program/dispatch.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Leaks } from "./leaks.js";
import type { Sources } from "./sources.js";
import { aliasOf } from "./sources.js";
import { LEAKED_TO_RESULT, NON_LEAKED, UNIQUE } from "./stated.js";

type Markable = MethodNode | Operand;

/** The mark that a place gets and why, or why it gets none. */
interface Verdict {
  readonly qualifier: string | undefined;
  readonly reason: Step;
}

/** The receiver and the parameters that hold references and can carry a mark. */
export function markableOperandsOf(method: MethodNode): Operand[] {
  const hasReceiver = !method.isStatic && !method.isConstructor;
  return method.operands.filter(
    ({ descriptor, declaredIndex, index }) =>
      isReference(descriptor) && (declaredIndex !== undefined || (index === 0 && hasReceiver)),
  );
}

/** Whether the place has no mark yet. A parameter may be both `@Unique` and `@NonLeaked`. */
function isOpen(place: Markable, { stated }: Leaks): boolean {
  const own = stated.own(place);
  return own.length === 0 || ("method" in place && own.every(({ annotation }) => annotation.type === UNIQUE));
}

function markablePlacesOf(method: MethodNode): Markable[] {
  const operands = markableOperandsOf(method);
  return method.isConstructor || isReference(method.result) ? [method, ...operands] : operands;
}

export function conclusionsAbout(method: MethodNode, leaks: Leaks, sources: Sources): Conclusion[] {
  const callee = leaks.program.dispatch.calleeOf(method);
  const isUnimplemented = method.is(Access.ABSTRACT) && callee.implementations.length === 0;
  const conclusions: Conclusion[] = [];
  for (const place of markablePlacesOf(method)) {
    let verdict = verdictOn(place, callee, leaks, sources);
    if (!verdict || (isUnimplemented && !verdict.qualifier)) verdict = inherited(place, leaks, sources);
    if (!verdict?.qualifier || !isOpen(place, leaks)) continue;
    const contradicts = verdict.qualifier === LEAKED_TO_RESULT && leaks.stated.binding(place, NON_LEAKED).length > 0;
    if (!contradicts) conclusions.push({ place, qualifier: verdict.qualifier, reason: verdict.reason });
  }
  return conclusions;
}

export function obstaclesIn(method: MethodNode, leaks: Leaks, sources: Sources): Conclusion[] {
  const marked = new Set(conclusionsAbout(method, leaks, sources).map(({ place }) => place));
  const callee = leaks.program.dispatch.calleeOf(method);
  return markablePlacesOf(method).flatMap((place) => {
    const verdict = isOpen(place, leaks) && !marked.has(place) && verdictOn(place, callee, leaks, sources);
    const qualifier = place === method ? UNIQUE : NON_LEAKED;
    return verdict && !verdict.qualifier ? { place, qualifier, reason: verdict.reason } : [];
  });
}

/** With nothing to say for itself, a method has what it overrides. */
function inherited(place: Markable, leaks: Leaks, sources: Sources): Verdict | undefined {
  const { program } = leaks;
  for (const above of program.above(place)) {
    const other = methodAt(above);
    const verdict = other.owner.isInput
      ? verdictOn(above, program.dispatch.calleeOf(other), leaks, sources)
      : undefined;
    if (verdict?.qualifier)
      return { ...verdict, reason: step(methodAt(place), undefined, "overrides {}", other, verdict.reason) };
  }
  return undefined;
}

/** There is none on the result of a method that only throws. */
function verdictOn(place: Markable, callee: Callee, leaks: Leaks, sources: Sources): Verdict | undefined {
  const method = methodAt(place);
  if (place === method && !method.isConstructor) {
    const source = sources.found(callee);
    const obstacle = aliasOf(source, method) ?? source.doubt;
    return obstacle ? refusal(obstacle) : source.made && { qualifier: UNIQUE, reason: source.made };
  }
  const { leak, doubt, returned } = leaks.found(callee, "method" in place ? place.index : 0);
  const obstacle = leak ?? doubt;
  if (obstacle) return refusal(obstacle);
  if (!("method" in place))
    return { qualifier: UNIQUE, reason: step(method, undefined, "lets no reference to its object out") };
  return returned
    ? {
        qualifier: LEAKED_TO_RESULT,
        reason: step(method, undefined, "lets {} out only as its result", place, returned),
      }
    : { qualifier: NON_LEAKED, reason: step(method, undefined, "neither keeps nor returns {}", place) };
}

function refusal(reason: Step): Verdict {
  return { qualifier: undefined, reason };
}

function methodAt(place: Markable): MethodNode {
  return "method" in place ? place.method : place;
}

import { Access } from "../../classfile/structure/access.js";
import type { Conclusion } from "../inference.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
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

export function conclusionsAbout(method: MethodNode, leaks: Leaks, sources: Sources): Conclusion[] {
  const { program, stated } = leaks;
  const { implementations } = program.dispatch.calleeOf(method);
  const places = [
    ...(method.isConstructor || isReference(method.result) ? [method] : []),
    ...markableOperandsOf(method),
  ];
  return places.flatMap((place) => {
    const isOperand = "method" in place;
    // A parameter may be both `@Unique` and `@NonLeaked`.
    if (stated.own(place).some(({ annotation }) => !isOperand || annotation.type !== UNIQUE)) return [];
    const verdictOf = (each: MethodNode | Operand) =>
      "method" in each ? ofOperand(each, leaks) : ofResult(each, leaks, sources);
    const inherited = () => {
      for (const above of program.above(place)) {
        const other = "method" in above ? above.method : above;
        const verdict = other.owner.isInput ? verdictOf(above) : undefined;
        if (verdict) return { ...verdict, reason: step(method, undefined, "overrides {}", other, verdict.reason) };
      }
      return undefined;
    };
    // A method without code, or one that only throws, has what it overrides.
    const isSilent =
      (method.is(Access.ABSTRACT) && implementations.length === 0) ||
      (!isOperand && !method.isConstructor && !aliasOf(sources.found(program.dispatch.calleeOf(method)), method));
    const verdict = verdictOf(place) ?? (isSilent ? inherited() : undefined);
    const contradicts = verdict?.qualifier === LEAKED_TO_RESULT && stated.binding(place, NON_LEAKED).length > 0;
    return verdict && !contradicts ? { place, ...verdict } : [];
  });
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
  const callee = leaks.program.dispatch.calleeOf(method);
  if (method.isConstructor) {
    const { leak, doubt } = leaks.found(callee, 0);
    return leak || doubt
      ? undefined
      : { qualifier: UNIQUE, reason: step(method, undefined, "lets no reference to its object out") };
  }
  const source = sources.found(callee);
  return source.made && !source.doubt && !aliasOf(source, method)
    ? { qualifier: UNIQUE, reason: source.made }
    : undefined;
}

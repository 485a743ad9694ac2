import { Access } from "../../classfile/structure/access.js";
import { innermostName } from "../../scene/descriptor.js";
import type { Finding } from "../inference.js";
import type { MethodNode } from "../program/nodes.js";
import type { Statement } from "../program/statements.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { BREACHES, PROPERTIES } from "./conclusions.js";
import { SIDE_EFFECT_FREE } from "./stated.js";
import type { Summaries } from "./summaries.js";
import type { Summary } from "./summary.js";

/** Where a method, or a function that it makes, breaks the purity that is stated for it or for what it implements. */
export function findingsIn(
  method: MethodNode,
  summaries: Summaries,
  isChecked: (statement: Statement) => boolean,
): Finding[] {
  const { program, stated, calls } = summaries;
  const { dispatch, bodies } = program;
  const findings: Finding[] = [];
  const check = (
    promiser: MethodNode,
    subject: string | undefined,
    summary: () => Summary,
    link = (cause: Step) => cause,
  ) => {
    for (const property of PROPERTIES) {
      const statement = stated.binding(promiser, property).find(isChecked);
      const breach = statement && BREACHES[property](summary(), promiser);
      if (!breach) continue;
      const { member, annotation } = statement;
      const who = subject ?? (member === method ? "it" : `its override ${method.label}`);
      const problem =
        property === SIDE_EFFECT_FREE ? "may have a side effect" : "may give different results for the same arguments";
      findings.push({
        step: link(breach),
        message: `${member.label} is stated to be @${innermostName(annotation.type)}, but ${who} ${problem}`,
        statement,
      });
      return;
    }
  };
  if (method.is(Access.BRIDGE)) return [];
  if (bodies.graphOf(method)) check(method, undefined, () => summaries.found(dispatch.calleeOf(method, false)));
  for (const each of calls.inheritedImplementationsOf(method)) {
    const link = (cause: Step) => step(method, undefined, "is implemented by {}", each, cause);
    check(method, `its implementation ${each.label}`, () => summaries.unstated(dispatch.calleeOf(each, false)), link);
  }
  for (const { at, implemented, callee, implementation } of calls.functionsIn(method)) {
    const link = (cause: Step) => step(method, at, "makes a function of {}", callee.method, cause);
    check(
      implemented,
      `a function of ${method.label}`,
      () => summaries.ofFunction(summaries.ofCall(callee), implementation),
      link,
    );
  }
  return findings;
}

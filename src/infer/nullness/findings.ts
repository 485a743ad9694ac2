import type { Finding } from "../inference.js";
import { describePlace } from "../inference.js";
import type { MemberNode, MethodNode, Place } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Statement } from "../program/statements.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { isWritten } from "../to-scene.js";
import { isCheckingHelper } from "./checking-helper.js";
import { referencePlacesOf } from "./conclusions.js";
import type { Facts } from "./facts.js";
import type { Claim } from "./stated.js";
import type { Value } from "./value.js";
import { NULLABLE } from "./value.js";

/** Where the code of a member contradicts a nullness annotation: its own, or that of a method which it calls. */
export function findingsIn(member: MemberNode, facts: Facts, isChecked: (statement: Statement) => boolean): Finding[] {
  const { stated, program } = facts;
  const findings: Finding[] = [];
  const report = (place: Place, claim: Claim, problem: string, reason: Step | undefined) => {
    const message = `${describePlace(place)} is stated to be ${claim.isNullable ? "nullable" : "non-null"}, but ${problem}`;
    if (reason) findings.push({ step: reason, message, statement: claim.statement });
  };
  for (const place of isWritten(member) ? referencePlacesOf(member) : []) {
    const claim = stated.own(place);
    if (!claim || !isChecked(claim.statement)) continue;
    if ("method" in place) {
      const isBroken = claim.isNullable && !isCheckingHelper(program, facts.outcomes, place);
      const callee = program.dispatch.calleeOf(place.method);
      if (isBroken)
        report(place, claim, "null makes the method throw", facts.outcomes.failureOfCall(callee, place.index));
    } else if (!claim.isNullable) {
      report(
        place,
        claim,
        "it can be null",
        place.kind === "field" ? evidenceIn(facts.storedIn(place)) : nullResultOf(place, facts),
      );
    }
  }
  for (const [operand, reason] of (member.kind === "method" && facts.summaryOf(member)?.nulls) || []) {
    const claim = stated.of(operand);
    // If the method throws for null, the annotation is true, whatever a caller does.
    const isFalse =
      claim?.isNullable === false && isChecked(claim.statement) && !facts.outcomes.isRejectedByCode(operand);
    if (isFalse) report(operand, claim, "null is passed", reason);
  }
  return findings;
}

function evidenceIn({ level, step: reason }: Value): Step | undefined {
  return level === NULLABLE ? reason : undefined;
}

function nullResultOf(method: MethodNode, facts: Facts): Step | undefined {
  for (const { method: each } of facts.program.dispatch.calleeOf(method).implementations) {
    if (!isReference(each.result)) continue;
    const own = evidenceIn(facts.resolve(facts.foundResultOf(facts.program.dispatch.calleeOf(each, false)), each));
    if (own) return each === method ? own : step(method, undefined, "is implemented by {}", each, own);
  }
  return undefined;
}

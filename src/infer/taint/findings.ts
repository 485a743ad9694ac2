import { Access } from "../../classfile/structure/access.js";
import type { Finding } from "../inference.js";
import { describePlace } from "../inference.js";
import type { MemberNode } from "../program/nodes.js";
import { memberAt } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import type { Facts } from "./facts.js";
import type { Network, Outlet } from "./network.js";
import { ownPart } from "./summary.js";

/** Each way that ends at an untainted place in the member's code. A sink counts wherever it is stated. */
export function findingsIn(member: MemberNode, facts: Facts): Finding[] {
  if (member.kind === "field" || member.is(Access.BRIDGE) || !facts.isReached(member)) return [];
  const network = facts.networkOf(member);
  const ends = new Set<string>();
  return (network?.outlets ?? []).flatMap((outlet) => {
    const findings = findingsAt(outlet, network as Network, facts);
    // A sink's overrides are sinks too, but one call is one finding.
    const end = `${outlet.at.index} ${outlet.from}`;
    if (findings.length === 0 || ends.has(end)) return [];
    ends.add(end);
    return findings;
  });
}

function findingsAt(outlet: Outlet, network: Network, facts: Facts): Finding[] {
  const { place } = outlet;
  const taint = network.taintOf(outlet.from);
  if (taint.ways.length === 0) return [];
  const mark = facts.stated.of(place);
  const isResult = !("method" in place) && place.kind === "method";
  const isSink = mark?.kind === "untainted" || (isResult && mark?.kind === "poly");
  // No way is followed into the classpath. Its code is only read for the sinks that it leads to.
  const onwards = isSink || isResult || memberAt(place).owner.isInput ? undefined : facts.demandOn(place);
  if (!isSink && !onwards) return [];
  const problem = onwards
    ? `must be untainted, since it goes on to ${sinkAtEndOf(onwards)}`
    : `is stated to be ${mark?.kind === "poly" ? "as its arguments are" : "untainted"}`;
  // A sanitiser is trusted with what it is given.
  const { ways } = isResult ? ownPart(taint) : taint;
  const distinct = ways.filter((way) => way === ways.find((it) => it.source === way.source && it.entry === way.entry));
  return distinct.map((way) => ({
    step: network.stepOf(outlet, way.step),
    message: `${describePlace(place)} ${problem}, but a tainted value reaches it`,
    statement: isSink && mark.statement.source === "file" ? mark.statement : undefined,
  }));
}

/** The last step of a demand is the mark on the sink. */
function sinkAtEndOf(demand: Step): string {
  let last = demand;
  while (last.cause) last = last.cause;
  return describePlace(last.about ?? last.member);
}

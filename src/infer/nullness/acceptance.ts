import type { FieldNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Outcomes } from "./outcomes.js";
import type { Stated } from "./stated.js";
import type { Trace } from "./supposition.js";
import type { Value } from "./value.js";
import { NULLABLE } from "./value.js";

/** What the rule needs to know of the rest of the program. */
interface Evidence {
  readonly program: Program;
  readonly stated: Stated;
  readonly outcomes: Outcomes;
  acceptanceOf(operand: Operand): Step | undefined;
  passedAs(operand: Operand): Value;
  valueOfField(field: FieldNode): Value;
}

/** The evidence that a parameter is meant to take null. There is none if null makes any of its implementations throw. */
export function findAcceptance(operand: Operand, world: Evidence): Step | undefined {
  const { program, stated, outcomes } = world;
  const { method, index } = operand;
  const claim = stated.of(operand);
  if (claim) return claim.isNullable ? claim.step : undefined;
  if (!method.owner.isInput || !isReference(operand.descriptor)) return undefined;
  const below = program.below(operand);
  if (below.some((each) => stated.own(each)?.isNullable === false)) return undefined;
  if (outcomes.failureOfCall(program.dispatch.calleeOf(method), index)) return undefined;
  const through = (others: readonly Operand[], says: string) => {
    const other = others.find((each) => each.method.owner.isInput && world.acceptanceOf(each));
    return other && step(method, undefined, says, other.method, world.acceptanceOf(other));
  };
  const trace = outcomes.traceOf(operand);
  const direct = trace?.test ?? through(program.above(operand), "overrides {}");
  // Whether a type variable includes null is the caller's choice, so it is not enough that null can pass through.
  if (direct || program.isTypeVariable(operand)) return direct;
  const passed = world.passedAs(operand);
  return (
    (trace && handedOn(operand, trace, world)) ??
    (passed.level === NULLABLE ? passed.step : undefined) ??
    through(below, "is implemented by {}")
  );
}

function handedOn(operand: Operand, { passes, stores }: Trace, world: Evidence): Step | undefined {
  const { method } = operand;
  for (const { at, callee, index } of passes) {
    const other = callee.method.operands[index];
    // That a method for any object takes null, as `equals` does, says nothing of a caller with a narrower type.
    const acceptance = other?.descriptor === operand.descriptor ? world.acceptanceOf(other) : undefined;
    if (acceptance) return step(method, at, "passes it as {}", other, acceptance);
  }
  for (const { at, field } of stores) {
    const value = world.valueOfField(field);
    if (value.level === NULLABLE) return step(method, at, "stores it in {}, which may hold null", field, value.step);
  }
  return undefined;
}

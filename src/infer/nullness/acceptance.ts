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
  acceptanceOfElements(operand: Operand): Step | undefined;
  passedAs(operand: Operand): Value;
  valueOfField(field: FieldNode): Value;
  isCleared(field: FieldNode): boolean;
}

/** The evidence that a parameter is meant to take null. There is none if null makes any of its implementations throw. */
export function findAcceptance(operand: Operand, world: Evidence): Step | undefined {
  const { program, stated, outcomes } = world;
  const { method, index } = operand;
  const claim = stated.of(operand);
  if (claim) return claim.isNullable ? claim.step : undefined;
  if (!isReference(operand.descriptor)) return undefined;
  // Much library code merely tolerates null, so only a constructor counts, by what it hands to its superclass.
  if (!method.owner.isInput)
    return method.isConstructor ? handedOn(operand, outcomes.traceOf(operand), world) : undefined;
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
  // Of a value that is kept, the field tells more than a helper that happens to tolerate null.
  const isKept = trace !== undefined && trace.stores.length > 0;
  return (
    (isKept ? storedAsNullable : handedOn)(operand, trace, world) ??
    (passed.level === NULLABLE ? passed.step : undefined) ??
    through(below, "is implemented by {}")
  );
}

/** The evidence that an array parameter is meant to hold nulls. */
export function findAcceptanceOfElements(operand: Operand, world: Evidence): Step | undefined {
  const trace = operand.method.owner.isInput ? world.outcomes.traceOf(operand, "holder") : undefined;
  return trace?.failure ? undefined : (trace?.test ?? handedOn(operand, trace, world));
}

function handedOn({ method, descriptor }: Operand, trace: Trace | undefined, world: Evidence): Step | undefined {
  for (const { at, callee, index } of trace?.passes ?? []) {
    const other = callee.method.operands[index];
    const acceptance = other && world.acceptanceOf(other);
    // That any object may be null where it is only compared or printed says nothing of a caller with a narrower type.
    const isWidened = other?.descriptor === OBJECT && descriptor !== OBJECT;
    if (isWidened && (!callee.method.owner.isInput || isOneOfMany(acceptance))) continue;
    if (acceptance) return step(method, at, "passes it as {}", other, acceptance);
  }
  for (const { at, callee, index } of trace?.packs ?? []) {
    const other = callee.method.operands[index];
    const acceptance = other && descriptor.endsWith(OBJECT) ? world.acceptanceOfElements(other) : undefined;
    if (acceptance) return step(method, at, IN_ARRAY, other, acceptance);
  }
  return undefined;
}

const OBJECT = "Ljava/lang/Object;";
const IN_ARRAY = "passes it in {}";

/** Whether the value ends among varargs, as the arguments of a message do. */
function isOneOfMany(reason: Step | undefined): boolean {
  return reason !== undefined && (reason.says === IN_ARRAY || isOneOfMany(reason.cause));
}

function storedAsNullable({ method }: Operand, trace: Trace | undefined, world: Evidence): Step | undefined {
  for (const { at, field } of trace?.stores ?? []) {
    // That a field is cleared later, as on closing, says nothing of what it starts with.
    if (method.isConstructor && world.isCleared(field)) continue;
    const value = world.valueOfField(field);
    if (value.level === NULLABLE) return step(method, at, "stores it in {}, which may hold null", field, value.step);
  }
  return undefined;
}

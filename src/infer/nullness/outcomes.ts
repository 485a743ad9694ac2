import { Access } from "../../classfile/structure/access.js";
import type { Callee } from "../program/dispatch.js";
import { operandIn } from "../program/dispatch.js";
import { NodeMap } from "../program/node-map.js";
import type { Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Table } from "../solver/solver.js";
import { Solver } from "../solver/solver.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Stated } from "./stated.js";
import type { Outcome, Supposed, Trace } from "./supposition.js";
import { joinGuesses, Supposition } from "./supposition.js";

const RETURNS: Outcome = { result: "other" };
const NEVER_RETURNS: Outcome = { result: undefined };

function isBelow(a: Outcome, b: Outcome): boolean {
  return a.result === undefined || (b.result !== undefined && joinGuesses(b.result, a.result) === b.result);
}

function join(a: Outcome, b: Outcome): Outcome {
  if (a.result === undefined || b.result === undefined) return b.result === undefined && (a.result || a.whyNot) ? a : b;
  return { result: joinGuesses(a.result, b.result) };
}

/** What methods do when they are given null, or a constant boolean. It needs no other fact about the program. */
export class Outcomes {
  private readonly solver = new Solver();
  private readonly traces = { subject: new NodeMap<Operand, Trace>(), holder: new NodeMap<Operand, Trace>() };
  private readonly ofBodies = {
    subject: this.bodyTable("subject"),
    holder: this.bodyTable("holder"),
    true: this.bodyTable("true"),
    false: this.bodyTable("false"),
  };
  private readonly ofOverrides = this.solver.table<Operand, Outcome>({
    initial: () => NEVER_RETURNS,
    compute: (operand) => this.joinOverrides(operand),
    isBelow,
    join,
  });

  /** A failure on some path needs the final outcomes, and so has a solver of its own. */
  private readonly failures = new Solver().reasons<Operand, Step>((operand) => this.findFailure(operand));

  constructor(
    private readonly program: Program,
    private readonly stated: Stated,
  ) {}

  /** What a call does when one operand is as supposed. An annotation that demands a value is believed. */
  ofCall = (callee: Callee, index: number, supposed: Supposed): Outcome => {
    const operand = callee.method.operands[index];
    if (!operand) return RETURNS;
    const claim = this.stated.of(operand);
    if (claim && !claim.isNullable) return { result: undefined, whyNot: claim.step };
    return this.ofCode(callee, operand, supposed);
  };

  private ofCode({ isOpen, isExact }: Callee, operand: Operand, supposed: Supposed): Outcome {
    if (isOpen) return RETURNS;
    return isExact ? this.ofBodies[supposed].get(operand) : this.ofOverrides.get(operand);
  }

  /** Why null makes every path throw, in the method and all its overrides, if it does. A mere default is no proof. */
  rejection(operand: Operand): Step | undefined {
    const claim = this.stated.of(operand);
    if (claim?.isExplicit && !claim.isNullable) return claim.step;
    const { result, whyNot } = this.ofCode(this.program.dispatch.calleeOf(operand.method), operand, "subject");
    return result === undefined ? whyNot : undefined;
  }

  isRejectedByCode(operand: Operand): boolean {
    return this.ofCode(this.program.dispatch.calleeOf(operand.method), operand, "subject").result === undefined;
  }

  /** What the method's own code does with null, or with an array that holds one. */
  traceOf(operand: Operand, supposed: "subject" | "holder" = "subject"): Trace | undefined {
    this.ofBodies[supposed].get(operand);
    return this.traces[supposed].get(operand);
  }

  /** A path on which null makes the method's own code throw. */
  failureIn(operand: Operand): Step | undefined {
    return this.failures.get(operand);
  }

  /** A path on which null makes any code throw that a call may run. */
  failureOfCall({ method, implementations }: Callee, index: number): Step | undefined {
    const named = method.operands[index];
    const claim = named && this.stated.of(named);
    if (claim && !claim.isNullable) return claim.step;
    for (const implementation of implementations) {
      const operand = operandIn(implementation, index);
      if (!operand) continue;
      if (operand.index === 0 && !operand.method.isStatic)
        return step(method, undefined, "is implemented by a reference to {}", operand.method);
      const failure = this.failures.get(operand);
      if (failure)
        return operand.method === method
          ? failure
          : step(method, undefined, "is implemented by {}", operand.method, failure);
    }
    return undefined;
  }

  private findFailure(operand: Operand): Step | undefined {
    if (!isReference(operand.descriptor)) return step(operand.method, undefined, "unboxes {}", operand);
    const trace = this.traceOf(operand);
    if (!trace || trace.failure) return trace?.failure;
    for (const { at, callee, index } of trace.passes) {
      const passedAs = callee.method.operands[index];
      // What others promise to take is their concern.
      if (!passedAs || (this.stated.of(passedAs)?.isNullable && !callee.method.is(Access.SYNTHETIC))) continue;
      // Which implementation a generic method has goes with the type argument, and so with whether null is allowed.
      if (!callee.isExact && this.program.isTypeVariable(passedAs)) continue;
      const failure = this.failureOfCall(callee, index);
      if (failure) return step(operand.method, at, "passes it as {}", passedAs, failure);
    }
    return undefined;
  }

  private bodyTable(supposed: Supposed): Table<Operand, Outcome> {
    const compute = (operand: Operand): Outcome => {
      const supposition = new Supposition(this.program, operand, supposed, this.ofCall);
      if (!this.program.bodies.interpret(operand.method, () => supposition)) return RETURNS;
      const { result, failure } = supposition.trace;
      if (supposed === "subject" || supposed === "holder") this.traces[supposed].set(operand, supposition.trace);
      return { result, whyNot: result === undefined ? failure : undefined };
    };
    return this.solver.table({ initial: () => NEVER_RETURNS, compute, isBelow, join });
  }

  private ofImplementation(operand: Operand): Outcome {
    const callee = this.program.dispatch.calleeOf(operand.method, false);
    const isByDefault = operand.method.owner.isInput && this.stated.of(operand)?.isExplicit === false;
    return isByDefault ? this.ofCode(callee, operand, "subject") : this.ofCall(callee, operand.index, "subject");
  }

  private joinOverrides({ method, index }: Operand): Outcome {
    const callee = this.program.dispatch.calleeOf(method);
    // Null is not to blame.
    if (this.program.exits.allThrow(callee)) return RETURNS;
    let outcome = NEVER_RETURNS;
    for (const implementation of callee.implementations) {
      const operand = operandIn(implementation, index);
      if (!operand) return RETURNS;
      const isFatal = (operand.index === 0 && !operand.method.isStatic) || !isReference(operand.descriptor);
      const own = isFatal
        ? { result: undefined, whyNot: step(operand.method, undefined, "needs a value as {}", operand) }
        : this.ofImplementation(operand);
      const whyNot =
        own.whyNot && operand.method !== method
          ? step(method, undefined, "is implemented by {}", operand.method, own.whyNot)
          : own.whyNot;
      outcome = join(outcome, {
        result: implementation.isFunction && own.result ? joinGuesses(own.result, "other") : own.result,
        whyNot,
      });
      if (outcome.result === "maybe") break;
    }
    return outcome;
  }
}

// Interprets a method on the supposition that one operand is null, or true, or false, and follows only the paths that this
// leaves open.

import type { ExceptionHandler } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Block, Edge } from "../../dataflow/block.js";
import type { Frame } from "../../dataflow/frame.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { NEVER } from "../../dataflow/interpreter.js";
import { relationOf } from "../../dataflow/relations.js";
import type { Callee } from "../program/dispatch.js";
import type { FieldNode, MethodNode, Operand } from "../program/nodes.js";
import { dereferences, operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";

/** `subject` is the supposed null, `maybe` a value that is the subject on some paths, and `holder` an array that may hold it. */
export type Guess = "subject" | "maybe" | "holder" | "null" | "not null" | "true" | "false" | "other";
export type Supposed = Extract<Guess, "subject" | "holder" | "true" | "false">;

export function joinGuesses(a: Guess, b: Guess): Guess {
  if (a === b) return a;
  return isTracked(a) || isTracked(b) ? "maybe" : a === "holder" || b === "holder" ? "holder" : "other";
}

/** What a call does under a supposition. */
export interface Outcome {
  /** Missing if it never returns. */
  readonly result: Guess | undefined;
  readonly whyNot?: Step;
}

interface Pass {
  readonly at: Instruction;
  readonly callee: Callee;
  readonly index: number;
}

/** What the open paths of one body do with the subject. */
export interface Trace {
  result: Guess | undefined;
  /** The first step at which the supposition causes an exception. */
  failure?: Step;
  isDereferenced: boolean;
  /** A test for null after which the method goes on. */
  test?: Step;
  readonly passes: Pass[];
  /** Calls that get it in an array, as for varargs. */
  readonly packs: Pass[];
  readonly stores: { readonly at: Instruction; readonly field: FieldNode }[];
}

const CATCH_NULL_POINTERS = ["NullPointerException", "RuntimeException", "Exception", "Throwable"].map(
  (name) => `java.lang.${name}`,
);

export class Supposition implements Interpreter<Guess> {
  readonly trace: Trace = { result: undefined, isDereferenced: false, passes: [], packs: [], stores: [] };
  private readonly method: MethodNode;

  constructor(
    private readonly program: Program,
    private readonly subject: Operand,
    private readonly supposed: Supposed,
    private readonly outcomeOf: (callee: Callee, index: number, supposed: Supposed) => Outcome,
  ) {
    this.method = subject.method;
  }

  join(a: Guess, b: Guess): Guess {
    return joinGuesses(a, b);
  }

  parameter(index: number): Guess {
    return index === this.subject.index ? this.supposed : index === 0 && !this.method.isStatic ? "not null" : "other";
  }

  unknown(): Guess {
    return "other";
  }

  evaluate(instruction: Instruction, frame: Frame<Guess>): Guess | undefined | typeof NEVER {
    if (dereferences(instruction) && isTracked(frame.operand(0))) {
      this.trace.failure ??= step(this.method, instruction, "dereferences {}", this.subject);
      this.trace.isDereferenced = true;
      if (frame.operand(0) === "subject") return NEVER;
    }
    switch (operationOf(instruction)) {
      case "call":
        return this.call(instruction, frame);
      case "dynamic call":
        return this.capture(instruction, frame);
      case "allocate":
        return "not null";
      case "constant":
        return CONSTANTS[instruction.mnemonic] ?? (instruction.constant?.kind === "string" ? "not null" : "other");
      case "instanceof":
        if (frame.operand(0) !== "subject") return "other";
        // Code that takes any object and asks for its type means to take null too.
        if (this.subject.descriptor === "Ljava/lang/Object;") {
          this.trace.test ??= step(
            this.method,
            instruction,
            "tests {} with instanceof, which null fails",
            this.subject,
          );
        }
        return "false";
      case "read element":
        return frame.operand(0) === "holder" ? "maybe" : "other";
      case "write element":
        if (isTracked(frame.operand(2))) frame.refine(frame.slotOf(0), "holder");
        return undefined;
      case "write field":
        if (isTracked(frame.operand(frame.operandCount - 1))) {
          this.trace.stores.push({ at: instruction, field: this.program.fieldAt(instruction) });
        }
        return undefined;
      case "return": {
        const value = frame.operandCount > 0 ? frame.operand(0) : "other";
        this.trace.result = joinGuesses(this.trace.result ?? value, value);
        return undefined;
      }
      default:
        return undefined;
    }
  }

  assume(instruction: Instruction, frame: Frame<Guess>, { to, isTaken }: Edge): boolean {
    const { mnemonic } = instruction;
    const isEqual = relationOf(mnemonic, isTaken) === "eq";
    const value = frame.operand(0);
    if (mnemonic === "ifeq" || mnemonic === "ifne") {
      if (value !== "true" && value !== "false") return true;
      if (isEqual === (value === "false")) this.noteIfFatal(instruction, to, "throws after a test of {}");
      return isEqual === (value === "false");
    }
    const isAgainstNull = mnemonic === "ifnull" || mnemonic === "ifnonnull";
    if (!isAgainstNull && !mnemonic.startsWith("if_a")) return true;
    const other = isAgainstNull ? "null" : frame.operand(1);
    const [tested, slot] = value === "null" && !isAgainstNull ? [other, frame.slotOf(1)] : [value, frame.slotOf(0)];
    if (value !== "null" && other !== "null") return !isEqual || !(isPair(value, other) || isPair(other, value));
    if (!isEqual && tested === "maybe") frame.refine(slot, "not null");
    if (!isEqual) return tested !== "subject" && tested !== "null";
    if (isTracked(tested) && !this.noteIfFatal(instruction, to, "throws if {} is null")) {
      const says =
        this.supposed === "holder" ? "tests the elements of {} for null" : "tests {} for null, and goes on if it is";
      this.trace.test ??= step(this.method, instruction, says, this.subject);
    }
    return tested !== "not null";
  }

  caught(instruction: Instruction, frame: Frame<Guess>, handler: ExceptionHandler | undefined): Guess | typeof NEVER {
    const type = handler?.catchType;
    const isNullPointer = dereferences(instruction) && frame.operand(0) === "subject";
    return isNullPointer && type !== undefined && !CATCH_NULL_POINTERS.includes(type) ? NEVER : "not null";
  }

  private noteIfFatal(instruction: Instruction, next: Block, says: string): boolean {
    const isFatal = !this.program.exits.canReturnFrom(this.method, next);
    if (isFatal) this.trace.failure ??= step(this.method, instruction, says, this.subject);
    return isFatal;
  }

  private call(instruction: Instruction, frame: Frame<Guess>): Guess | typeof NEVER {
    const callee = this.program.calleeAt(instruction);
    const { operands } = callee.method;
    let result: Guess = "other";
    for (let index = callee.method.isStatic ? 0 : 1; index < frame.operandCount; index++) {
      const value = frame.operand(index);
      if (isTracked(value)) this.trace.passes.push({ at: instruction, callee, index });
      if (value === "holder") this.trace.packs.push({ at: instruction, callee, index });
      // A constant matters only to a check, such as one that is given `subject != null`.
      const isChecked = (value === "true" || value === "false") && isCheck(callee, operands[index]);
      if (value !== "subject" && !isChecked) continue;
      const outcome = this.outcomeOf(callee, index, value);
      if (outcome.result === undefined) {
        if (this.program.exits.neverReturns(this.method, callee)) return NEVER;
        const says = isChecked ? `passes ${value} as {}` : "passes it as {}";
        this.trace.failure ??= step(this.method, instruction, says, operands[index], outcome.whyNot);
        return NEVER;
      }
      result = result === "other" || isTracked(outcome.result) ? outcome.result : result;
    }
    return this.program.exits.neverReturns(this.method, callee) ? NEVER : result;
  }

  /** A lambda that captures the subject may use it later, which is as good as a call for all but a proof. */
  private capture(instruction: Instruction, frame: Frame<Guess>): Guess {
    const site = this.program.dispatch.functionAt(this.method, instruction);
    for (let index = 0; site && index < frame.operandCount; index++) {
      const callee = this.program.dispatch.calleeOf(site.target, site.isVirtual);
      if (isTracked(frame.operand(index))) this.trace.passes.push({ at: instruction, callee, index });
    }
    return site ? "not null" : "other";
  }
}

const CONSTANTS: Partial<Record<string, Guess>> = { aconst_null: "null", iconst_0: "false", iconst_1: "true" };

function isTracked(value: Guess): boolean {
  return value === "subject" || value === "maybe";
}

function isPair(a: Guess, b: Guess): boolean {
  return a === "subject" && b === "not null";
}

/** Whether a call may be an assertion about a boolean operand. */
export function isCheck({ isExact, method }: Callee, operand: Operand | undefined): boolean {
  return isExact && operand?.descriptor === "Z" && method.result === "V" && !method.isConstructor;
}

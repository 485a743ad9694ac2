import { Access } from "../../classfile/structure/access.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Frame } from "../../dataflow/frame.js";
import { obtain } from "../../support/maps.js";
import type { FieldNode, MethodNode } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import { hasInitializer, mayRunUserCode } from "../program/unnamed-code.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { isInteger } from "./range.js";

/** Their constructors call no method of the new object. */
const QUIET_SUPERCLASSES = /^java\.(lang\.(Object|Enum|Record|Number)|util\.Abstract\w+|io\.(In|Out)putStream)$/;

/** A value is `this`, is not, or may be. The slot of a field says whether it is assigned, and `maybe` counts as no. */
type Answer = "yes" | "no" | "maybe";

interface Construction {
  readonly zeros: Map<FieldNode, Step>;
  /** Whether other code may get hold of the object before the constructor ends. */
  leaks: boolean;
}

/** Finds the integer fields whose default value of 0 can be seen. */
export class EarlyReads {
  private readonly known = new Map<MethodNode, Construction>();

  constructor(private readonly program: Program) {}

  /** Why the field can be read as 0, if it can. */
  zeroIn(field: FieldNode): Step | undefined {
    const { owner, isStatic, initializers } = field;
    const isUnset = !isStatic && field.is(Access.TRANSIENT);
    // The initializer of a supertype runs first, and may read the field.
    const isReadFirst = isStatic && this.program.classes.supertypesOf(owner).some(hasInitializer);
    if (isUnset || isReadFirst || initializers.length === 0) return step(field, undefined, "starts as 0");
    return initializers.map((each) => this.follow(each).zeros.get(field)).find((reason) => reason);
  }

  private follow(method: MethodNode): Construction {
    const known = this.known.get(method);
    if (known) return known;
    const found: Construction = { zeros: new Map(), leaks: false };
    this.known.set(method, found);
    const fields = [...method.owner.fields.values()].filter(
      ({ descriptor, isStatic }) => isInteger(descriptor) && isStatic === method.isStatic,
    );
    const results = this.program.bodies.interpret<Answer>(method, () => ({
      extraSlots: fields.length,
      join: (a, b) => (a === b ? a : "maybe"),
      parameter: (index) => (index === 0 && !method.isStatic ? "yes" : "no"),
      unknown: () => "no",
      enter: (frame) => frame.values.fill("no", frame.maxLocals, frame.stackStart),
      evaluate: (instruction, frame) => this.visit(method, instruction, frame, fields, found),
    }));
    if (results) return found;
    for (const field of fields) found.zeros.set(field, step(field, undefined, "starts as 0"));
    found.leaks = true;
    return found;
  }

  private visit(method: MethodNode, at: Instruction, frame: Frame<Answer>, fields: FieldNode[], found: Construction) {
    const operation = operationOf(at);
    const expose = (says: string, only?: FieldNode) => {
      for (const [index, field] of fields.entries()) {
        if (frame.values[frame.maxLocals + index] !== "yes" && (!only || only === field))
          obtain(found.zeros, field, () => step(method, at, says, field));
      }
    };
    const receiver = frame.operandCount > 0 ? frame.operand(0) : "no";
    const field = operation === "read field" || operation === "write field" ? this.program.fieldAt(at) : undefined;
    const called = operation === "call" ? this.program.calleeAt(at).method : undefined;
    const chained = called?.isConstructor && receiver === "yes" ? called : undefined;
    const first = chained || (field && !field.isStatic) ? 1 : 0;
    const handsOn = Array.from({ length: frame.operandCount }).some((_, i) => i >= first && frame.operand(i) !== "no");
    const delegates = chained?.owner === method.owner;
    const leaks = method.isStatic
      ? mayRunUserCode(this.program, method, at)
      : (handsOn && operation !== "cast") || (chained !== undefined && this.leaks(chained));
    // The other constructor answers for the fields.
    if (delegates) frame.values.fill("yes", frame.maxLocals, frame.stackStart);
    if (leaks) expose("lets other code read {} while it is still 0");
    found.leaks ||= leaks;
    if (operation === "return") expose("may leave {} at 0");
    if (operation === "read field" && (field?.isStatic || receiver !== "no"))
      expose("reads {} while it is still 0", field);
    const index = operation === "write field" && field ? fields.indexOf(field) : -1;
    if (index >= 0 && (method.isStatic || receiver === "yes")) frame.set(frame.maxLocals + index, "yes");
    return undefined;
  }

  private leaks(constructorNode: MethodNode): boolean {
    const { owner } = constructorNode;
    return isOfPlatform(owner) ? !QUIET_SUPERCLASSES.test(owner.name) : this.follow(constructorNode).leaks;
  }
}

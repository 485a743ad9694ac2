import type { Instruction } from "../../classfile/structure/instructions.js";
import type { MethodNode } from "../program/nodes.js";
import { isCall, operationOf } from "../program/operations.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import { Solver } from "../solver/solver.js";

/** Classes whose methods run no other code, unless they are handed an object. */
const SELF_CONTAINED = /^java\.lang\.(Math|StrictMath|Integer|Long|Character|String)$|^java\.util\.Objects$/;

/** Which instructions leave all fields as they are, whenever they complete normally. Helpers that check arguments do. */
export class Inertness {
  private readonly writers = new Solver().reasons<MethodNode, true>((method) => this.mayWrite(method) || undefined);

  constructor(private readonly program: Program) {}

  /** Stores to fields are not asked about. */
  isInert(method: MethodNode, instruction: Instruction): boolean {
    if (this.program.unnamedCode.mayRunAt(method, instruction)) return false;
    if (!isCall(instruction)) return true;
    const { method: called, isExact } = this.program.calleeAt(instruction);
    if (isOfPlatform(called.owner)) return SELF_CONTAINED.test(called.owner.name) && !/L.*\)/.test(called.descriptor);
    return isExact && !this.writers.get(called);
  }

  private mayWrite(method: MethodNode): boolean {
    const { bodies, exits } = this.program;
    const graph = bodies.graphOf(method);
    if (!graph || graph.method.handlers.length > 0) return true;
    return graph.order.some(
      (block) =>
        exits.canReturnFrom(method, block) &&
        graph.method.instructions
          .slice(block.start, block.end)
          .some((each) => operationOf(each) === "write field" || !this.isInert(method, each)),
    );
  }
}

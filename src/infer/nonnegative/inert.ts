import type { Instruction } from "../../classfile/structure/instructions.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";
import { isCall, operationOf } from "../program/operations.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import { Solver } from "../solver/solver.js";
import { initializerRunsUserCode } from "./initializers.js";

/** Classes whose methods run no other code, unless they are handed an object. */
const SELF_CONTAINED = /^java\.lang\.(Math|StrictMath|Integer|Long|Character|String)$|^java\.util\.Objects$/;

/** Which instructions leave all fields as they are, whenever they complete normally. Helpers that check arguments do. */
export class Inertness {
  private readonly writers = new Solver().reasons<MethodNode, true>((method) => this.mayWrite(method) || undefined);
  private readonly initializing = new Map<ClassNode, boolean>();

  constructor(private readonly program: Program) {}

  /** Stores to fields are not asked about. */
  isInert(method: MethodNode, instruction: Instruction): boolean {
    const { program } = this;
    const { mnemonic, dynamic, type = "" } = instruction;
    if (mnemonic === "new")
      return !this.mayWriteOnFirstUse(method, program.classes.named(elementTypeOfDescriptor(type).name));
    if (mnemonic === "getstatic" || mnemonic === "putstatic")
      return !this.mayWriteOnFirstUse(method, program.fieldAt(instruction).owner);
    if (!isCall(instruction)) return !dynamic && !mnemonic.startsWith("monitor");
    const { method: called, isExact } = program.calleeAt(instruction);
    if (isOfPlatform(called.owner)) return SELF_CONTAINED.test(called.owner.name) && !/L.*\)/.test(called.descriptor);
    return isExact && !(called.isStatic && this.mayWriteOnFirstUse(method, called.owner)) && !this.writers.get(called);
  }

  /** The first use of a class runs its initializer and those of its supertypes, which may write any field. */
  private mayWriteOnFirstUse({ owner: user }: MethodNode, node: ClassNode): boolean {
    if (node === user || isOfPlatform(node)) return false;
    const { program } = this;
    return obtain(this.initializing, node, () =>
      [node, ...program.classes.supertypesOf(node)].some((type) => initializerRunsUserCode(program, type)),
    );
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

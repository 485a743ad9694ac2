import type { Instruction } from "../../classfile/structure/instructions.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import type { Bodies } from "./bodies.js";
import type { Classes } from "./classes.js";
import type { Callee } from "./dispatch.js";
import type { ClassNode, FieldNode, MethodNode } from "./nodes.js";
import { isCall, type Linkage } from "./operations.js";
import { isOfPlatform } from "./platform.js";

/** What this needs to know of the program. */
interface Surroundings {
  readonly classes: Classes;
  readonly bodies: Bodies;
  calleeAt(call: Instruction): Callee;
  fieldAt(access: Instruction): FieldNode;
  linkageAt(method: MethodNode, call: Instruction): Linkage;
}

const INITIALIZER = "<clinit>()V";

/** Code that no call names, and that may yet write any field. The JDK's initializers are taken to leave the inputs alone. */
export class UnnamedCode {
  private readonly initializing = new Map<ClassNode, boolean>();

  constructor(private readonly program: Surroundings) {}

  /** A class's initializer may, or what a dynamic call calls, or another thread while a lock changes hands. */
  mayRunAt(method: MethodNode, instruction: Instruction): boolean {
    const { program } = this;
    switch (instruction.mnemonic) {
      case "new":
        return this.mayRunOnFirstUse(
          method,
          program.classes.named(elementTypeOfDescriptor(instruction.type ?? "").name),
        );
      case "getstatic":
      case "putstatic":
        return this.mayRunOnFirstUse(method, program.fieldAt(instruction).owner);
      case "invokestatic":
        return this.mayRunOnFirstUse(method, program.calleeAt(instruction).method.owner);
      case "invokedynamic":
        return program.linkageAt(method, instruction) !== "function";
      case "monitorenter":
      case "monitorexit":
        return true;
      default:
        return false;
    }
  }

  /** The first use of a class runs its initializer and those of its supertypes. */
  private mayRunOnFirstUse({ owner: user }: MethodNode, node: ClassNode): boolean {
    if (node === user || isOfPlatform(node)) return false;
    return obtain(this.initializing, node, () =>
      [node, ...this.program.classes.supertypesOf(node)].some((type) => this.initializerRunsUserCode(type)),
    );
  }

  private initializerRunsUserCode(node: ClassNode): boolean {
    if (!hasInitializer(node)) return false;
    const initializer = node.methods.get(INITIALIZER);
    const graph = initializer && this.program.bodies.graphOf(initializer);
    return !graph || graph.method.instructions.some((at) => mayRunUserCode(this.program, initializer, at));
  }
}

/** A missing class may have one. */
export function hasInitializer(node: ClassNode): boolean {
  return !isOfPlatform(node) && (!node.file || node.methods.has(INITIALIZER));
}

/** The JDK can call back only into objects that the initializer got before, which counted already. */
export function mayRunUserCode(program: Surroundings, initializer: MethodNode, at: Instruction): boolean {
  if (!at.member) return at.dynamic !== undefined || at.constant?.kind === "dynamic";
  if (isCall(at)) return !isOfPlatform(program.calleeAt(at).method.owner);
  const { owner } = program.fieldAt(at);
  return !isOfPlatform(owner) && owner !== initializer.owner;
}

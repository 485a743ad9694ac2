import { Access } from "../../classfile/structure/access.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { obtain } from "../../support/maps.js";
import type { ClassNode, FieldNode, MethodNode } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";

/** The fields that a call may read and write, as far as it stays with one object. */
export interface Touched {
  readonly reads: ReadonlySet<FieldNode>;
  readonly writes: ReadonlySet<FieldNode>;
}

const NOTHING: Touched = { reads: new Set(), writes: new Set() };
/** More would hardly change a conclusion, and in a large class would take the square of its size. */
const MAX_METHODS = 24;

/** Follows calls within a class and its supertypes, to learn which helpers look after which fields. */
export class FieldAccess {
  private readonly known = new Map<ClassNode, Map<MethodNode, Touched>>();

  constructor(private readonly program: Program) {}

  /** For a call in the code of `owner`. */
  touchedBy(owner: ClassNode, call: Instruction): Touched {
    const first = this.ownTarget(owner, call);
    if (!first) return NOTHING;
    return obtain(
      obtain(this.known, owner, () => new Map()),
      first,
      () => this.follow(owner, first),
    );
  }

  private follow(owner: ClassNode, first: MethodNode): Touched {
    const touched = { reads: new Set<FieldNode>(), writes: new Set<FieldNode>() };
    const methods = new Set([first]);
    for (const method of methods) {
      for (const instruction of this.program.bodies.graphOf(method)?.method.instructions ?? []) {
        const operation = operationOf(instruction);
        const target = operation === "call" && methods.size < MAX_METHODS && this.ownTarget(owner, instruction);
        if (target) methods.add(target);
        if (operation === "read field") touched.reads.add(this.program.fieldAt(instruction));
        if (operation === "write field") touched.writes.add(this.program.fieldAt(instruction));
      }
    }
    return touched;
  }

  private ownTarget(owner: ClassNode, call: Instruction): MethodNode | undefined {
    const { classes, dispatch } = this.program;
    const { method, isExact } = this.program.calleeAt(call);
    if (!classes.isSubtype(owner, method.owner) && !method.is(Access.SYNTHETIC)) return undefined;
    const target = isExact ? method : dispatch.bridged(classes.select(owner, method.key) ?? method);
    return target.owner.isInput || target.owner === owner ? target : undefined;
  }
}

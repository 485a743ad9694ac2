import { Access } from "../../classfile/structure/access.js";
import { append } from "../../support/maps.js";
import type { Implementation } from "../program/dispatch.js";
import { operandOfCall } from "../program/dispatch.js";
import type { MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { isCall } from "../program/operations.js";
import type { Program } from "../program/program.js";

/** Who names each member. `Uses` leaves out reads, functions, and all that lies outside the inputs. */
export class Mentions {
  private readonly mentioners = new Map<MemberNode, MethodNode[]>();
  /** The interface methods for which a method is the target of a function. */
  private readonly roles = new Map<MethodNode, (Implementation & { readonly implemented: MethodNode })[]>();

  constructor(private readonly program: Program) {}

  learnFrom(method: MethodNode): void {
    if (method.is(Access.BRIDGE)) return;
    const { program } = this;
    const { bodies, dispatch } = program;
    for (const instruction of bodies.graphOf(method)?.method.instructions ?? []) {
      if (instruction.member)
        this.note(isCall(instruction) ? program.calleeAt(instruction).method : program.fieldAt(instruction), method);
      const site = instruction.dynamic && dispatch.functionAt(method, instruction);
      if (!site) continue;
      const target = dispatch.bridged(site.target);
      this.note(target, method);
      for (const implemented of site.implemented) {
        append(this.roles, target, { method: target, shift: site.shift, isFunction: true, implemented });
        this.note(implemented, method);
      }
    }
  }

  private note(member: MemberNode, method: MethodNode): void {
    const known = this.mentioners.get(member);
    if (!known) this.mentioners.set(member, [method]);
    else if (known.at(-1) !== method) known.push(method);
  }

  /** All that any code of the inputs names. */
  get members(): MemberNode[] {
    return [...this.mentioners.keys()];
  }

  /** The methods of the inputs that use the member in any way. */
  of(member: MemberNode): readonly MethodNode[] {
    return this.mentioners.get(member) ?? [];
  }

  /** The same place in the methods of the inputs through which its own can be called. */
  fronts(place: MethodNode | Operand): Place[] {
    const method = "method" in place ? place.method : place;
    const implemented = (this.roles.get(method) ?? []).flatMap((role): Place[] => {
      if (!("method" in place)) return [role.implemented];
      const operand = role.implemented.operands[operandOfCall(role, place.index) ?? -1];
      return operand ? [operand] : [];
    });
    return [place, ...implemented]
      .flatMap((each) => [each, ...this.program.above(each)])
      .slice(1)
      .filter((each) => ("method" in each ? each.method : each).owner.isInput);
  }
}

import { append } from "../../support/maps.js";
import type { Implementation } from "../program/dispatch.js";
import { operandOfCall } from "../program/dispatch.js";
import type { MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";

/** Who reads each field and who makes a function of each method, which `Uses` leaves out. */
export class Mentions {
  private readonly mentioners = new Map<MemberNode, MethodNode[]>();
  /** The interface methods for which a method is the target of a function. */
  private readonly roles = new Map<MethodNode, (Implementation & { readonly implemented: MethodNode })[]>();

  constructor(private readonly program: Program) {}

  /** Gives the members that the method's code names. */
  learnFrom(method: MethodNode): Set<MemberNode> {
    const { bodies, dispatch } = this.program;
    const named = new Set<MemberNode>();
    for (const instruction of bodies.graphOf(method)?.method.instructions ?? []) {
      const site = instruction.dynamic && dispatch.functionAt(method, instruction);
      if (site) {
        const target = dispatch.bridged(site.target);
        const shift = site.captured - (target.isConstructor ? 0 : 1);
        for (const implemented of site.implemented)
          append(this.roles, target, { method: target, shift, isFunction: true, implemented });
        append(this.mentioners, target, method);
        for (const each of [target, ...site.implemented]) named.add(each);
      }
      if (!instruction.member) continue;
      const isCall = operationOf(instruction) === "call";
      const member = isCall ? this.program.calleeAt(instruction).method : this.program.fieldAt(instruction);
      if (!isCall && this.mentioners.get(member)?.at(-1) !== method) append(this.mentioners, member, method);
      named.add(member);
    }
    return named;
  }

  /** The methods of the inputs that use the member in any way. */
  of(member: MemberNode): MethodNode[] {
    return [...this.program.uses.usersOf(member), ...(this.mentioners.get(member) ?? [])];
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

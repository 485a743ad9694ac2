// Generic code serves many kinds of value at once. If its fields and overrides were shared between all its users, one
// tainted list would taint them all. So each object of a generic class has a taint of its own, as those of the JDK do.

import { unlessBadInput } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import type { ClassNode, FieldNode, MemberNode } from "../program/nodes.js";
import type { Program } from "../program/program.js";

const TYPE_VARIABLE = /(^|[<();[*+-])[BCDFIJSZ]*T[^;/<]+;/;
const OBJECTS = /^\[*Ljava\/lang\/Object;$/;

export class Generics {
  private readonly members = new Map<MemberNode, boolean>();

  constructor(private readonly program: Program) {}

  /** Whether the class, or a supertype among the inputs, has type parameters. */
  isGenericClass(node: ClassNode): boolean {
    return [node, ...this.program.classes.supertypesOf(node)].some((type) => type.isInput && hasTypeParameters(type));
  }

  /** Whether the member's type names a type variable. */
  isGeneric(member: MemberNode): boolean {
    return obtain(this.members, member, () =>
      TYPE_VARIABLE.test(unlessBadInput(() => member.declaration?.signature) ?? ""),
    );
  }

  /** Whether the field has the taint of its object, rather than one of its own. */
  isPartOfObject(field: FieldNode): boolean {
    if (field.isStatic) return false;
    if (!field.owner.isInput) return true;
    return (this.isGeneric(field) || OBJECTS.test(field.descriptor)) && this.isGenericClass(field.owner);
  }
}

function hasTypeParameters({ file }: ClassNode): boolean {
  return unlessBadInput(() => file?.signature)?.startsWith("<") === true;
}

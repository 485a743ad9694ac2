// The members that a record implies, to which javac copies the annotations of its components (JLS 8.10.3, 8.10.4).

import { describeMember, type MemberId } from "../../scene/scene.js";
import type { Target } from "../../scene/target.js";
import { DECLARATION } from "../../scene/target.js";
import { descriptorAt } from "../names/binary-names.js";
import type { SourceClass } from "../names/source-class.js";
import type { DeclarationKind } from "../sites/site.js";
import type { VariableNode } from "../syntax/tree.js";
import { constructorId, methodId } from "./method-ids.js";

interface Copy {
  readonly member: MemberId;
  readonly declares: DeclarationKind;
  readonly declaration: Target;
  readonly type: Target;
}

/** A member that is written out has its own annotations only. A stub may write out the field too. */
export function copiesOf(record: SourceClass, component: VariableNode): Copy[] {
  const { components, members } = record.node;
  const { name, type, nameStart } = component;
  const index = components.indexOf(component);
  const descriptor = `()${type && descriptorAt(type, record.scopeAt(nameStart))}`;
  const copies: Copy[] = [
    { member: { kind: "field", name }, declares: "FIELD", declaration: DECLARATION, type: { kind: "type" } },
    {
      member: { kind: "method", name, descriptor },
      declares: "METHOD",
      declaration: DECLARATION,
      type: { kind: "return" },
    },
    {
      member: constructorId(record, components),
      declares: "PARAMETER",
      declaration: { kind: "parameter", index },
      type: { kind: "parameter-type", index },
    },
  ];
  const written = members.flatMap((member): MemberId | [] => {
    if (member.kind === "Variable") return { kind: "field", name: member.name };
    if (member.kind !== "Method" || member.parametersStart === undefined) return [];
    return member.name === name || !member.result ? methodId(record, member) : [];
  });
  const keys = new Set(written.map(describeMember));
  return copies.filter(({ member }) => !keys.has(describeMember(member)));
}

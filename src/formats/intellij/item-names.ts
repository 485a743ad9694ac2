// IntelliJ works out the name of an element and looks for exactly that string.

import type { DeclaredClass, DeclaredMember } from "../declared/declared-class.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { spellParameters, spellType, withSimpleNames } from "../declared/java-spelling.js";
import { MemberIndex } from "../declared/member-index.js";

export interface ItemName {
  /** Or the name of a package. */
  readonly className: string;
  /** With `<init>` for a constructor. */
  readonly memberName?: string;
  /** As `spellMember` gives it. */
  readonly member: string;
  readonly parameter?: number;
}

/** What follows the class's name and a space. */
export function spellMember(owner: DeclaredClass, member: DeclaredMember, classes: DeclaredClasses): string {
  if (member.kind !== "method") return member.name;
  const { name, signature } = member;
  const head = name === "<init>" ? classes.simpleName(owner.name) : `${spellType(signature.result, classes)} ${name}`;
  return `${head}(${spellParameters(member, classes).join(", ")})`;
}

export function itemIndex(classes: DeclaredClasses): MemberIndex {
  const spell = (member: DeclaredMember, owner: DeclaredClass) =>
    withoutSpareSpaces(spellMember(owner, member, classes));
  return new MemberIndex({ spell, loosen: withSimpleNames });
}

/** Files that were edited by hand, or by old tools, differ in their spaces. */
function withoutSpareSpaces(text: string): string {
  return text.replace(/\s+/g, " ").replace(/(?<=[,<(]) | (?=[,<>()[.])/g, "");
}

export function parseItemName(text: string): ItemName {
  const name = withoutSpareSpaces(text);
  const space = name.indexOf(" ");
  if (space < 0) return { className: name, member: "" };
  const [className, rest] = [name.slice(0, space), name.slice(space + 1)];
  const open = rest.indexOf("(");
  if (open < 0) return { className, memberName: rest, member: rest };
  const nameStart = rest.lastIndexOf(" ", open) + 1;
  const memberName = nameStart === 0 ? "<init>" : rest.slice(nameStart, open);
  const [suffix, index] = /\) ?(\d+)$/.exec(rest) ?? [];
  if (!suffix) return { className, memberName, member: rest };
  return { className, memberName, member: rest.slice(0, 1 - suffix.length), parameter: Number(index) };
}

import { innermostName } from "../scene/descriptor.js";
import { InputError } from "../support/diagnostic.js";
import { cite, noSuchMember } from "../support/wording.js";
import type { ClassNode, MemberNode } from "./program/nodes.js";

/**
 * The members that a user names as `shop.Cart.add`, `Cart#add`, `shop.Cart.add(I)V` or `shop.Cart.add(Item, int)`. The
 * name of a class stands for all its members. Throws an `InputError` if there is none.
 */
export function findMembers(classes: readonly ClassNode[], written: string): MemberNode[] {
  const [, path = "", signature = ""] = /^([^(]*)(.*)$/s.exec(written) ?? [];
  const [, className = "", name = ""] = /^(.*?)\s*(?:[.#\s]|::)([^.#:\s]*)$/.exec(path.trim()) ?? [];
  const named = (wanted: string) => {
    const dotted = (text: string) => `.${text.replace(/[$/]/g, ".")}`;
    const exact = classes.filter((node) => dotted(node.name) === dotted(wanted));
    return exact.length > 0 ? exact : classes.filter((node) => dotted(node.name).endsWith(dotted(wanted)));
  };
  const owners = named(className);
  const members = owners.flatMap((node) => membersNamed(node, name + signature));
  const found = members.length > 0 || signature ? members : named(path.trim()).flatMap((node) => node.members);
  if (found.length > 0) return found;
  const [owner] = owners;
  if (owner) throw InputError.at({}, `${cite(written)}: ${noMemberIn(owner, name + signature)}`);
  throw InputError.at({}, `${cite(written)} names no class of the inputs; write a member as shop.Cart.add`);
}

/** A method is given by its name, and may be followed by its descriptor or by its parameters as a label has them. */
export function membersNamed(node: ClassNode, written: string): MemberNode[] {
  const [, name = "", signature = ""] = /^([^(]*)(.*)$/s.exec(written) ?? [];
  const simplified = (text: string) => text.replace(/\.\.\./g, "[]").replace(/\s|[\w$.]*[.$]/g, "");
  return node.members.filter((member) => {
    if (member.name !== name && !(member.name === "<init>" && name === innermostName(node.name))) return false;
    if (signature === "") return true;
    const parameters = member.kind === "method" && member.label.slice(member.label.lastIndexOf("("));
    return parameters && (member.descriptor.startsWith(signature) || simplified(parameters) === simplified(signature));
  });
}

export function noMemberIn(node: ClassNode, written: string): string {
  const [, name = "", rest = ""] = /^([^(]*)(.*)$/s.exec(written) ?? [];
  const existing = node.members.map((each) => ({
    name: each.name,
    rest: each.kind === "method" ? each.descriptor : "",
  }));
  return `${node.name} has ${noSuchMember({ name, rest }, existing)}`;
}

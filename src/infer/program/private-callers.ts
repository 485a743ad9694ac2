import { Access } from "../../classfile/structure/access.js";
import type { MethodNode } from "./nodes.js";
import type { Program } from "./program.js";
import { isHidden } from "./uses.js";

/**
 * Whether all calls of the method are known, and no code outside its source file could add one. Tests call the members of
 * their package with values that the package itself never passes.
 */
export function hasPrivateCallers({ uses, dispatch }: Program, method: MethodNode): boolean {
  return (
    method.owner.isInput && [method, ...dispatch.overriddenBy(method)].every(isPrivate) && uses.hasKnownCallers(method)
  );
}

function isPrivate(method: MethodNode): boolean {
  return method.is(Access.PRIVATE | Access.SYNTHETIC) || isHidden(method.owner);
}

// Access control (JLS 6.6).

import { packageOf } from "../../scene/descriptor.js";
import { type ClassSymbol, type Visibility, withSupertypes } from "../names/class-symbol.js";
import type { SourceClass } from "../names/source-class.js";

/**
 * Whether code in `from` may use a member that `owner` declares. `receiver` is the class of the object through which
 * an instance member is reached.
 */
export function isAccessible(
  visibility: Visibility,
  owner: ClassSymbol,
  from: SourceClass,
  receiver?: ClassSymbol,
): boolean {
  if (visibility === "public") return true;
  if (visibility === "private") return topLevelOf(owner).name === topLevelOf(from).name;
  if (packageOf(owner.name) === from.unit.packageName) return true;
  if (visibility === "package") return false;
  for (let each: SourceClass | undefined = from; each; each = each.outer) {
    if (inherits(each, owner) && (!receiver || inherits(receiver, each))) return true;
  }
  return false;
}

function inherits(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  return ancestor.name === "java.lang.Object" || [...withSupertypes(symbol)].some(({ name }) => name === ancestor.name);
}

function topLevelOf(symbol: ClassSymbol): ClassSymbol {
  return symbol.outer ? topLevelOf(symbol.outer) : symbol;
}

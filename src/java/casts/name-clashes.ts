// Name resolution takes the first match, which is right for code that compiles. A name that is about to be written
// must also have no rival.

import { packageOf } from "../../scene/descriptor.js";
import type { ClassSymbol } from "../names/class-symbol.js";
import { findCanonical, onDemandImports, resolveName, type Scope } from "../names/resolve.js";

export function meansOnly(name: string, symbol: ClassSymbol, scope: Scope): boolean {
  const meaning = resolveName(name, scope);
  if (meaning.kind !== "class" || meaning.symbol.name !== symbol.name) return false;
  return (
    name !== symbol.simpleName || symbol.isLocal || rivalsOf(symbol, scope).every((each) => each.name === symbol.name)
  );
}

/** The classes that compete for a simple name in the nearest scope that has any (JLS 6.4.1, 6.5.5.1). */
function rivalsOf(symbol: ClassSymbol, { owner, unit }: Scope): ClassSymbol[] {
  const { name, simpleName, outer } = symbol;
  for (let each = outer && owner; each; each = each.outer) {
    const members = nearestMembers(each, simpleName);
    if (members.length > 0) return members;
  }
  const isImported = unit.node.imports.some((each) => each.form === "single" && each.name.endsWith(`.${simpleName}`));
  if (isImported || (!outer && packageOf(name) === unit.packageName)) return [];
  return [...onDemandImports(unit), "java.lang"]
    .flatMap((container) => findCanonical(`${container}.${simpleName}`, unit.finder) ?? [])
    .filter(({ visibility }) => visibility === "public");
}

/** Along each line of inheritance, the first member class of that name. Even a private one hides those above it. */
function nearestMembers(symbol: ClassSymbol, simpleName: string): ClassSymbol[] {
  const members: ClassSymbol[] = [];
  const searched = new Set([symbol]);
  for (const each of searched) {
    const member = each.declaredClass(simpleName);
    if (member) members.push(member);
    else for (const supertype of each.supertypes) if (supertype) searched.add(supertype);
  }
  return members;
}

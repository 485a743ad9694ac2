import { packageOf, withoutPackage } from "../../scene/descriptor.js";
import type { ClassSymbol } from "../names/class-symbol.js";
import { resolveName, resolveSimpleName, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { isAccessible } from "../types/accessibility.js";
import { isRaw, thisType } from "../types/generic-declaration.js";
import { type ClassType, rawType, type TypeArgument, type TypeVariable } from "../types/type.js";
import { ifCertain, Uncertain } from "../types/uncertain.js";
import { nameOfMissing } from "../types/written-types.js";
import { meansOnly } from "./name-clashes.js";

type ScopeInClass = Scope & { readonly owner: SourceClass };

/** Java text that means the type at a position in a class, without new imports. Throws `Uncertain` if there is none. */
export function spellType(type: TypeArgument, owner: SourceClass, position: number): string {
  return spell(type, { unit: owner.unit, owner, position });
}

function spell(type: TypeArgument, place: ScopeInClass): string {
  switch (type.kind) {
    case "primitive":
      return type.name;
    case "array":
      return `${spell(type.component, place)}[]`;
    case "class":
      return spellClass(type, place);
    case "variable":
      return spellVariable(type, place);
    case "wildcard":
      if (type.lower) return `? super ${spell(type.lower, place)}`;
      return type.upper ? `? extends ${spell(type.upper, place)}` : "?";
    default:
      throw new Uncertain("its type has no name");
  }
}

function spellVariable({ name, node }: TypeVariable, place: ScopeInClass): string {
  const meaning = resolveSimpleName(name, place);
  if (meaning.kind !== "variable" || meaning.node !== node) {
    throw new Uncertain(`the type variable ${name} is hidden there`);
  }
  return name;
}

function spellClass(type: ClassType, place: ScopeInClass): string {
  const symbol = type.symbol ?? (type.written ? undefined : place.unit.finder.findClass(type.name));
  const name = symbol ? nameOfClass(type, symbol, place) : nameOfMissingClass(type, place);
  if (type.arguments.length === 0) return name;
  return `${name}<${type.arguments.map((each) => spell(each, place)).join(", ")}>`;
}

function nameOfClass(type: ClassType, symbol: ClassSymbol, place: ScopeInClass): string {
  const { simpleName, outer } = symbol;
  const isImplicit = symbol.medium === "source" && symbol.node.implicit;
  if (simpleName === "" || isImplicit) throw new Uncertain("its class has no name");
  if (!isAccessible(symbol.visibility, outer ?? symbol, place.owner) && !symbol.isLocal) {
    throw new Uncertain(`class ${symbol.name} is not accessible there`);
  }
  // Its simple name stands for a local class with the type arguments of the class around it, and for no other.
  if (symbol.isLocal && thisType(symbol).outer && !type.outer && thisType(symbol).arguments.length === 0) {
    throw new Uncertain("its raw type has no name");
  }
  const means = (name: string) => meansOnly(name, symbol, place);
  if (outer && !symbol.isLocal && (symbol.isInner || !means(simpleName))) {
    const qualified = () => `${spellClass(type.outer ?? rawType(outer), place)}.${simpleName}`;
    // Its simple name will do for an inner class whose enclosing class has no name, or none that is accessible.
    const isImplied = means(simpleName) && (type.outer ? outer.simpleName === "" : !isRaw(rawType(outer)));
    return isImplied ? (ifCertain(qualified) ?? simpleName) : qualified();
  }
  const name = [simpleName, symbol.name].find(means);
  if (!name) throw new Uncertain(`class ${symbol.name} is hidden there`);
  if (name !== simpleName && mayNotBeExported(symbol, place)) throw new Uncertain(`class ${name} may not be exported`);
  return name;
}

/** The JDK's modules keep most of these packages to themselves. One that the file imports from is visible. */
function mayNotBeExported({ name, medium }: ClassSymbol, { unit }: ScopeInClass): boolean {
  const isImported = unit.node.imports.some((each) => [each.name, packageOf(each.name)].includes(packageOf(name)));
  return medium === "class-file" && /^(jdk|sun|com\.sun)\./.test(name) && !isImported;
}

/** A class that cannot be found is called what it is called elsewhere, if that name certainly means the same here. */
function nameOfMissingClass({ name, written }: ClassType, place: ScopeInClass): string {
  const isQualified = packageOf(name) !== "";
  const isSameScope = written && isWithin(place.owner, written.scope.owner);
  const spellings = isQualified && !name.includes("$") ? [withoutPackage(name), name] : [];
  const found = [...(isSameScope ? [written.name] : []), ...spellings].find((each) => {
    const meaning = resolveName(each, place);
    return meaning.kind === "unknown" && nameOfMissing(meaning) === name;
  });
  const isTrusted = isSameScope || name.startsWith("java.");
  if (!found || !isTrusted) throw new Uncertain(`class ${name} cannot be found`);
  return found;
}

function isWithin(inner: SourceClass | undefined, outer: SourceClass | undefined): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.outer, outer));
}

// What a type's name means (JLS 6.5.5).

import { packageOf, qualify, withoutPackage } from "../../scene/descriptor.js";
import type { TypeNode, TypeParameterNode } from "../syntax/tree.js";
import { type ClassFinder, type ClassSymbol, withSupertypes } from "./class-symbol.js";
import type { SourceClass } from "./source-class.js";
import type { SourceUnit } from "./source-unit.js";

/** A place in a source file. `owner` is the innermost class around it. */
export interface Scope {
  readonly unit: SourceUnit;
  readonly owner?: SourceClass;
  readonly position: number;
}

export type Meaning =
  | { readonly kind: "class"; readonly symbol: ClassSymbol }
  /** `scope` is where the variable is declared, which is where its bounds resolve. */
  | { readonly kind: "variable"; readonly node: TypeParameterNode; readonly scope: Scope }
  /** A package, or a class that is nowhere to be found. `name` is as full as the imports make it. */
  | { readonly kind: "unknown"; readonly name: string };

/** The packages of `java.base` that `import module` most often stands for. Others resolve as unknown. */
const BASE_PACKAGES = "io math net nio.file time util util.concurrent util.function util.regex util.stream".split(" ");

/** No class with a longer name is looked for, since each way to split the name would be tried. */
const LONGEST_NAME = 1024;

export function resolveSimpleName(name: string, scope: Scope): Meaning {
  const { position, unit } = scope;
  for (let owner = scope.owner; owner; owner = owner.outer) {
    const meaning = resolveInClass(name, owner, position);
    if (meaning) return meaning;
  }
  let meaning = unit.meanings.get(name);
  if (!meaning) {
    // A static import's class may have a supertype whose name leads back here.
    unit.meanings.set(name, { kind: "unknown", name });
    meaning = resolveInUnit(name, unit);
    unit.meanings.set(name, meaning);
  }
  return meaning;
}

function resolveInClass(name: string, owner: SourceClass, position: number): Meaning | undefined {
  const { node } = owner;
  const member = owner.memberAt(position);
  if (node.localClasses.length > 0) {
    const inScope = ({ simpleName, local }: SourceClass) =>
      simpleName === name && local !== undefined && local.node.start <= position && position < local.scopeEnd;
    const symbol = owner.nested.findLast(inScope);
    if (symbol) return { kind: "class", symbol };
  }
  const variableOf = (typeParameters: readonly TypeParameterNode[]): Meaning | undefined => {
    const found = typeParameters.find((parameter) => parameter.name === name);
    return found && { kind: "variable", node: found, scope: owner.scopeAt(found.start) };
  };
  const variable = member?.kind === "Method" ? variableOf(member.typeParameters) : undefined;
  if (variable) return variable;
  const seesMembers = member !== undefined || position >= node.end - 1 || isInComponents(owner, position);
  const declared = seesMembers ? owner.declaredClass(name) : undefined;
  if (declared) return { kind: "class", symbol: declared };
  const classVariable = variableOf(node.typeParameters);
  if (classVariable) return classVariable;
  const inherited = seesMembers ? memberClass(owner, name) : undefined;
  return inherited && { kind: "class", symbol: inherited };
}

function isInComponents({ node }: SourceClass, position: number): boolean {
  return position > node.headerEnd && position < (node.components.at(-1)?.end ?? 0);
}

function resolveInUnit(name: string, unit: SourceUnit): Meaning {
  const { finder, node } = unit;
  const asClass = (symbol: ClassSymbol): Meaning => ({ kind: "class", symbol });
  const own = unit.topLevel.find(({ simpleName }) => simpleName === name);
  if (own) return asClass(own);
  for (const each of node.imports) {
    if (each.form !== "single" || withoutPackage(each.name) !== name) continue;
    const imported = findCanonical(each.name, finder);
    if (imported) return asClass(imported);
    // A static import may be of a field or method only.
    if (!each.isStatic || !findCanonical(packageOf(each.name), finder)) return { kind: "unknown", name: each.name };
  }
  const neighbour = finder.findClass(qualify(unit.packageName, name));
  if (neighbour) return asClass(neighbour);
  for (const container of [...onDemandImports(unit), "java.lang", ...moduleImports(unit)]) {
    const symbol = findCanonical(`${container}.${name}`, finder);
    if (symbol && isVisibleIn(symbol, unit.packageName)) return asClass(symbol);
  }
  const unimported = unit.unimportedClass(name);
  return unimported ? asClass(unimported) : { kind: "unknown", name };
}

export function onDemandImports({ node }: SourceUnit): string[] {
  return node.imports.filter(({ form }) => form === "on-demand").map(({ name }) => name);
}

function moduleImports({ node }: SourceUnit): string[] {
  const modules = node.imports.filter(({ form }) => form === "module").map(({ name }) => name);
  const importsBase = node.classes[0]?.implicit || modules.includes("java.base") || modules.includes("java.se");
  // Most other modules export a package of their own name.
  return importsBase ? [...BASE_PACKAGES.map((name) => `java.${name}`), ...modules] : modules;
}

function isVisibleIn(symbol: ClassSymbol, packageName: string): boolean {
  return symbol.visibility === "public" || (symbol.visibility !== "private" && packageOf(symbol.name) === packageName);
}

/** A class that `owner` declares or inherits (JLS 8.5). */
export function memberClass(owner: ClassSymbol, simpleName: string): ClassSymbol | undefined {
  for (const each of withSupertypes(owner)) {
    const found = each.declaredClass(simpleName);
    if (!found) continue;
    if (each === owner || found.visibility === "protected" || isVisibleIn(found, packageOf(owner.name))) return found;
  }
  if (owner.medium !== "source" || !owner.unit.isStub) return undefined;
  const { finder } = owner.unit;
  const whole = finder.findClass(owner.name) ?? owner;
  return whole === owner ? finder.findClass(`${owner.name}$${simpleName}`) : memberClass(whole, simpleName);
}

/** Finds a class by a full name with dots only, as in `java.util.Map.Entry`. */
export function findCanonical(name: string, finder: ClassFinder): ClassSymbol | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const topLevel = finder.findClass(name);
  if (topLevel || !name.includes(".")) return topLevel;
  const outer = findCanonical(packageOf(name), finder);
  return outer && memberClass(outer, withoutPackage(name));
}

/** The meaning of each prefix of a dotted name: `java`, `java.util`, `java.util.Map`. */
export function resolveSegments(names: readonly string[], scope: Scope): Meaning[] {
  const meanings: Meaning[] = [];
  for (const name of names) {
    const left = meanings.at(-1);
    meanings.push(left ? resolveAfter(left, name, scope) : resolveSimpleName(name, scope));
  }
  return meanings;
}

function resolveAfter(left: Meaning, name: string, { unit }: Scope): Meaning {
  const prefix = left.kind === "class" ? left.symbol.name : left.kind === "unknown" ? left.name : left.node.name;
  if (prefix.length > LONGEST_NAME) return { kind: "unknown", name: `${prefix}.${name}` };
  const symbol = left.kind === "class" ? memberClass(left.symbol, name) : unit.finder.findClass(`${prefix}.${name}`);
  return symbol ? { kind: "class", symbol } : { kind: "unknown", name: `${prefix}.${name}` };
}

export function resolveName(dottedName: string, scope: Scope): Meaning {
  const meanings = dottedName.length > LONGEST_NAME ? [] : resolveSegments(dottedName.split("."), scope);
  return meanings.at(-1) ?? { kind: "unknown", name: dottedName };
}

export function writtenName(type: TypeNode & { kind: "NamedType" }): string {
  return type.segments.map(({ name }) => name).join(".");
}

/** The class that a written type names, if it names one that can be found. */
export function resolveClass(type: TypeNode, scope: Scope): ClassSymbol | undefined {
  const meaning = type.kind === "NamedType" ? resolveName(writtenName(type), scope) : undefined;
  return meaning?.kind === "class" ? meaning.symbol : undefined;
}

// From the types that a source writes to the types that they mean.

import { obtain } from "../../support/maps.js";
import { type ClassSymbol, withSupertypes } from "../names/class-symbol.js";
import { type Meaning, resolveSegments, type Scope, writtenName } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { NamedType, TypeNode, TypeParameterNode } from "../syntax/tree.js";
import { isBoxName } from "./conversions.js";
import { declarationOf, thisType, withOuter } from "./generic-declaration.js";
import { asSuper } from "./hierarchy.js";
import {
  arrayOf,
  type ClassType,
  intersectionOf,
  OBJECT,
  primitive,
  rawType,
  type Type,
  type TypeArgument,
  type TypeVariable,
  typeVariable,
} from "./type.js";
import { leastUpperBound } from "./type-bounds.js";
import { Uncertain } from "./uncertain.js";

const variables = new WeakMap<TypeParameterNode, TypeVariable>();

export function variableDeclaredBy(node: TypeParameterNode, owner: SourceClass): TypeVariable {
  const bounds = () => node.bounds.map((bound) => typeWritten(bound, owner));
  return obtain(variables, node, () => typeVariable(node.name, bounds, node));
}

export function typeWritten(node: TypeNode, owner: SourceClass): Type {
  switch (node.kind) {
    case "PrimitiveType":
      return primitive(node.name);
    case "ArrayType":
      return arrayOf(typeWritten(node.element, owner), node.dimensions.length);
    case "NamedType":
      return namedType(node, owner);
    case "IntersectionType":
      return intersectionOf(node.parts.map((part) => typeWritten(part, owner)));
    case "UnionType":
      return leastUpperBound(node.parts.map((part) => typeWritten(part, owner)));
    case "Wildcard":
      throw new Uncertain("a wildcard is not a type");
  }
}

export function classWritten(node: TypeNode, owner: SourceClass): ClassType {
  const type = typeWritten(node, owner);
  if (type.kind !== "class") throw new Uncertain("a class was expected");
  return type;
}

export function argumentWritten(node: TypeNode, owner: SourceClass): TypeArgument {
  if (node.kind !== "Wildcard") return typeWritten(node, owner);
  const bound = node.bound && typeWritten(node.bound, owner);
  return { kind: "wildcard", [node.relation === "super" ? "lower" : "upper"]: bound };
}

function namedType(node: NamedType, owner: SourceClass): Type {
  const scope = owner.scopeAt(node.start);
  const names = node.segments.map(({ name }) => name);
  const meanings = resolveSegments(names, scope);
  let type: ClassType | undefined;
  for (const [index, meaning] of meanings.entries()) {
    if (meaning.kind === "variable") return variableDeclaredBy(meaning.node, meaning.scope.owner ?? owner);
    const written = node.segments[index]?.typeArguments;
    const typeArguments = written?.map((each) => argumentWritten(each, owner)) ?? [];
    if (meaning.kind === "class") {
      const { symbol } = meaning;
      const isRaw = !written && declarationOf(symbol).typeParameters.length > 0;
      const outer = isRaw ? undefined : enclosingType(symbol, type, scope);
      type = withOuter({ ...rawType(symbol), arguments: typeArguments }, outer);
    } else if (index === names.length - 1) {
      const name = nameOfMissing(meaning);
      return { kind: "class", name, arguments: typeArguments, written: { name: writtenName(node), scope } };
    } else if (written) throw new Uncertain(`class ${meaning.name} cannot be found`);
  }
  return type ?? OBJECT;
}

/** The classes that the language itself relies on are known even without a JDK. */
export function nameOfMissing({ name }: Meaning & { kind: "unknown" }): string {
  return ["Object", "String", "Class"].includes(name) || isBoxName(`java.lang.${name}`) ? `java.lang.${name}` : name;
}

/** The type of an inner class's enclosing instance: as its qualifier has it, or else as the code around has it. */
export function enclosingType(symbol: ClassSymbol, qualifier: Type | undefined, scope: Scope): ClassType | undefined {
  const { outer } = symbol;
  if (!outer || !thisType(symbol).outer) return undefined;
  if (qualifier) return asSuper(qualifier, outer.name);
  if (symbol.isLocal) return thisType(outer);
  for (let each = scope.owner; each; each = each.outer) {
    if (each === outer) return thisType(each);
    // A class inherits no members until its header has ended.
    const headerEnd = (each.node.interfaces.at(-1) ?? each.node.superclass)?.end ?? 0;
    if (scope.position >= headerEnd && withSupertypes(each).has(outer)) return asSuper(thisType(each), outer.name);
  }
  return undefined;
}

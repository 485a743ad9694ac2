// What a name in an expression means: a variable, or else a type or a package (JLS 6.5.2, 6.5.6).

import { Access } from "../../classfile/structure/access.js";
import type { Field } from "../../classfile/structure/members.js";
import { packageOf, withoutPackage } from "../../scene/descriptor.js";
import { type BinaryClass, visibilityOfFlags } from "../names/binary-class.js";
import { type ClassSymbol, type Visibility, withSupertypes } from "../names/class-symbol.js";
import { findCanonical, type Meaning, memberClass, resolveSimpleName, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { IdentifierNode, MemberSelectNode, Node, VariableNode } from "../syntax/tree.js";
import { localAt } from "./locals.js";
import { memoize } from "./memoize.js";
import { ifCertain, Uncertain } from "./uncertain.js";

export type Variable =
  /** `owner` is the class that declares the field, or whose code declares the local. */
  | { readonly kind: "local" | "source-field"; readonly owner: SourceClass; readonly node: VariableNode }
  | { readonly kind: "class-file-field"; readonly owner: BinaryClass; readonly field: Field };

/** The variable that `NAME` or `Type.NAME` certainly stands for. */
export function resolveVariable(name: IdentifierNode | MemberSelectNode, scope: Scope): Variable | undefined {
  return ifCertain(() => {
    if (name.kind === "Identifier") return variableNamed(name.name, { ...scope, position: name.start })?.variable;
    const qualifier = typeOrPackageNamed(name.expression, scope);
    return qualifier?.kind === "class" ? fieldOf(qualifier.symbol, name.name) : undefined;
  });
}

/** `through` is the enclosing class that has the field as a member. */
export function variableNamed(name: string, scope: Scope): { variable: Variable; through?: SourceClass } | undefined {
  const { owner, position, unit } = scope;
  if (!owner) {
    const [variable] = staticImportsOf(name, unit).flatMap((from) => {
      const field = fieldOf(from, name);
      return field && isImportable(field, unit) ? [field] : [];
    });
    return variable && { variable };
  }
  const member = owner.memberAt(position);
  const local = member && localAt(member, name, position);
  const asLocal = local && { variable: { kind: "local", owner, node: local.variable } as const };
  if (local && !local.doubtful) return asLocal;
  const seesMembers = member !== undefined || position >= owner.node.headerEnd;
  const field = seesMembers ? fieldOf(owner, name) : undefined;
  const found = field ? { variable: field, through: owner } : variableNamed(name, { ...scope, owner: owner.outer });
  if (found && local) throw new Uncertain(`${name} may be a pattern's variable or a field`);
  if (found && !field && seesMembers && mayInheritUnknownFields(owner)) {
    throw new Uncertain(`a supertype of ${owner.name} cannot be found`);
  }
  return found ?? asLocal;
}

function mayInheritUnknownFields(symbol: ClassSymbol): boolean {
  return [...withSupertypes(symbol)].some((each) => {
    // The implied supertype of an enum, a record or an annotation comes first, and has no fields to inherit.
    const implied = each.medium === "source" && ["enum", "record", "annotation"].includes(each.node.flavor);
    return each.supertypes.includes(undefined, implied ? 1 : 0);
  });
}

/** The classes whose static members of this name are imported: those that name it, then those with a `*`. */
export function staticImportsOf(name: string, { node, finder }: SourceUnit): ClassSymbol[] {
  const imports = node.imports.filter(({ isStatic }) => isStatic);
  const single = imports.filter((each) => each.form === "single" && withoutPackage(each.name) === name);
  const classes = single.map((each) => {
    const symbol = findCanonical(packageOf(each.name), finder);
    if (!symbol) throw new Uncertain(`class ${packageOf(each.name)} cannot be found`);
    return symbol;
  });
  const onDemand = imports.filter(({ form }) => form === "on-demand");
  return [...classes, ...onDemand.flatMap((each) => findCanonical(each.name, finder) ?? [])];
}

function isImportable(field: Variable, { packageName }: SourceUnit): boolean {
  const visibility = visibilityOf(field);
  const isVisible =
    visibility === "public" || (visibility !== "private" && packageOf(field.owner.name) === packageName);
  return isVisible && isStaticField(field);
}

export function isStaticField(field: Variable): boolean {
  if (field.kind === "class-file-field") return (field.field.flags & Access.STATIC) !== 0;
  return field.owner.isStaticMember(field.node);
}

function visibilityOf(field: Variable): Visibility {
  if (field.kind === "class-file-field") return visibilityOfFlags(field.field.flags);
  const { role, modifiers } = field.node;
  if (role === "field") return field.owner.visibilityOfMember(modifiers);
  return role === "component" ? "private" : "public";
}

/** A field that the class declares or inherits (JLS 8.3). */
export function fieldOf(symbol: ClassSymbol, name: string): Variable | undefined {
  const searched = new Set([symbol]);
  for (const each of searched) {
    const field = declaredFields(each).get(name);
    if (!field) {
      for (const supertype of each.supertypes) if (supertype) searched.add(supertype);
    } else if (each === symbol || isInherited(visibilityOf(field), each, symbol)) {
      return field;
    }
  }
  return undefined;
}

export function isInherited(visibility: Visibility, from: ClassSymbol, by: ClassSymbol): boolean {
  return visibility === "package" ? packageOf(from.name) === packageOf(by.name) : visibility !== "private";
}

const declaredFields = memoize((owner: ClassSymbol): ReadonlyMap<string, Variable> => {
  const fields = new Map<string, Variable>();
  if (owner.medium === "class-file") {
    for (const field of owner.file.fields) fields.set(field.name, { kind: "class-file-field", owner, field });
    return fields;
  }
  for (const node of [...owner.node.components, ...owner.node.members]) {
    if (node.kind === "Variable") fields.set(node.name, { kind: "source-field", owner, node });
  }
  return fields;
});

/** Nothing for an expression that has a value. A name that cannot be found is `unknown`, as a package is. */
export const typeOrPackageNamed: (name: Node, scope: Scope) => Meaning | undefined = memoize((name, scope) => {
  if ((name.kind !== "Identifier" && name.kind !== "MemberSelect") || name.name === "this" || name.name === "super") {
    return undefined;
  }
  if (name.kind === "Identifier") {
    const here = { ...scope, position: name.start };
    return variableNamed(name.name, here) ? undefined : resolveSimpleName(name.name, here);
  }
  const left = typeOrPackageNamed(name.expression, scope);
  if (!left || left.kind === "variable" || (left.kind === "class" && fieldOf(left.symbol, name.name))) return undefined;
  const dotted = `${left.kind === "class" ? left.symbol.name : left.name}.${name.name}`;
  const symbol = left.kind === "class" ? memberClass(left.symbol, name.name) : scope.unit.finder.findClass(dotted);
  return symbol ? { kind: "class", symbol } : { kind: "unknown", name: dotted };
});

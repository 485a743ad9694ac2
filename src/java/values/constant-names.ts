// The names in a constant expression, for when its value cannot be worked out or is not all that matters.

import { dottedName, packageOf, withoutPackage } from "../../scene/descriptor.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { dottedNameOf } from "../names/binary-names.js";
import { type ClassSymbol, canonicalName, withSupertypes } from "../names/class-symbol.js";
import { findCanonical, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, walk } from "../syntax/edges.js";
import { stringLiteral } from "../syntax/print-java-annotation.js";
import { printType } from "../syntax/print-type.js";
import type { Expression, IdentifierNode, MemberSelectNode } from "../syntax/tree.js";
import { Uncertain } from "../types/uncertain.js";
import { resolveVariable, typeOrPackageNamed } from "../types/variables.js";
import { constantOf } from "./constant-values.js";

type Name = IdentifierNode | MemberSelectNode;

/** Deeper expressions are not written out again, since that takes a call for each level. */
const MAX_DEPTH = 500;

export function namesIn(expression: Expression): Name[] {
  const names: Name[] = [];
  walk(expression, (node) => {
    if (node.kind !== "Identifier" && node.kind !== "MemberSelect") return childrenOf(node);
    names.push(node);
    return [];
  });
  return names;
}

/** Whether the expression has no value only because a class is not at hand. `seen` stops a cycle of constants. */
export function needsMissingClass(expression: Expression, scope: Scope, seen = new Set<Expression>()): boolean {
  if (seen.has(expression) || seen.size > MAX_DEPTH) return false;
  const open = namesIn(expression).filter((name) => attempt(() => constantOf(name, scope)) instanceof Refusal);
  const waitsForClass = (name: Name) => {
    const variable = resolveVariable(name, scope);
    if (!variable) return mayBeInMissingClass(name, scope);
    if (variable.kind === "class-file-field" || !variable.node.initializer) return false;
    const { owner, node } = variable;
    return needsMissingClass(variable.node.initializer, owner.scopeAt(node.nameStart), new Set([...seen, expression]));
  };
  return open.length > 0 && open.every(waitsForClass);
}

function mayBeInMissingClass(name: Name, scope: Scope): boolean {
  if (name.kind === "MemberSelect") {
    const holder = holderOf(name, scope);
    return holder !== undefined && (typeof holder === "string" || lacksSupertype(holder));
  }
  for (let each: SourceClass | undefined = scope.owner; each; each = each.outer) if (lacksSupertype(each)) return true;
  return scope.unit.node.imports.some(({ isStatic, form, name: imported }) => {
    if (!isStatic || (form === "single" && withoutPackage(imported) !== name.name)) return false;
    const holder = findCanonical(form === "single" ? packageOf(imported) : imported, scope.unit.finder);
    return !holder || lacksSupertype(holder);
  });
}

function lacksSupertype(symbol: ClassSymbol): boolean {
  return [...withSupertypes(symbol)].some(({ supertypes }) => supertypes.includes(undefined));
}

/** The class in front of the last dot, or its name if it is not found. Nothing if that is no class. */
function holderOf({ expression }: MemberSelectNode, scope: Scope): ClassSymbol | string | undefined {
  try {
    const meaning = typeOrPackageNamed(expression, scope);
    return meaning?.kind === "class" ? meaning.symbol : meaning?.kind === "unknown" ? meaning.name : undefined;
  } catch (error) {
    if (!(error instanceof Uncertain)) throw error;
    // Its first name is imported from a class that is not found.
    const [first = "", ...rest] = dottedNameOf(expression)?.split(".") ?? [];
    return [staticImportOf(first, scope) ?? first, ...rest].join(".");
  }
}

function staticImportOf(name: string, { unit }: Scope): string | undefined {
  return unit.node.imports.find((each) => each.isStatic && each.form === "single" && withoutPackage(each.name) === name)
    ?.name;
}

function fullNameOf(name: Name, scope: Scope): string {
  const variable = resolveVariable(name, scope);
  const holder = name.kind === "MemberSelect" ? holderOf(name, scope) : undefined;
  if (typeof holder === "string") return `${dottedName(holder)}.${name.name}`;
  const owner = holder ?? (variable?.kind === "local" ? undefined : variable?.owner);
  if (owner && !/\$\d/.test(owner.name)) return `${canonicalName(owner)}.${name.name}`;
  const imported = !variable && name.kind === "Identifier" ? staticImportOf(name.name, scope) : undefined;
  return imported ?? dottedNameOf(name) ?? name.name;
}

/** The text of a constant expression on one line, with each name as full as is known. */
export function withFullNames(root: Expression, scope: Scope): string | undefined {
  const print = (node: Expression, depth: number): string => {
    const part = (each: Expression) => print(each, depth + 1);
    if (depth > MAX_DEPTH) throw new Refusal("it is too long");
    switch (node.kind) {
      case "Identifier":
      case "MemberSelect":
        return fullNameOf(node, scope);
      case "Literal":
        return node.text.startsWith('"""') ? stringLiteral(String(constantOf(node, scope).value)) : node.text;
      case "Parenthesized":
        return `(${part(node.expression)})`;
      case "Unary":
        return `${node.operator}${node.expression.kind === "Unary" ? " " : ""}${part(node.expression)}`;
      case "Binary":
        return `${part(node.left)} ${node.operator} ${part(node.right)}`;
      case "ConditionalExpression":
        return `${part(node.condition)} ? ${part(node.whenTrue)} : ${part(node.whenFalse)}`;
      case "TypeCast":
        return `(${printType(node.type)}) ${part(node.expression)}`;
      default:
        throw new Refusal("it is not a constant");
    }
  };
  const text = attempt(() => print(root, 0));
  return text instanceof Refusal ? undefined : text;
}

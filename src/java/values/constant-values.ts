// Constant expressions (JLS 15.29), over the constants of sources and class files.

import { Access } from "../../classfile/structure/access.js";
import type { EnumValue } from "../../scene/annotation.js";
import { packageOf, withoutPackage } from "../../scene/descriptor.js";
import { Refusal } from "../../support/refusal.js";
import { binaryNameAt, conventionalBinaryName, descriptorAt, dottedNameOf } from "../names/binary-names.js";
import { findCanonical, resolveName, type Scope } from "../names/resolve.js";
import type { Expression, TypeNode } from "../syntax/tree.js";
import { memoize } from "../types/memoize.js";
import { Uncertain } from "../types/uncertain.js";
import { resolveVariable, type Variable } from "../types/variables.js";
import { type Constant, literalValue } from "./literals.js";
import { applyBinary, applyUnary, choose, convert } from "./operators.js";

/** Throws a `Refusal` that says what is missing. */
export function constantOf(expression: Expression, scope: Scope): Constant {
  try {
    return evaluate(expression, scope);
  } catch (error) {
    throw error instanceof Uncertain ? new Refusal(error.message) : error;
  }
}

const evaluate: (expression: Expression, scope: Scope) => Constant = memoize((expression, scope) => {
  const part = (each: Expression) => evaluate(each, scope);
  switch (expression.kind) {
    case "Literal":
      return literalValue(expression.text);
    case "Parenthesized":
      return part(expression.expression);
    case "Unary":
      return applyUnary(expression.operator, part(expression.expression));
    case "Binary":
      return applyBinary(expression.operator, part(expression.left), part(expression.right));
    case "ConditionalExpression":
      return choose(part(expression.condition), part(expression.whenTrue), part(expression.whenFalse));
    case "TypeCast":
      return convertTo(expression.type, part(expression.expression), scope);
    case "Identifier":
    case "MemberSelect": {
      const variable = resolveVariable(expression, scope);
      if (!variable) throw new Refusal(`the constant ${dottedNameOf(expression) ?? expression.name} was not found`);
      return valueOfVariable(variable);
    }
    default:
      throw new Refusal("a value is not a constant");
  }
});

function convertTo(type: TypeNode, constant: Constant, scope: Scope): Constant {
  if (type.kind === "PrimitiveType" && type.name !== "void") return convert(constant, type.name as Constant["kind"]);
  if (descriptorAt(type, scope) === "Ljava/lang/String;") return convert(constant, "string");
  throw new Refusal("a value is neither a primitive nor a string");
}

/** JLS 4.12.4. Throws a `Refusal` unless it is a constant variable. */
export function valueOfVariable(variable: Variable): Constant {
  if (variable.kind === "class-file-field") {
    const value = variable.field.constantValue;
    if (value && "value" in value) return value;
    throw new Refusal(`${variable.field.name} is not a constant`);
  }
  const { owner, node, kind } = variable;
  const isFinal = node.modifiers.keywords.includes("final") || (kind === "source-field" && owner.isInterface);
  if (!isFinal || !node.initializer) throw new Refusal(`${node.name} is not a constant`);
  const scope = owner.scopeAt(node.nameStart);
  const value = constantOf(node.initializer, scope);
  return node.type ? convertTo(node.type, value, scope) : value;
}

/**
 * For an element of unknown type: the enum constant that the expression names. A member of a class that is not found
 * is taken for one, since it is then written again as it stands.
 */
export function enumConstantNamed(expression: Expression, scope: Scope): EnumValue | undefined {
  const name = dottedNameOf(expression);
  if (!name || (expression.kind !== "Identifier" && expression.kind !== "MemberSelect")) return undefined;
  const variable = resolveVariable(expression, scope);
  const type = variable ? enumDeclaring(variable) : missingClassBefore(name, scope);
  return type === undefined ? undefined : { kind: "enum", type, constant: expression.name };
}

/** Like `enumConstantNamed`, but with no guess. */
export function declaredEnumConstant(expression: Expression, scope: Scope): EnumValue | undefined {
  const isName = expression.kind === "Identifier" || expression.kind === "MemberSelect";
  return isName && resolveVariable(expression, scope) ? enumConstantNamed(expression, scope) : undefined;
}

function enumDeclaring(variable: Variable): string | undefined {
  const isEnumConstant =
    variable.kind === "class-file-field" ? variable.field.flags & Access.ENUM : variable.node.role === "enum-constant";
  return isEnumConstant ? variable.owner.name : undefined;
}

function missingClassBefore(name: string, scope: Scope): string | undefined {
  const qualifier = packageOf(name);
  if (qualifier) return resolveName(qualifier, scope).kind === "unknown" ? binaryNameAt(qualifier, scope) : undefined;
  const { node, finder } = scope.unit;
  const imported = node.imports.find(
    (each) => each.isStatic && each.form === "single" && withoutPackage(each.name) === name,
  );
  const from = imported && packageOf(imported.name);
  return from && !findCanonical(from, finder) ? conventionalBinaryName(from) : undefined;
}

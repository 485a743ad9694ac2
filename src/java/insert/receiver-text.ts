import { Refusal } from "../../support/refusal.js";
import { typeVariableNamed } from "../names/erasure.js";
import { resolveSimpleName, type Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";

/** A receiver parameter for `owner`, such as `Cart<K>.Item this`, or `Cart<K> Cart.this` for a constructor. */
export function receiverText(owner: SourceClass, scope: Scope, isOfConstructor: boolean): string {
  const levels = [owner];
  for (let each = owner; !each.isLocal && each.outer?.simpleName && !each.outer.node.implicit; each = each.outer) {
    levels.unshift(each.outer);
  }
  // An enclosing class's name or type variable may be hidden here. Then the innermost name alone has to do.
  for (const written of [levels, [owner]]) {
    const type = typeText(written, scope);
    if (type) return `${type} ${isOfConstructor ? written.map(({ simpleName }) => `${simpleName}.`).join("") : ""}this`;
  }
  throw new Refusal("the receiver's type cannot be written here, because one of its names is hidden");
}

function typeText(levels: readonly SourceClass[], scope: Scope): string | undefined {
  const meaning = resolveSimpleName(levels[0]?.simpleName ?? "", scope);
  if (meaning.kind !== "class" || meaning.symbol.name !== levels[0]?.name) return undefined;
  const parts: string[] = [];
  for (const [index, { simpleName, node }] of levels.entries()) {
    const variables = levels.slice(index + 1).every(({ isInner }) => isInner) ? node.typeParameters : [];
    if (variables.some((variable) => typeVariableNamed(variable.name, scope)?.node !== variable)) return undefined;
    parts.push(variables.length > 0 ? `${simpleName}<${variables.map(({ name }) => name).join(", ")}>` : simpleName);
  }
  return parts.join(".");
}

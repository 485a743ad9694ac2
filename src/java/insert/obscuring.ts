// In an expression, a variable obscures a class or a package of the same name (JLS 6.4.2).

import { type Annotation, mapScalars, type Value } from "../../scene/annotation.js";
import { dottedName, innermostName } from "../../scene/descriptor.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { dottedNameOf } from "../names/binary-names.js";
import type { Scope } from "../names/resolve.js";
import { movedTo, parseConstantExpression } from "../syntax/snippets.js";
import { ifCertain } from "../types/uncertain.js";
import { variableNamed } from "../types/variables.js";
import { namesIn, needsMissingClass } from "../values/constant-names.js";
import { constantOf } from "../values/constant-values.js";
import { convert } from "../values/operators.js";

/** Whether the first of the dotted names would be taken for a variable. */
export function isObscured(name: string, scope: Scope): boolean {
  return ifCertain(() => variableNamed(name.replace(/\..*/, ""), scope)) !== undefined;
}

/** Drops the names of constants that would not give their values here. Throws a `Refusal` if a value has no spelling. */
export function withUsableNames(annotation: Annotation, scope: Scope, abbreviates: boolean): Annotation {
  return mapScalars(annotation, (value) => {
    if ("value" in value) return keepsName(value, scope) ? value : { ...value, expression: undefined };
    if (value.kind !== "enum") return value;
    const node = value.expression === undefined ? undefined : parseConstantExpression(value.expression);
    const dotted = node
      ? namesIn(node).flatMap((each) => (each.kind === "Identifier" ? [] : (dottedNameOf(each) ?? [])))
      : [];
    const hasShortName = abbreviates && !isObscured(innermostName(value.type), scope);
    const hidden = (node || hasShortName ? dotted : [dottedName(value.type)]).find((name) => isObscured(name, scope));
    if (hidden) throw new Refusal(`${hidden} cannot be written here, because a variable has its first name`);
    return value;
  });
}

function keepsName(value: Extract<Value, { value: unknown }>, scope: Scope): boolean {
  const parsed = value.expression === undefined ? undefined : parseConstantExpression(value.expression);
  if (!parsed) return false;
  const node = movedTo(parsed, scope.position);
  const found = attempt(() => convert(constantOf(node, scope), value.kind));
  return found instanceof Refusal ? needsMissingClass(node, scope) : Object.is(found.value, value.value);
}

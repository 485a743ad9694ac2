import { type Annotation, unresolvedValue, type Value } from "../../scene/annotation.js";
import type { ChosenAnnotation } from "../extract/chosen-annotations.js";
import { descriptorAt, dottedNameOf } from "../names/binary-names.js";
import type { Scope } from "../names/resolve.js";
import type { Expression } from "../syntax/tree.js";

/** An annotation with as much of its values as the text tells alone. It needs no class, and refuses nothing. */
export function asWritten({ node, type, scope }: ChosenAnnotation): Annotation {
  return { type, elements: node.arguments.map(({ name, value }) => ({ name, value: readValue(value, scope) })) };
}

function readValue(written: Expression, scope: Scope): Value {
  if (written.kind === "Parenthesized") return readValue(written.expression, scope);
  if (written.kind === "ClassLiteral") return { kind: "class", descriptor: descriptorAt(written.type, scope) };
  if (written.kind === "NewArray") {
    return { kind: "array", items: (written.initializers ?? []).map((item) => readValue(item, scope)) };
  }
  if (written.kind === "Literal" && /^(true|false)$/.test(written.text)) {
    return { kind: "boolean", value: written.text === "true" };
  }
  return unresolvedValue(dottedNameOf(written) ?? scope.unit.source.text.slice(written.start, written.end));
}

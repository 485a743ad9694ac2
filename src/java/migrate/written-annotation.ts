import { type Annotation, unresolvedValue, type Value } from "../../scene/annotation.js";
import type { ChosenAnnotation } from "../extract/chosen-annotations.js";
import { descriptorAt, dottedNameOf } from "../names/binary-names.js";
import type { Scope } from "../names/resolve.js";
import { tokenize } from "../syntax/lexer.js";
import type { SourceText } from "../syntax/source-text.js";
import type { Expression, Span } from "../syntax/tree.js";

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

/** The stretches of code between the comments of a span. */
export function piecesOf(source: SourceText, span: Span): Span[] {
  if (!source.text.slice(span.start, span.end).includes("/")) return [span];
  const tokens = tokenize(source, span);
  const pieces: Span[] = [];
  let { start } = span;
  for (let index = 0; tokens.endAt(index) < span.end; index++) {
    const [end, next] = [tokens.endAt(index), tokens.startAt(index + 1)];
    if (source.text.slice(end, next).trim() === "") continue;
    pieces.push({ start, end });
    start = next;
  }
  return [...pieces, { start, end: span.end }];
}

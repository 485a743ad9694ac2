import { type Cursor, NONE } from "./cursor.js";
import { isPrimitive, skipAnnotations } from "./lookahead.js";
import { withoutBrackets } from "./node-kinds.js";
import { parseAnnotations } from "./parse-annotations.js";
import { IDENTIFIER } from "./tokens.js";
import type { Annotatable, NamedType, PrimitiveType, Segment, TypeNode, TypeParameterNode } from "./tree.js";

export function parseType(cursor: Cursor): TypeNode {
  return withBrackets(cursor, parseElementType(cursor));
}

/** Parses `A`, or `A | B` or `A & B` as the separator says. */
export function parseCompoundType(cursor: Cursor, separator: "|" | "&"): TypeNode {
  const first = parseType(cursor);
  if (!cursor.accept(separator)) return first;
  const parts = [first, ...cursor.separated(separator, parseType)];
  return { kind: separator === "|" ? "UnionType" : "IntersectionType", start: first.start, end: cursor.end, parts };
}

export function parseElementType(cursor: Cursor): PrimitiveType | NamedType {
  const annotations = parseAnnotations(cursor);
  const { start } = cursor;
  if (isPrimitive(cursor.type)) {
    const name = cursor.take();
    return { kind: "PrimitiveType", start, end: cursor.end, name, annotations };
  }
  if (!cursor.at(IDENTIFIER)) throw cursor.expected("a type");
  const segments = [parseSegment(cursor, annotations)];
  while (cursor.at(".") && (cursor.peek() === IDENTIFIER || cursor.peek() === "@")) {
    cursor.take();
    segments.push(parseSegment(cursor, parseAnnotations(cursor)));
  }
  return { kind: "NamedType", start, end: cursor.end, segments };
}

function parseSegment(cursor: Cursor, annotations: Segment["annotations"]): Segment {
  const { start } = cursor;
  const name = cursor.identifier();
  return { start, annotations, name, typeArguments: cursor.at("<") ? parseTypeArguments(cursor) : undefined };
}

/** Parses `<A, B>` if it is here. */
export function parseTypeArguments(cursor: Cursor): readonly TypeNode[] {
  if (!cursor.accept("<")) return NONE;
  cursor.descend();
  const typeArguments = cursor.at(">") ? NONE : cursor.separated(",", parseTypeArgument);
  cursor.expect(">");
  return cursor.ascend(typeArguments);
}

function parseTypeArgument(cursor: Cursor): TypeNode {
  if (cursor.typeAt(skipAnnotations(cursor, cursor.index)) !== "?") return parseType(cursor);
  const annotations = parseAnnotations(cursor);
  const { start } = cursor;
  cursor.take();
  const relation = cursor.accept("extends") ? "extends" : cursor.accept("super") ? "super" : undefined;
  const bound = relation && parseType(cursor);
  return { kind: "Wildcard", start, end: cursor.end, annotations, relation, bound };
}

/** Parses any number of `[]`, each with its annotations. */
function parseDimensions(cursor: Cursor): readonly Annotatable[] {
  let dimensions: Annotatable[] | undefined;
  for (;;) {
    const bracket = skipAnnotations(cursor, cursor.index);
    if (cursor.typeAt(bracket) !== "[" || cursor.typeAt(bracket + 1) !== "]") return dimensions ?? NONE;
    const annotations = parseAnnotations(cursor);
    dimensions ??= [];
    dimensions.push({ start: cursor.start, annotations });
    cursor.take();
    cursor.take();
  }
}

/** Applies the brackets here to a type. They may follow the type itself, or the name that it declares. */
export function withBrackets(cursor: Cursor, type: TypeNode): TypeNode {
  const dimensions = parseDimensions(cursor);
  return dimensions.length === 0 ? type : arrayOf(cursor, type, (inner) => [...dimensions, ...inner]);
}

/** Applies a `...` here, which is the innermost level of the array. */
export function withEllipsis(cursor: Cursor, type: TypeNode): TypeNode {
  if (cursor.typeAt(skipAnnotations(cursor, cursor.index)) !== "...") return type;
  const annotations = parseAnnotations(cursor);
  const { start } = cursor;
  cursor.take();
  return { ...arrayOf(cursor, type, (outer) => [...outer, { start, annotations }]), varargs: true };
}

function arrayOf(cursor: Cursor, type: TypeNode, extend: (dimensions: readonly Annotatable[]) => Annotatable[]) {
  const element = withoutBrackets(type);
  if (element.kind !== "NamedType" && element.kind !== "PrimitiveType") throw cursor.expected("a name");
  const dimensions = extend(type.kind === "ArrayType" ? type.dimensions : NONE);
  return { kind: "ArrayType", start: type.start, end: cursor.end, element, dimensions } as const;
}

/** Parses `<T extends A & B, U>` if it is here. */
export function parseTypeParameters(cursor: Cursor): readonly TypeParameterNode[] {
  if (!cursor.accept("<")) return NONE;
  const typeParameters = cursor.separated(",", parseTypeParameter);
  cursor.expect(">");
  return typeParameters;
}

function parseTypeParameter(cursor: Cursor): TypeParameterNode {
  const { start } = cursor;
  const annotations = parseAnnotations(cursor);
  const nameStart = cursor.start;
  const name = cursor.identifier();
  const bounds = cursor.accept("extends") ? cursor.separated("&", parseType) : NONE;
  return { kind: "TypeParameter", start, end: cursor.end, annotations, name, nameStart, bounds };
}

/** Also for an array of `void`, which only a stub's annotation element may have. */
export function isVoid(type: TypeNode): boolean {
  const element = withoutBrackets(type);
  return element.kind === "PrimitiveType" && element.name === "void";
}

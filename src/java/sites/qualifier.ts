// The type left of `::`. javac parses no annotation after a dot there, and gives one in front to the whole type: to the
// last name of a dotted name, and to an array instead of its elements.

import { resolveName, type Scope } from "../names/resolve.js";
import type {
  Annotatable,
  ArrayType,
  MemberReferenceNode,
  NamedType,
  Node,
  Segment,
  TypeNode,
} from "../syntax/tree.js";

/** What is left of `::`, if it is a type. A name that cannot be found counts as one when it is written like one. */
export function qualifierAsType({ qualifier, name }: MemberReferenceNode, scope: Scope): TypeNode | undefined {
  if (qualifier.kind === "NamedType") return asNamedQualifier(qualifier);
  if (qualifier.kind === "ArrayType") return asArrayQualifier(qualifier);
  const type = nameAsType(qualifier);
  if (!type) return undefined;
  const names = type.segments.map((segment) => segment.name);
  const isCertain = name === "new" || resolveName(names.join("."), scope).kind !== "unknown";
  return isCertain || /^\p{Lu}.*\p{Ll}/u.test(names.at(-1) ?? "") ? asNamedQualifier(type) : undefined;
}

function asNamedQualifier(type: NamedType): NamedType {
  const annotations = type.segments.flatMap((segment) => segment.annotations);
  const segments = type.segments.map((segment) =>
    segment === type.segments.at(-1) ? { ...segment, start: type.start, annotations } : barred(segment),
  );
  return { ...type, segments };
}

function asArrayQualifier(type: ArrayType): ArrayType {
  const { element } = type;
  const inFront = (element.kind === "NamedType" ? element.segments : [element]).flatMap((each) => each.annotations);
  const dimensions = type.dimensions.map((dimension, depth) => {
    if (depth > 0 || inFront.length === 0) return dimension;
    // javac crashes on annotations in both places, so new ones join those in front.
    return { start: type.start, annotations: [...inFront, ...dimension.annotations] };
  });
  const bare = element.kind === "NamedType" ? { ...element, segments: element.segments.map(barred) } : barred(element);
  return { ...type, element: bare, dimensions };
}

function barred<Place extends Annotatable>(place: Place): Place {
  return { ...place, annotations: [], obstacle: "left of ::, javac would give the annotation to the whole type" };
}

function nameAsType(node: Node): NamedType | undefined {
  const segments: Segment[] = [];
  let rest = node;
  for (; rest.kind === "MemberSelect"; rest = rest.expression) {
    segments.push({ start: rest.nameStart, annotations: [], name: rest.name });
  }
  if (rest.kind !== "Identifier") return undefined;
  segments.push({ start: rest.start, annotations: [], name: rest.name });
  return { kind: "NamedType", start: node.start, end: node.end, segments: segments.reverse() };
}

// Java text that comes from an annotation file. It reaches a source only after it has parsed as what it claims to be.

import { unlessBadInput } from "../../support/diagnostic.js";
import { Cursor } from "./cursor.js";
import { childrenOf, walk } from "./edges.js";
import { parseAnnotations, parseElementValue } from "./parse-annotations.js";
import { parseType } from "./parse-types.js";
import { END } from "./tokens.js";
import type { AnnotationNode, Expression, Node } from "./tree.js";

/** JLS 15.29. */
const CONSTANT_KINDS = new Set<Node["kind"]>([
  ...(["Literal", "Identifier", "MemberSelect", "Parenthesized", "Unary", "Binary"] as const),
  ...(["ConditionalExpression", "TypeCast", "PrimitiveType", "NamedType"] as const),
]);
const OFFSETS = new Set(["start", "end", "nameStart"]);

function parseWhole<T>(text: string, parse: (cursor: Cursor) => T): T | undefined {
  return unlessBadInput(() => {
    const cursor = new Cursor({ file: "", text });
    const startsAtOnce = cursor.start === 0;
    const node = parse(cursor);
    return startsAtOnce && cursor.at(END) && cursor.end === text.length ? node : undefined;
  });
}

/** Gives nothing unless the whole text has the form of a constant expression. */
export function parseConstantExpression(text: string): Expression | undefined {
  const root = parseWhole(text, parseElementValue);
  if (!root) return undefined;
  let isConstant = true;
  walk(root, (node) => {
    isConstant &&= CONSTANT_KINDS.has(node.kind);
    return childrenOf(node);
  });
  return isConstant ? root : undefined;
}

/** Gives nothing unless the whole text is one annotation. */
export function parseLoneAnnotation(text: string): AnnotationNode | undefined {
  const nodes = parseWhole(text, parseAnnotations);
  return nodes?.length === 1 ? nodes[0] : undefined;
}

export function isJavaType(text: string): boolean {
  return !text.includes("/") && parseWhole(text, parseType) !== undefined;
}

/** Puts a snippet's whole tree at one position of a file, so that its names are looked up from there. */
export function movedTo<T extends Node>(root: T, position: number): T {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const part = pending.pop();
    if (typeof part !== "object" || part === null) continue;
    for (const [key, value] of Object.entries(part)) {
      if (OFFSETS.has(key)) Object.assign(part, { [key]: position });
      else pending.push(value);
    }
  }
  return root;
}

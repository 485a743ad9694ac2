// Scans that settle Java's ambiguities without building anything. Each takes a token index and returns the index
// after what it skipped.

import { PRIMITIVE_DESCRIPTORS } from "../../scene/descriptor.js";
import type { Cursor } from "./cursor.js";
import { END, IDENTIFIER, LITERAL } from "./tokens.js";

const IN_TYPE_ARGUMENTS = new Set([IDENTIFIER, ",", ".", "?", "extends", "super", "[", "]"]);
const STARTS_CAST_OPERAND = new Set([IDENTIFIER, LITERAL, "(", "!", "~", "this", "super", "new", "switch", "@"]);

export function isPrimitive(tokenType: string): boolean {
  return PRIMITIVE_DESCRIPTORS.has(tokenType);
}

export function skipAnnotations(cursor: Cursor, start: number): number {
  let index = start;
  while (cursor.typeAt(index) === "@" && cursor.typeAt(index + 1) === IDENTIFIER) {
    index += 2;
    while (cursor.typeAt(index) === "." && cursor.typeAt(index + 1) === IDENTIFIER) index += 2;
    if (cursor.typeAt(index) === "(") index = cursor.afterBrackets(index);
  }
  return index;
}

/** Returns -1 when what follows `<` cannot be type arguments. */
function skipTypeArguments(cursor: Cursor, start: number): number {
  let [index, open] = [start, 0];
  do {
    index = skipAnnotations(cursor, index);
    const type = cursor.typeAt(index++);
    if (type === "<") open++;
    else if (type === ">") open--;
    else if (!IN_TYPE_ARGUMENTS.has(type) && !isPrimitive(type)) return -1;
  } while (open > 0);
  return index;
}

/** Returns -1 when no type starts here. */
export function skipType(cursor: Cursor, start: number): number {
  let index = skipAnnotations(cursor, start);
  if (cursor.typeAt(index) === IDENTIFIER) {
    for (index++; ; ) {
      if (cursor.typeAt(index) === "<") index = skipTypeArguments(cursor, index);
      if (index < 0) return -1;
      if (cursor.typeAt(index) !== ".") break;
      const name = skipAnnotations(cursor, index + 1);
      if (cursor.typeAt(name) !== IDENTIFIER) break;
      index = name + 1;
    }
  } else if (!isPrimitive(cursor.typeAt(index++))) return -1;
  for (;;) {
    const bracket = skipAnnotations(cursor, index);
    if (cursor.typeAt(bracket) !== "[" || cursor.typeAt(bracket + 1) !== "]") return index;
    index = bracket + 2;
  }
}

/** The type of the token after the type that starts here, or `END` when none does. */
export function tokenAfterType(cursor: Cursor): string {
  const index = skipType(cursor, cursor.index);
  return index < 0 ? END : cursor.typeAt(index);
}

export function atVariableDeclaration(cursor: Cursor): boolean {
  return cursor.at("final") || tokenAfterType(cursor) === IDENTIFIER || tokenAfterAnnotations(cursor) === "final";
}

export function tokenAfterAnnotations(cursor: Cursor): string {
  return cursor.typeAt(skipAnnotations(cursor, cursor.index));
}

/** At `(`, tells `(A) b` from `(a) + b` (JLS 15.16). */
export function atCast(cursor: Cursor): boolean {
  let index = skipType(cursor, cursor.index + 1);
  while (index > 0 && cursor.typeAt(index) === "&") index = skipType(cursor, index + 1);
  if (index < 0 || cursor.typeAt(index) !== ")") return false;
  const next = cursor.typeAt(index + 1);
  return isPrimitive(cursor.typeAt(index - 1)) || STARTS_CAST_OPERAND.has(next) || isPrimitive(next);
}

export function atLambda(cursor: Cursor): boolean {
  const arrow = cursor.at("(") ? cursor.afterBrackets(cursor.index) : cursor.index + 1;
  return cursor.typeAt(arrow) === "->" && arrow !== cursor.caseArrow;
}

/** The first arrow outside brackets, before the statement ends. */
export function findCaseArrow(cursor: Cursor): number {
  for (let index = cursor.index; ; ) {
    const type = cursor.typeAt(index);
    if (type === "->") return index;
    if (type === ";" || type === "}" || type === "case" || type === END) return -1;
    index = type === "(" || type === "{" ? cursor.afterBrackets(index) : index + 1;
  }
}

/** Whether a class, interface, enum or record starts here, after its modifiers. */
export function atClassDeclaration(cursor: Cursor): boolean {
  if (cursor.at("class") || cursor.at("interface") || cursor.at("enum") || cursor.at("@")) return true;
  return cursor.atWord("record") && cursor.peek() === IDENTIFIER && (cursor.peek(2) === "(" || cursor.peek(2) === "<");
}

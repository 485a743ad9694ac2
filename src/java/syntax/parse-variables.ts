import type { Cursor } from "./cursor.js";
import { atVariableDeclaration, tokenAfterType } from "./lookahead.js";
import { parseModifiers } from "./parse-annotations.js";
import { parseBraces, parseExpression } from "./parse-expressions.js";
import { isVoid, parseCompoundType, parseType, withBrackets, withEllipsis } from "./parse-types.js";
import { errorAt } from "./source-text.js";
import { IDENTIFIER } from "./tokens.js";
import type { Expression, Modifiers, Pattern, TypeNode, VariableNode, VariableRole } from "./tree.js";

/** What the variables of one declaration have in common. */
interface Header {
  readonly role: VariableRole;
  readonly modifiers: Modifiers;
  readonly type?: TypeNode;
  readonly typeStart: number;
}

function parseHeader(cursor: Cursor, role: VariableRole, modifiers: Modifiers): Header {
  const typeStart = cursor.start;
  if (cursor.atWord("var") && cursor.peek() === IDENTIFIER && role !== "parameter" && role !== "component") {
    cursor.take();
    return { role, modifiers, typeStart };
  }
  const type = role === "catch" ? parseCompoundType(cursor, "|") : withEllipsis(cursor, parseType(cursor));
  return { role, modifiers, type, typeStart };
}

export function parseInitializer(cursor: Cursor): Expression {
  return cursor.at("{") ? parseBraces(cursor, parseInitializer) : parseExpression(cursor);
}

/** Parses from the name on. */
export function parseDeclarator(cursor: Cursor, { role, modifiers, type: shared, typeStart }: Header): VariableNode {
  const nameStart = cursor.start;
  if (shared && isVoid(shared)) throw errorAt(cursor.source, typeStart, "a variable cannot be void");
  const name = cursor.identifier();
  const type = shared && withBrackets(cursor, shared);
  const takesValue = role === "field" || role === "local" || role === "resource";
  const initializer = takesValue && cursor.accept("=") ? parseInitializer(cursor) : undefined;
  const { start } = modifiers;
  return { kind: "Variable", start, end: cursor.end, role, modifiers, type, typeStart, name, nameStart, initializer };
}

/** Parses `int a = 1, b`, after the modifiers. */
export function parseLocalVariables(cursor: Cursor, modifiers: Modifiers): VariableNode[] {
  const header = parseHeader(cursor, "local", modifiers);
  return cursor.separated(",", () => parseDeclarator(cursor, header));
}

export function parseVariable(cursor: Cursor, role: VariableRole): VariableNode {
  const header = parseHeader(cursor, role, parseModifiers(cursor));
  if (role !== "parameter" || !(cursor.at("this") || cursor.peek() === ".")) return parseDeclarator(cursor, header);
  const nameStart = cursor.start;
  while (cursor.accept(IDENTIFIER)) cursor.expect(".");
  cursor.expect("this");
  const { start } = header.modifiers;
  return { kind: "Variable", start, end: cursor.end, ...header, role: "receiver", name: "this", nameStart };
}

export function parseLambdaParameter(cursor: Cursor): VariableNode {
  const next = cursor.peek();
  const isUntyped = cursor.at(IDENTIFIER) && (next === "," || next === ")" || next === "->");
  if (!isUntyped) return parseVariable(cursor, "lambda-parameter");
  const modifiers = parseModifiers(cursor);
  return parseDeclarator(cursor, { role: "lambda-parameter", modifiers, typeStart: cursor.start });
}

export function atPattern(cursor: Cursor): boolean {
  return atVariableDeclaration(cursor) || tokenAfterType(cursor) === "(";
}

export function parsePattern(cursor: Cursor): Pattern {
  const { start } = cursor;
  if (cursor.atWord("_")) {
    cursor.take();
    return { kind: "AnyPattern", start, end: cursor.end };
  }
  if (tokenAfterType(cursor) !== "(") {
    const variable = parseVariable(cursor, "binding");
    return { kind: "BindingPattern", start, end: cursor.end, variable };
  }
  cursor.descend();
  const type = parseType(cursor);
  const nested = cursor.parenthesizedList(parsePattern);
  return cursor.ascend({ kind: "DeconstructionPattern", start, end: cursor.end, type, nested });
}

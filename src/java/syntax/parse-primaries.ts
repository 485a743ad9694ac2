import { type Cursor, NONE } from "./cursor.js";
import { isPrimitive, skipType, tokenAfterAnnotations } from "./lookahead.js";
import { parseAnnotations } from "./parse-annotations.js";
import { withAnonymousBody } from "./parse-classes.js";
import { parseBraces, parseExpression, parseParenthesized } from "./parse-expressions.js";
import { parseSwitch } from "./parse-statements.js";
import { parseElementType, parseType, parseTypeArguments } from "./parse-types.js";
import { parseInitializer } from "./parse-variables.js";
import { IDENTIFIER, LITERAL } from "./tokens.js";
import type { Annotatable, ArrayType, Expression, IdentifierNode, MemberSelectNode, TypeNode } from "./tree.js";

/** Parses a primary and all that is selected from it, in a loop, so that long call chains are no concern. */
export function parsePostfix(cursor: Cursor): Expression {
  let expression = parsePrimary(cursor);
  const { start } = expression;
  for (;;) {
    if (cursor.accept(".")) {
      expression = cursor.at("new") ? parseCreation(cursor, expression) : parseSelection(cursor, expression);
    } else if (cursor.accept("[")) {
      const index = parseExpression(cursor);
      cursor.expect("]");
      expression = { kind: "ArrayAccess", start, end: cursor.end, expression, index };
    } else if (cursor.at("::")) {
      expression = parseReference(cursor, expression, start);
    } else if (cursor.at("++") || cursor.at("--")) {
      const operator = cursor.take();
      expression = { kind: "Unary", start, end: cursor.end, operator, expression };
    } else return expression;
  }
}

function parsePrimary(cursor: Cursor): Expression {
  const { start } = cursor;
  switch (cursor.type) {
    case LITERAL: {
      const text = cursor.take();
      return { kind: "Literal", start, end: cursor.end, text };
    }
    case "(":
      return parseParenthesized(cursor);
    case "new":
      return parseCreation(cursor, undefined);
    case "switch":
      return parseSwitch(cursor, "SwitchExpression");
    case "<":
    case "this":
    case "super":
      return parseSelection(cursor, undefined);
    case IDENTIFIER:
      if (!atTypeInExpression(cursor)) return parseSelection(cursor, undefined);
      break;
    default:
      if (!cursor.at("@") && !isPrimitive(cursor.type)) throw cursor.expected("an expression");
  }
  const type = parseType(cursor);
  if (cursor.at("::")) return parseReference(cursor, type, start);
  cursor.expect(".");
  cursor.expect("class");
  return { kind: "ClassLiteral", start, end: cursor.end, type };
}

/** Whether the name here starts a class literal, or something left of `::` that can only be a type. */
function atTypeInExpression(cursor: Cursor): boolean {
  const end = skipType(cursor, cursor.index);
  if (end < 0) return false;
  if (cursor.typeAt(end) === ".") return cursor.typeAt(end + 1) === "class";
  if (cursor.typeAt(end) !== "::") return false;
  for (let index = cursor.index; index < end; index++) {
    if (cursor.typeAt(index) !== IDENTIFIER && cursor.typeAt(index) !== ".") return true;
  }
  return cursor.hasMarkedCommentsUpTo(end);
}

/** Parses a name or a call, which is a member of `owner` if there is one. */
function parseSelection(cursor: Cursor, owner: Expression | undefined): Expression {
  const start = owner?.start ?? cursor.start;
  const typeArguments = parseTypeArguments(cursor);
  const nameStart = cursor.start;
  const name = cursor.at("this") || cursor.at("super") ? cursor.take() : cursor.identifier();
  const { end } = cursor;
  const method: IdentifierNode | MemberSelectNode = owner
    ? { kind: "MemberSelect", start, end, expression: owner, name, nameStart }
    : { kind: "Identifier", start: nameStart, end, name };
  if (!cursor.at("(") && typeArguments.length === 0) return method;
  const list = cursor.parenthesizedList(parseExpression);
  return { kind: "MethodInvocation", start, end: cursor.end, method, typeArguments, arguments: list };
}

function parseReference(cursor: Cursor, qualifier: Expression | TypeNode, start: number): Expression {
  cursor.expect("::");
  const typeArguments = parseTypeArguments(cursor);
  const name = cursor.at("new") ? cursor.take() : cursor.identifier();
  return { kind: "MemberReference", start, end: cursor.end, qualifier, typeArguments, name };
}

function parseCreation(cursor: Cursor, enclosing: Expression | undefined): Expression {
  const start = enclosing?.start ?? cursor.start;
  cursor.expect("new");
  const typeArguments = parseTypeArguments(cursor);
  const type = parseElementType(cursor);
  if (type.kind === "PrimitiveType" || tokenAfterAnnotations(cursor) === "[") return parseArray(cursor, start, type);
  const list = cursor.parenthesizedList(parseExpression);
  const { end } = cursor;
  return withAnonymousBody(cursor, { kind: "NewClass", start, end, enclosing, typeArguments, type, arguments: list });
}

function parseArray(cursor: Cursor, start: number, element: ArrayType["element"]): Expression {
  const dimensions: Annotatable[] = [];
  const sizes: Expression[] = [];
  do {
    const annotations = parseAnnotations(cursor);
    dimensions.push({ start: cursor.start, annotations });
    cursor.expect("[");
    if (!cursor.at("]")) sizes.push(parseExpression(cursor));
    cursor.expect("]");
  } while (tokenAfterAnnotations(cursor) === "[");
  const type: ArrayType = { kind: "ArrayType", start: element.start, end: cursor.end, element, dimensions };
  const initializers = sizes.length > 0 ? undefined : (parseBraces(cursor, parseInitializer).initializers ?? NONE);
  return { kind: "NewArray", start, end: cursor.end, type, sizes, initializers };
}

import { type Cursor, NONE } from "./cursor.js";
import { atCast, atLambda } from "./lookahead.js";
import { parsePostfix } from "./parse-primaries.js";
import { parseBlock } from "./parse-statements.js";
import { parseCompoundType, parseType } from "./parse-types.js";
import { atPattern, parseLambdaParameter, parsePattern } from "./parse-variables.js";
import { IDENTIFIER } from "./tokens.js";
import type { Expression, NewArrayNode } from "./tree.js";

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >= instanceof", "<< >> >>>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);
const ASSIGNMENTS = new Set("= += -= *= /= %= &= |= ^= <<= >>= >>>=".split(" "));
const PREFIXES = new Set(["+", "-", "++", "--", "!", "~"]);

export function parseExpression(cursor: Cursor): Expression {
  cursor.descend();
  const left = parseConditional(cursor);
  const operator = operatorAt(cursor);
  if (!ASSIGNMENTS.has(operator)) return cursor.ascend(left);
  takeOperator(cursor, operator);
  const right = parseExpression(cursor);
  const kind = operator === "=" ? "Assignment" : "CompoundAssignment";
  return cursor.ascend({ kind, start: left.start, end: right.end, left, operator, right });
}

/** Joins the tokens of an operator that starts with `>`. */
function operatorAt(cursor: Cursor): string {
  let operator = cursor.type;
  if (operator !== ">") return operator;
  while (operator.length < 3 && cursor.peek(operator.length) === ">" && cursor.touches(operator.length)) {
    operator += ">";
  }
  return cursor.peek(operator.length) === "=" && cursor.touches(operator.length) ? `${operator}=` : operator;
}

function takeOperator(cursor: Cursor, operator: string): void {
  for (let tokens = cursor.at(">") ? operator.length : 1; tokens > 0; tokens--) cursor.take();
}

/** A chain `a ? b : c ? d : e` is read in a loop, so that its length is no concern. */
function parseConditional(cursor: Cursor): Expression {
  let last = parseBinary(cursor, 1);
  if (!cursor.at("?")) return last;
  const branches: [Expression, Expression][] = [];
  while (cursor.accept("?")) {
    branches.push([last, parseExpression(cursor)]);
    cursor.expect(":");
    last = parseBinary(cursor, 1);
  }
  return branches.reduceRight<Expression>((whenFalse, [condition, whenTrue]) => {
    return { kind: "ConditionalExpression", start: condition.start, end: last.end, condition, whenTrue, whenFalse };
  }, last);
}

function parseBinary(cursor: Cursor, weakest: number): Expression {
  let left = parseUnary(cursor);
  const { start } = left;
  for (;;) {
    const operator = operatorAt(cursor);
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence < weakest) return left;
    takeOperator(cursor, operator);
    if (operator === "instanceof") {
      const pattern = atPattern(cursor) ? parsePattern(cursor) : undefined;
      const type = pattern ? undefined : parseType(cursor);
      left = { kind: "InstanceOf", start, end: cursor.end, expression: left, type, pattern };
    } else {
      cursor.descend();
      const right = cursor.ascend(parseBinary(cursor, precedence + 1));
      left = { kind: "Binary", start, end: right.end, left, operator, right };
    }
  }
}

function parseUnary(cursor: Cursor): Expression {
  const { start } = cursor;
  if ((cursor.at(IDENTIFIER) || cursor.at("(")) && atLambda(cursor)) return parseLambda(cursor);
  if (cursor.at("(") && atCast(cursor)) {
    cursor.take();
    const type = parseCompoundType(cursor, "&");
    cursor.expect(")");
    const expression = parseOperand(cursor);
    return { kind: "TypeCast", start, end: cursor.end, type, expression };
  }
  if (!PREFIXES.has(cursor.type)) return parsePostfix(cursor);
  const operator = cursor.take();
  const expression = parseOperand(cursor);
  return { kind: "Unary", start, end: cursor.end, operator, expression };
}

function parseOperand(cursor: Cursor): Expression {
  cursor.descend();
  return cursor.ascend(parseUnary(cursor));
}

function parseLambda(cursor: Cursor): Expression {
  const { start } = cursor;
  const parameters = cursor.at("(") ? cursor.parenthesizedList(parseLambdaParameter) : [parseLambdaParameter(cursor)];
  cursor.expect("->");
  const body = cursor.at("{") ? parseBlock(cursor) : parseExpression(cursor);
  return { kind: "LambdaExpression", start, end: cursor.end, parameters, body };
}

export function parseParenthesized(cursor: Cursor): Expression {
  const { start } = cursor;
  cursor.expect("(");
  const expression = parseExpression(cursor);
  cursor.expect(")");
  return { kind: "Parenthesized", start, end: cursor.end, expression };
}

/** Parses `{a, b,}`. */
export function parseBraces(cursor: Cursor, parseItem: (cursor: Cursor) => Expression): NewArrayNode {
  const { start } = cursor;
  cursor.expect("{");
  cursor.descend();
  const initializers: Expression[] = [];
  if (!cursor.accept(",")) {
    while (!cursor.at("}")) {
      initializers.push(parseItem(cursor));
      if (!cursor.accept(",")) break;
    }
  }
  cursor.expect("}");
  return cursor.ascend({ kind: "NewArray", start, end: cursor.end, type: undefined, sizes: NONE, initializers });
}

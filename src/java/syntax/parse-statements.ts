import { type Cursor, NONE } from "./cursor.js";
import { atClassDeclaration, atVariableDeclaration, findCaseArrow, tokenAfterType } from "./lookahead.js";
import { parseModifiers } from "./parse-annotations.js";
import { parseClass } from "./parse-classes.js";
import { parseExpression, parseParenthesized } from "./parse-expressions.js";
import { atPattern, parseLocalVariables, parsePattern, parseVariable } from "./parse-variables.js";
import { errorAt } from "./source-text.js";
import { END, IDENTIFIER } from "./tokens.js";
import type {
  BlockNode,
  CaseNode,
  CatchNode,
  Expression,
  LocalClass,
  Pattern,
  Statement,
  SwitchNode,
  VariableNode,
} from "./tree.js";

const STARTS_DECLARATION = new Set(["@", "final", "abstract", "static", "strictfp", "class", "interface", "enum"]);
/** After one of these, `yield` is the name of a variable. */
const FOLLOWS_VARIABLE = new Set("= += -= *= /= %= &= |= ^= <<= > . [ : ::".split(" "));

export function parseBlock(cursor: Cursor): BlockNode {
  const { start } = cursor;
  cursor.expect("{");
  const statements = parseStatements(cursor);
  cursor.expect("}");
  return { kind: "Block", start, end: cursor.end, statements };
}

/** Parses up to the end of a block or of a switch's case. */
function parseStatements(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  let classes: LocalClass[] | undefined;
  while (!cursor.at("}") && !cursor.at("case") && !cursor.at("default") && !cursor.at(END)) {
    if (!atDeclaration(cursor)) {
      statements.push(parseStatement(cursor));
      continue;
    }
    const modifiers = parseModifiers(cursor);
    const stray = modifiers.keywords.find((keyword) => !STARTS_DECLARATION.has(keyword));
    if (stray) throw errorAt(cursor.source, modifiers.start, `a local declaration cannot be ${stray}`);
    if (atClassDeclaration(cursor)) {
      const local = { node: parseClass(cursor, modifiers), scopeEnd: 0 };
      statements.push(local.node);
      cursor.localClasses.push(local);
      classes ??= [];
      classes.push(local);
    } else {
      for (const variable of parseLocalVariables(cursor, modifiers)) statements.push(variable);
      cursor.expect(";");
    }
  }
  if (classes) for (const local of classes) local.scopeEnd = cursor.start;
  return statements;
}

function atDeclaration(cursor: Cursor): boolean {
  if (cursor.at("@") && tokenAfterType(cursor) === "::") return false;
  return STARTS_DECLARATION.has(cursor.type) || (!atYield(cursor) && atVariableDeclaration(cursor));
}

function atYield(cursor: Cursor): boolean {
  if (!cursor.atWord("yield") || FOLLOWS_VARIABLE.has(cursor.peek())) return false;
  if (cursor.peek() === "++" || cursor.peek() === "--") return cursor.peek(2) !== ";";
  // Before Java 14, `yield()` and `yield(a, b)` call a method.
  return cursor.peek() !== "(" || !atOldYieldCall(cursor);
}

function atOldYieldCall(cursor: Cursor): boolean {
  const end = cursor.afterBrackets(cursor.index + 1);
  if (cursor.typeAt(end) !== ";") return false;
  for (let index = cursor.index + 2; index < end - 1; index = cursor.afterBrackets(index)) {
    if (cursor.typeAt(index) === "<") return false;
    if (cursor.typeAt(index) === ",") return true;
  }
  return cursor.peek(2) === ")";
}

function parseStatement(cursor: Cursor): Statement {
  cursor.descend();
  return cursor.ascend(parseCompoundStatement(cursor) ?? parseSimpleStatement(cursor));
}

function parseCompoundStatement(cursor: Cursor): Statement | undefined {
  const { start } = cursor;
  if (cursor.at("{")) return parseBlock(cursor);
  if (cursor.at("if")) return parseIf(cursor);
  if (cursor.at("for")) return parseFor(cursor);
  if (cursor.at("try")) return parseTry(cursor);
  if (cursor.at("switch")) return parseSwitch(cursor, "Switch");
  if (cursor.accept("while")) {
    const condition = parseParenthesized(cursor);
    const statement = parseStatement(cursor);
    return { kind: "WhileLoop", start, end: cursor.end, condition, statement };
  }
  if (cursor.accept("synchronized")) {
    const expression = parseParenthesized(cursor);
    const block = parseBlock(cursor);
    return { kind: "Synchronized", start, end: cursor.end, expression, block };
  }
  if (!cursor.at(IDENTIFIER) || cursor.peek() !== ":") return undefined;
  const label = cursor.take();
  cursor.take();
  const statement = parseStatement(cursor);
  return { kind: "LabeledStatement", start, end: cursor.end, label, statement };
}

/** Parses a statement that ends in a semicolon. */
function parseSimpleStatement(cursor: Cursor): Statement {
  const { start } = cursor;
  if (cursor.at(";")) return { kind: "Empty", start, end: semicolonEnd(cursor) };
  if (cursor.accept("return")) {
    const expression = cursor.at(";") ? undefined : parseExpression(cursor);
    return { kind: "Return", start, end: semicolonEnd(cursor), expression };
  }
  if (cursor.at("break") || cursor.at("continue")) {
    const kind = cursor.take() === "break" ? "Break" : "Continue";
    const label = cursor.at(IDENTIFIER) ? cursor.take() : undefined;
    return { kind, start, end: semicolonEnd(cursor), label };
  }
  if (cursor.accept("assert")) {
    const condition = parseExpression(cursor);
    const detail = cursor.accept(":") ? parseExpression(cursor) : undefined;
    return { kind: "Assert", start, end: semicolonEnd(cursor), condition, detail };
  }
  if (cursor.accept("do")) {
    const statement = parseStatement(cursor);
    cursor.expect("while");
    const condition = parseParenthesized(cursor);
    return { kind: "DoWhileLoop", start, end: semicolonEnd(cursor), condition, statement };
  }
  const kind = cursor.at("throw") ? "Throw" : atYield(cursor) ? "Yield" : "ExpressionStatement";
  if (kind !== "ExpressionStatement") cursor.take();
  const expression = parseExpression(cursor);
  return { kind, start, end: semicolonEnd(cursor), expression };
}

function semicolonEnd(cursor: Cursor): number {
  cursor.expect(";");
  return cursor.end;
}

/** An `else if` chain is read in a loop, so that its length is no concern. */
function parseIf(cursor: Cursor): Statement {
  const branches: { start: number; condition: Expression; thenStatement: Statement }[] = [];
  let last: Statement | undefined;
  for (;;) {
    const { start } = cursor;
    cursor.take();
    branches.push({ start, condition: parseParenthesized(cursor), thenStatement: parseStatement(cursor) });
    if (!cursor.accept("else")) break;
    if (cursor.at("if")) continue;
    last = parseStatement(cursor);
    break;
  }
  for (const { start, condition, thenStatement } of branches.reverse()) {
    last = { kind: "If", start, end: cursor.end, condition, thenStatement, elseStatement: last };
  }
  return last as Statement;
}

function parseFor(cursor: Cursor): Statement {
  const { start } = cursor;
  cursor.take();
  cursor.expect("(");
  const variables = atVariableDeclaration(cursor) ? parseLocalVariables(cursor, parseModifiers(cursor)) : undefined;
  const variable = variables?.length === 1 ? variables[0] : undefined;
  if (variable && cursor.accept(":")) {
    const expression = parseExpression(cursor);
    cursor.expect(")");
    const statement = parseStatement(cursor);
    return { kind: "EnhancedForLoop", start, end: cursor.end, variable, expression, statement };
  }
  const initializers = variables ?? parseExpressionStatements(cursor, ";");
  cursor.expect(";");
  const condition = cursor.at(";") ? undefined : parseExpression(cursor);
  cursor.expect(";");
  const updates = parseExpressionStatements(cursor, ")");
  cursor.expect(")");
  const statement = parseStatement(cursor);
  return { kind: "ForLoop", start, end: cursor.end, initializers, condition, updates, statement };
}

function parseExpressionStatements(cursor: Cursor, terminator: string): readonly Statement[] {
  if (cursor.at(terminator)) return NONE;
  return cursor.separated(",", parseExpression).map((expression) => {
    return { kind: "ExpressionStatement", start: expression.start, end: expression.end, expression };
  });
}

function parseTry(cursor: Cursor): Statement {
  const { start } = cursor;
  cursor.take();
  const resources: (VariableNode | Expression)[] = [];
  if (cursor.accept("(")) {
    do resources.push(atVariableDeclaration(cursor) ? parseVariable(cursor, "resource") : parseExpression(cursor));
    while (cursor.accept(";") && !cursor.at(")"));
    cursor.expect(")");
  }
  const block = parseBlock(cursor);
  const catches: CatchNode[] = [];
  while (cursor.at("catch")) catches.push(parseCatch(cursor));
  const finallyBlock = cursor.accept("finally") ? parseBlock(cursor) : undefined;
  if (!finallyBlock && catches.length + resources.length === 0) throw cursor.expected("'catch' or 'finally'");
  return { kind: "Try", start, end: cursor.end, resources, block, catches, finallyBlock };
}

function parseCatch(cursor: Cursor): CatchNode {
  const { start } = cursor;
  cursor.take();
  cursor.expect("(");
  const parameter = parseVariable(cursor, "catch");
  cursor.expect(")");
  const block = parseBlock(cursor);
  return { kind: "Catch", start, end: cursor.end, parameter, block };
}

export function parseSwitch(cursor: Cursor, kind: SwitchNode["kind"]): SwitchNode {
  const { start } = cursor;
  cursor.take();
  const expression = parseParenthesized(cursor);
  cursor.expect("{");
  cursor.descend();
  const cases: CaseNode[] = [];
  while (!cursor.accept("}")) cases.push(parseCase(cursor));
  return cursor.ascend({ kind, start, end: cursor.end, expression, cases });
}

function parseCase(cursor: Cursor): CaseNode {
  const { start, caseArrow } = cursor;
  const labels: (Expression | Pattern)[] = [];
  let guard: Expression | undefined;
  if (!cursor.accept("default")) {
    if (!cursor.accept("case")) throw cursor.expected("'case', 'default' or '}'");
    cursor.caseArrow = findCaseArrow(cursor);
    do if (!cursor.accept("default")) labels.push(atPattern(cursor) ? parsePattern(cursor) : parseExpression(cursor));
    while (cursor.accept(","));
    if (cursor.atWord("when") && cursor.take()) guard = parseExpression(cursor);
    cursor.caseArrow = caseArrow;
  }
  if (cursor.accept(":")) {
    const statements = parseStatements(cursor);
    return { kind: "Case", start, end: cursor.end, labels, guard, statements, body: undefined };
  }
  if (!cursor.accept("->")) throw cursor.expected("':' or '->'");
  const isStatement = cursor.at("{") || cursor.at("throw");
  const body = isStatement ? parseStatement(cursor) : parseExpression(cursor);
  if (!isStatement) cursor.expect(";");
  return { kind: "Case", start, end: cursor.end, labels, guard, statements: NONE, body };
}

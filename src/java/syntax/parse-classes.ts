import { type Cursor, NONE } from "./cursor.js";
import { atClassDeclaration } from "./lookahead.js";
import { parseAnnotations, parseElementValue, parseModifiers } from "./parse-annotations.js";
import { parseExpression } from "./parse-expressions.js";
import { parseBlock } from "./parse-statements.js";
import { isVoid, parseType, parseTypeParameters, withBrackets } from "./parse-types.js";
import { parseDeclarator, parseVariable } from "./parse-variables.js";
import { errorAt } from "./source-text.js";
import { IDENTIFIER } from "./tokens.js";
import type {
  ClassNode,
  LocalClass,
  MemberNode,
  MethodNode,
  Modifiers,
  NewClassNode,
  TypeNode,
  VariableNode,
} from "./tree.js";

type ClassBody = Pick<ClassNode, "members" | "localClasses" | "lacksSemicolon" | "end">;

/** Parses a class of any flavor, after its modifiers. */
export function parseClass(cursor: Cursor, modifiers: Modifiers): ClassNode {
  const isAnnotation = cursor.accept("@");
  const keyword = cursor.take() as ClassNode["flavor"];
  const flavor = isAnnotation ? "annotation" : keyword;
  const name = cursor.isStub ? cursor.qualifiedName() : cursor.identifier();
  const typeParameters = parseTypeParameters(cursor);
  const headerEnd = cursor.end;
  const components = flavor === "record" ? cursor.parenthesizedList(() => parseVariable(cursor, "component")) : NONE;
  const superclass = flavor === "class" && cursor.accept("extends") ? parseType(cursor) : undefined;
  const interfaces = parseTypeList(cursor, keyword === "interface" ? "extends" : "implements");
  if (cursor.atWord("permits")) parseTypeList(cursor, IDENTIFIER);
  const header = { flavor, modifiers, name, typeParameters, headerEnd, components, superclass, interfaces };
  return { kind: "Class", start: modifiers.start, ...header, ...parseBody(cursor, flavor) };
}

function parseTypeList(cursor: Cursor, keyword: string): readonly TypeNode[] {
  return cursor.accept(keyword) ? cursor.separated(",", parseType) : NONE;
}

/** A class that has no header of its own. */
export function headlessClass(start: number, body: ClassBody): ClassNode {
  const modifiers = { start, keywords: NONE, annotations: NONE };
  const header = { modifiers, name: "", typeParameters: NONE, headerEnd: start, components: NONE, interfaces: NONE };
  return { kind: "Class", start, flavor: "anonymous", ...header, ...body };
}

/** Adds the class body here, if there is one, to a creation. */
export function withAnonymousBody(cursor: Cursor, creation: NewClassNode): NewClassNode {
  if (!cursor.at("{")) return creation;
  const body = headlessClass(cursor.start, parseBody(cursor, "anonymous"));
  const whole = { ...creation, end: body.end, body };
  cursor.localClasses.push({ node: body, creation: whole, scopeEnd: body.end });
  return whole;
}

function parseBody(cursor: Cursor, flavor: ClassNode["flavor"]): ClassBody {
  const outerLocalClasses = cursor.localClasses;
  const localClasses: LocalClass[] = [];
  cursor.localClasses = localClasses;
  cursor.expect("{");
  cursor.descend();
  const members: MemberNode[] = flavor === "enum" ? parseEnumConstants(cursor) : [];
  const lacksSemicolon = flavor === "enum" && cursor.at("}");
  if (flavor === "enum" && !lacksSemicolon) cursor.expect(";");
  while (!cursor.accept("}")) if (!cursor.accept(";")) parseMember(cursor, parseModifiers(cursor), members, flavor);
  if (flavor === "annotation") checkElementsDiffer(cursor, members);
  cursor.localClasses = outerLocalClasses;
  return cursor.ascend({ members, localClasses, lacksSemicolon, end: cursor.end });
}

/** An element with two types would leave its values without one. */
function checkElementsDiffer(cursor: Cursor, members: readonly MemberNode[]): void {
  const names = new Set<string>();
  for (const member of members) {
    if (member.kind !== "Method") continue;
    if (names.has(member.name))
      throw errorAt(cursor.source, member.nameStart, `the element ${member.name} is declared twice`);
    names.add(member.name);
  }
}

function parseEnumConstants(cursor: Cursor): VariableNode[] {
  const constants: VariableNode[] = [];
  if (cursor.accept(",")) return constants;
  while (!cursor.at(";") && !cursor.at("}")) {
    const modifiers = parseModifiers(cursor);
    const nameStart = cursor.start;
    const name = cursor.identifier();
    const list = cursor.at("(") ? cursor.parenthesizedList(parseExpression) : NONE;
    const creation = { start: nameStart, end: cursor.end, typeArguments: NONE, arguments: list };
    const initializer = withAnonymousBody(cursor, { kind: "NewClass", ...creation });
    const span = { start: modifiers.start, end: cursor.end };
    constants.push({
      kind: "Variable",
      ...span,
      role: "enum-constant",
      modifiers,
      typeStart: nameStart,
      name,
      nameStart,
      initializer,
    });
    if (!cursor.accept(",")) break;
  }
  return constants;
}

/** Parses one declaration, after its modifiers, and adds what it declares to `members`. */
export function parseMember(
  cursor: Cursor,
  leading: Modifiers,
  members: MemberNode[],
  flavor?: ClassNode["flavor"],
): void {
  if (atClassDeclaration(cursor)) {
    members.push(parseClass(cursor, leading));
    return;
  }
  if (cursor.at("{")) {
    const body = parseBlock(cursor);
    const isStatic = leading.keywords.includes("static");
    members.push({ kind: "Initializer", start: leading.start, end: body.end, isStatic, body });
    return;
  }
  const typeParameters = parseTypeParameters(cursor);
  const late = parseAnnotations(cursor);
  const modifiers = late.length === 0 ? leading : { ...leading, annotations: [...leading.annotations, ...late] };
  if (cursor.isStub) skipConstructorQualifier(cursor);
  const isConstructor = cursor.at(IDENTIFIER) && (cursor.peek() === "(" || cursor.peek() === "{");
  const typeStart = cursor.start;
  const type = isConstructor ? undefined : parseType(cursor);
  if (isConstructor || cursor.peek() === "(" || typeParameters.length > 0) {
    members.push(parseMethod(cursor, { modifiers, typeParameters, result: type }, flavor));
    return;
  }
  do members.push(parseDeclarator(cursor, { role: "field", modifiers, type, typeStart }));
  while (cursor.accept(","));
  cursor.expect(";");
}

/** A stub's `class Outer.Inner` may call its constructors `Outer.Inner` too. */
function skipConstructorQualifier(cursor: Cursor): void {
  let length = 0;
  while (cursor.peek(length) === IDENTIFIER && cursor.peek(length + 1) === ".") length += 2;
  if (cursor.peek(length + 1) === "(" && cursor.peek(length) === IDENTIFIER) while (length-- > 0) cursor.take();
}

function parseMethod(
  cursor: Cursor,
  head: Pick<MethodNode, "modifiers" | "typeParameters" | "result">,
  flavor?: ClassNode["flavor"],
): MethodNode {
  const { modifiers, typeParameters } = head;
  const nameStart = cursor.start;
  const writtenName = cursor.identifier();
  const isCompact = !head.result && cursor.at("{");
  const parametersStart = isCompact ? undefined : cursor.endAt(cursor.index);
  const all = isCompact ? NONE : cursor.parenthesizedList(() => parseVariable(cursor, "parameter"));
  const receiver = all[0]?.role === "receiver" ? all[0] : undefined;
  const result = head.result && withBrackets(cursor, head.result);
  // In a stub, it is the type of an element that has only been seen empty, and that has no descriptor to be annotated by.
  const mayBeOpen = cursor.isStub && flavor === "annotation" && modifiers.annotations.length === 0;
  if (result?.kind === "ArrayType" && isVoid(result) && !mayBeOpen) {
    throw errorAt(cursor.source, result.start, "an array cannot hold void");
  }
  const thrown = parseTypeList(cursor, "throws");
  const defaultValue = cursor.accept("default") ? parseElementValue(cursor) : undefined;
  const body = cursor.accept(";") ? undefined : parseBlock(cursor);
  return {
    kind: "Method",
    start: modifiers.start,
    end: cursor.end,
    modifiers,
    typeParameters,
    result,
    name: result ? writtenName : "<init>",
    nameStart,
    receiver,
    parameters: receiver ? all.slice(1) : all,
    parametersStart,
    throws: thrown,
    defaultValue,
    body,
  };
}

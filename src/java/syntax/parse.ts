import { InputError } from "../../support/diagnostic.js";
import { Cursor } from "./cursor.js";
import { parseComment, parseModifiers } from "./parse-annotations.js";
import { headlessClass, parseMember } from "./parse-classes.js";
import { parseType } from "./parse-types.js";
import { errorAt, type SourceText } from "./source-text.js";
import { END, IDENTIFIER } from "./tokens.js";
import type {
  ClassNode,
  CompilationUnit,
  ImportNode,
  MemberNode,
  Modifiers,
  ModuleNode,
  PackageNode,
  TypeNode,
} from "./tree.js";

/** Parses a source file of Java 8 to 25. It checks syntax only, and throws an `InputError` at the first mistake. */
export function parseJava(source: SourceText): CompilationUnit {
  const cursor = new Cursor(source);
  const [unit, next] = parseSection(cursor, undefined);
  if (next) throw cursor.expected("a class");
  return unit;
}

/** Returns an edited source's text if it still parses. `edit` is for the message, as in "with the annotations". */
export function reparsed(source: SourceText, edit: string): string {
  try {
    parseJava(source);
    return source.text;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const because = `the file would no longer parse ${edit}, so it was left alone`;
    throw new InputError(error.diagnostics.map((each) => ({ ...each, message: `${because}: ${each.message}` })));
  }
}

/** Parses a stub file, in which a `package` line or a late import starts a new unit. Imports carry over. */
export function parseStub(source: SourceText): CompilationUnit[] {
  const cursor = new Cursor(source);
  cursor.isStub = true;
  const units: CompilationUnit[] = [];
  let pending: Modifiers | undefined;
  do {
    const [unit, next] = parseSection(cursor, pending);
    const before = units.at(-1);
    const continued = before?.package && { ...before.package, modifiers: { start: 0, keywords: [], annotations: [] } };
    units.push({ ...unit, package: unit.package ?? continued, imports: [...unit.imports, ...(before?.imports ?? [])] });
    pending = next;
  } while (pending);
  return units;
}

/** Parses the type that starts at `start` in a piece of generated code. */
export function parseGeneratedType(text: string, start: number): TypeNode {
  return parseType(new Cursor({ file: "generated code", text }, { start, end: text.length }));
}

export function parseGeneratedMember(text: string): MemberNode | undefined {
  const cursor = new Cursor({ file: "generated code", text });
  const members: MemberNode[] = [];
  while (cursor.accept(";"));
  parseMember(cursor, parseModifiers(cursor), members);
  return members[0];
}

/** Parses up to the end, or up to a `package` that is not the first thing; then it returns that one's modifiers. */
function parseSection(cursor: Cursor, pending: Modifiers | undefined): [CompilationUnit, Modifiers | undefined] {
  const imports: ImportNode[] = [];
  const members: MemberNode[] = [];
  let packageNode: PackageNode | undefined;
  let module: ModuleNode | undefined;
  let modifiers = pending;
  for (; !cursor.at(END); modifiers = undefined) {
    for (const comment of cursor.markedComments) {
      imports.push(...parseComment(cursor, comment, parseImport).map((node) => ({ ...node, comment })));
    }
    if (cursor.accept(";")) continue;
    modifiers ??= parseModifiers(cursor);
    if (cursor.at("package")) {
      if (packageNode || imports.length + members.length > 0) break;
      packageNode = parsePackage(cursor, modifiers);
    } else if (cursor.at("import")) {
      if (cursor.isStub && members.length > 0) break;
      imports.push(parseImport(cursor));
    } else if (atModule(cursor)) module = parseModule(cursor, modifiers);
    else parseMember(cursor, modifiers, members);
  }
  // The annotations of the next `package` have been read already, and stay behind for its unit.
  const annotations = cursor.annotations.splice(0, cursor.annotations.length - (modifiers?.annotations.length ?? 0));
  annotations.sort((a, b) => a.node.start - b.node.start);
  return [{ package: packageNode, imports, classes: topLevelClasses(cursor, members), module, annotations }, modifiers];
}

/** A file with methods or fields outside any class declares one class, named after the file (JLS 8.1.8). */
function topLevelClasses(cursor: Cursor, members: MemberNode[]): ClassNode[] {
  if (members.every((member) => member.kind === "Class")) return members;
  const stray = members.find((member) => member.kind === "Method" && !member.result);
  if (stray) throw errorAt(cursor.source, stray.start, "expected a class, or a method with a result type");
  const block = members.find((member) => member.kind === "Initializer");
  if (block) throw errorAt(cursor.source, block.start, "this block is not inside a class");
  const name = cursor.source.file.replace(/^.*[\\/]|\.[^\\/]*$/g, "");
  const body = { members, localClasses: cursor.localClasses, end: cursor.end };
  return [{ ...headlessClass(members[0]?.start ?? 0, body), flavor: "class", name, implicit: true }];
}

function parsePackage(cursor: Cursor, modifiers: Modifiers): PackageNode {
  cursor.take();
  const name = cursor.qualifiedName();
  cursor.expect(";");
  return { kind: "Package", start: modifiers.start, end: cursor.end, modifiers, name };
}

function parseImport(cursor: Cursor): ImportNode {
  const { start } = cursor;
  cursor.expect("import");
  const isStatic = cursor.accept("static");
  const isModule = cursor.atWord("module") && cursor.peek() === IDENTIFIER && cursor.accept(IDENTIFIER);
  const name = cursor.qualifiedName();
  const isOnDemand = cursor.accept(".");
  if (isOnDemand) cursor.expect("*");
  cursor.expect(";");
  return { start, end: cursor.end, name, form: isModule ? "module" : isOnDemand ? "on-demand" : "single", isStatic };
}

function atModule(cursor: Cursor): boolean {
  if (cursor.atWord("open")) return cursor.textAt(cursor.index + 1) === "module";
  return cursor.atWord("module") && cursor.peek() === IDENTIFIER && (cursor.peek(2) === "." || cursor.peek(2) === "{");
}

function parseModule(cursor: Cursor, modifiers: Modifiers): ModuleNode {
  if (cursor.take() === "open") cursor.take();
  const name = cursor.qualifiedName();
  cursor.expect("{");
  // Directives take no annotations.
  while (cursor.accept(IDENTIFIER) || [".", ",", ";", "static"].some((type) => cursor.accept(type)));
  cursor.expect("}");
  return { kind: "Module", start: modifiers.start, end: cursor.end, modifiers, name };
}

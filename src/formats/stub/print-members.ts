// The declarations of fields, record components, methods and constructors in a stub.

import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { declaredParameters } from "../../classfile/structure/declared-parameters.js";
import { methodSignatureOf } from "../../classfile/structure/declared-signature.js";
import type { Field, Member, Method } from "../../classfile/structure/members.js";
import {
  type ClassTypeSignature,
  parseFieldSignature,
  type TypeSignature,
} from "../../classfile/structure/signature.js";
import { isJavaName } from "../../java/syntax/lexer.js";
import type { Target } from "../../scene/target.js";
import { DECLARATION } from "../../scene/target.js";
import { innerSteps } from "../../scene/type-path.js";
import type { HeaderPrinter } from "./header-printer.js";
import { javaName, type Level } from "./stub-names.js";

/** The class whose members are printed. */
export interface Host {
  readonly file: ClassFile;
  readonly levels: readonly Level[];
  /** With its type variables as arguments. */
  readonly type: ClassTypeSignature;
}

const OF_FIELD = { declares: "FIELD", declaration: DECLARATION, target: { kind: "type" } } as const;
const KEYWORDS = ["PUBLIC", "PROTECTED", "PRIVATE", "ABSTRACT", "STATIC", "FINAL"] as const;

export function keywordsOf(flags: number): string[] {
  return KEYWORDS.filter((name) => flags & Access[name]).map((name) => name.toLowerCase());
}

function typeOf(member: Member, { file }: ClassFile): TypeSignature {
  return parseFieldSignature(member.signature ?? member.descriptor, file);
}

export function fieldLines(field: Field, { file }: Host, header: HeaderPrinter): string[] {
  const { before, after } = header.modifiersAndType(OF_FIELD, typeOf(field, file));
  const keywords = file.flags & Access.INTERFACE ? [] : keywordsOf(field.flags);
  return [...before, `${[...keywords, ...after, javaName(field.name)].join(" ")};`];
}

export function enumConstantLines(field: Field, header: HeaderPrinter, end: "," | ";"): string[] {
  const { before, after } = header.modifiers({ ...OF_FIELD, closest: [], takesTypeAnnotations: false }, true);
  return [...before, `${[...after, javaName(field.name)].join(" ")}${end}`];
}

export function componentText(component: Member, { file }: Host, header: HeaderPrinter): string {
  const of = { declares: "RECORD_COMPONENT", declaration: DECLARATION, target: { kind: "type" } } as const;
  const { before, after } = header.modifiersAndType(of, typeOf(component, file));
  return [...before, ...after, javaName(component.name)].join(" ");
}

export function methodLines(method: Method, host: Host, header: HeaderPrinter): string[] {
  const { typeParameters, parameters, result, throws } = methodSignatureOf(host.file, method);
  const generics = header.typeParameters(typeParameters);
  const { before, after } =
    method.name === "<init>" ? constructorHead(host, header) : methodHead(method, result, header);
  const names = parameterNames(method, host.file);
  const list = parameters.map((type, index) => {
    const declaration: Target = { kind: "parameter", index };
    const printed = header.modifiersAndType(
      { declares: "PARAMETER", declaration, target: { kind: "parameter-type", index } },
      type,
    );
    const text = [...printed.before, ...printed.after].join(" ");
    const isVarargs = method.flags & Access.VARARGS && index === parameters.length - 1;
    return `${isVarargs ? text.replace(/\[\]$/, "...") : text} ${names[index]}`;
  });
  const thrown = throws.map((type, index) => header.type(type, { kind: "throws", index }));
  const head = [...methodKeywords(method, host.file), generics, ...after].filter(Boolean).join(" ");
  const all = [...receiverText(method, host, header), ...list].join(", ");
  return [...before, `${head}(${all})${thrown.length > 0 ? ` throws ${thrown.join(", ")}` : ""};`];
}

function methodHead({ name }: Method, result: TypeSignature, header: HeaderPrinter) {
  const of = { declares: "METHOD", declaration: DECLARATION, target: { kind: "return" } } as const;
  const { before, after } = header.modifiersAndType(of, result);
  return { before, after: [...after, javaName(name)] };
}

function constructorHead({ levels }: Host, header: HeaderPrinter) {
  const closest = innerSteps(levels.length - 1 - levels.findLastIndex(({ isInner }) => !isInner));
  const of = { declares: "CONSTRUCTOR", declaration: DECLARATION, target: { kind: "return" } } as const;
  const { before, after } = header.modifiers({ ...of, closest, takesTypeAnnotations: true }, true);
  return { before, after: [...after, levels.at(-1)?.simpleName ?? ""] };
}

function methodKeywords({ flags }: Method, file: ClassFile): string[] {
  if (!(file.flags & Access.INTERFACE)) return keywordsOf(flags);
  const isDefault = !(flags & (Access.ABSTRACT | Access.STATIC | Access.PRIVATE));
  return isDefault ? ["default"] : keywordsOf(flags & ~(Access.PUBLIC | Access.ABSTRACT));
}

function receiverText({ name, flags }: Method, { type, levels }: Host, header: HeaderPrinter): string[] {
  const receiver = name === "<init>" ? type.outer : type;
  if (!receiver || flags & Access.STATIC || !header.has(({ kind }) => kind === "receiver")) return [];
  const qualifier = name === "<init>" ? `${levels.at(-2)?.simpleName}.` : "";
  return [`${header.type(receiver, { kind: "receiver" })} ${qualifier}this`];
}

/** From the debug tables, where the class has them. */
function parameterNames(method: Method, file: ClassFile): string[] {
  const { length } = method.type.parameters;
  const locals = method.code?.localVariables.filter(({ start, name }) => start === 0 && name !== "this") ?? [];
  const known = method.parameters ?? locals.sort((a, b) => a.slot - b.slot).slice(0, length);
  const declared = declaredParameters(file, method);
  const names = known.length < declared.length ? [] : known.slice(known.length - declared.length);
  return declared.map((_, index) => {
    const name = names[index]?.name ?? "";
    return isJavaName(name) ? name : `arg${index}`;
  });
}

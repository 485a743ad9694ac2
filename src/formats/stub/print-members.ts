// The declarations of fields, record components, methods and constructors in a stub.

import { Access } from "../../classfile/structure/access.js";
import type { ClassTypeSignature, TypeSignature } from "../../classfile/structure/signature.js";
import { isJavaName } from "../../java/syntax/lexer.js";
import type { Target } from "../../scene/target.js";
import { DECLARATION } from "../../scene/target.js";
import { innerSteps } from "../../scene/type-path.js";
import type { DeclaredClass, DeclaredField, DeclaredMethod } from "../declared/declared-class.js";
import type { Level } from "../declared/declared-classes.js";
import type { HeaderPrinter } from "./header-printer.js";
import { javaName } from "./stub-names.js";

/** The class whose members are printed. */
export interface Host {
  readonly declared: DeclaredClass;
  readonly levels: readonly Level[];
  /** With its type variables as arguments. */
  readonly type: ClassTypeSignature;
}

const OF_FIELD = { declares: "FIELD", declaration: DECLARATION, target: { kind: "type" } } as const;
const KEYWORDS = ["PUBLIC", "PROTECTED", "PRIVATE", "ABSTRACT", "STATIC", "FINAL"] as const;

export function keywordsOf(flags: number): string[] {
  return KEYWORDS.filter((name) => flags & Access[name]).map((name) => name.toLowerCase());
}

export function fieldLines(field: DeclaredField, { declared }: Host, header: HeaderPrinter): string[] {
  const { before, after } = header.modifiersAndType(OF_FIELD, field.type);
  const keywords = declared.flags & Access.INTERFACE ? [] : keywordsOf(field.flags);
  return [...before, `${[...keywords, ...after, javaName(field.name)].join(" ")};`];
}

export function enumConstantLines(field: DeclaredField, header: HeaderPrinter, end: "," | ";"): string[] {
  const { before, after } = header.modifiers({ ...OF_FIELD, closest: [], takesTypeAnnotations: false }, true);
  return [...before, `${[...after, javaName(field.name)].join(" ")}${end}`];
}

export function componentText(component: DeclaredField, header: HeaderPrinter): string {
  const of = { declares: "RECORD_COMPONENT", declaration: DECLARATION, target: { kind: "type" } } as const;
  const { before, after } = header.modifiersAndType(of, component.type);
  return [...before, ...after, javaName(component.name)].join(" ");
}

export function methodLines(method: DeclaredMethod, host: Host, header: HeaderPrinter): string[] {
  const { typeParameters, parameters, result, throws } = method.signature;
  const generics = header.typeParameters(typeParameters);
  const { before, after } =
    method.name === "<init>" ? constructorHead(host, header) : methodHead(method, result, header);
  const names = parameterNames(method);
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
  const head = [...methodKeywords(method, host.declared), generics, ...after].filter(Boolean).join(" ");
  const all = [...receiverText(method, host, header), ...list].join(", ");
  return [...before, `${head}(${all})${thrown.length > 0 ? ` throws ${thrown.join(", ")}` : ""};`];
}

function methodHead({ name }: DeclaredMethod, result: TypeSignature, header: HeaderPrinter) {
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

function methodKeywords({ flags }: DeclaredMethod, declared: DeclaredClass): string[] {
  if (!(declared.flags & Access.INTERFACE)) return keywordsOf(flags);
  const isDefault = !(flags & (Access.ABSTRACT | Access.STATIC | Access.PRIVATE));
  return isDefault ? ["default"] : keywordsOf(flags & ~(Access.PUBLIC | Access.ABSTRACT));
}

function receiverText({ name, flags }: DeclaredMethod, { type, levels }: Host, header: HeaderPrinter): string[] {
  const receiver = name === "<init>" ? type.outer : type;
  if (!receiver || flags & Access.STATIC || !header.has(({ kind }) => kind === "receiver")) return [];
  const qualifier = name === "<init>" ? `${levels.at(-2)?.simpleName}.` : "";
  return [`${header.type(receiver, { kind: "receiver" })} ${qualifier}this`];
}

/** A name that Java cannot spell, or that comes twice, gives way to a made-up one. */
function parameterNames({ signature, parameterNames: known }: DeclaredMethod): string[] {
  return signature.parameters.map((_, index) => {
    const name = known[index] ?? "";
    return isJavaName(name) && known.indexOf(name) === index ? name : `arg${index}`;
  });
}

import { obtain } from "../../../support/maps.js";
import { quote } from "./quoting.js";

/** JLS 3.9, and the three literals. */
const RESERVED: ReadonlySet<string> = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

const ASCII_WORD = /^[A-Za-z_$][\w$]*$/;
const ASCII_TYPE = String.raw`\[*(?:[BCDFIJSZ]|L[\w$]+(?:/[A-Za-z_$][\w$]*)*;)`;
const ASCII_DESCRIPTOR = new RegExp(String.raw`^\((?:${ASCII_TYPE})*\)(?:V|${ASCII_TYPE})$`);

function isWord(text: string): boolean {
  return ASCII_WORD.test(text) || /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*$/u.test(text);
}

/** Whether every JAIF reader takes the name as it is. Any other name needs quotes and an `//ext:` line. */
export function isIdentifier(name: string): boolean {
  return isWord(name) && !RESERVED.has(name);
}

/** The name of an annotation type comes again and again. */
const qualifiedNames = new Map<string, boolean>();
const MAX_REMEMBERED = 4096;

export function isQualifiedName(name: string): boolean {
  if (qualifiedNames.size > MAX_REMEMBERED) qualifiedNames.clear();
  return obtain(qualifiedNames, name, () => name.split(".").every(isIdentifier));
}

/** A quick test that nearly every method descriptor passes. One that does is well formed and needs no quotes. */
export function isAsciiDescriptor(text: string): boolean {
  return ASCII_DESCRIPTOR.test(text);
}

export function isPlainDescriptor(descriptor: string): boolean {
  if (isAsciiDescriptor(descriptor)) return true;
  const [, parameters, result] = /^\(([^()]*)\)([^()]*)$/.exec(descriptor) ?? [];
  return result !== undefined && `${parameters}${result}`.split(/[/;[]/).every((part) => part === "" || isWord(part));
}

export function printName(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

export function printQualifiedName(name: string): string {
  return isQualifiedName(name) ? name : quote(name);
}

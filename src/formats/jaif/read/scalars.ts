import type { Value } from "../../../scene/annotation.js";
import type { ElementType } from "../../../scene/definition.js";
import { descriptorOfClass, isResultDescriptor, PRIMITIVE_DESCRIPTORS } from "../../../scene/descriptor.js";
import { parseFloating, parseInteger } from "../../../support/numbers.js";
import type { WrittenScalar } from "../syntax/clauses.js";

const BITS = { byte: 8, short: 16, int: 32, long: 64 };
const CLASS_LITERAL = /^(?:(\[.*)|([^[;+-][^[;]*)((?:\[\])*))\.class$/s;

/** The value that `written` has for an element of `type`, or nothing when it does not fit. */
export function scalarOf(
  written: WrittenScalar,
  type: ElementType,
  binaryNameOf: (name: string) => string,
): Value | undefined {
  const { kind } = type;
  const { text } = written;
  const isBare = written.kind === "bare";
  switch (kind) {
    case "boolean":
      return isBare && (text === "true" || text === "false") ? { kind, value: text === "true" } : undefined;
    case "char": {
      // AFU writes a char without quotes, so one digit is that character and not a code.
      const value = isBare && text.length === 1 ? text.charCodeAt(0) : Number(integerOf(written) ?? -1);
      return value >= 0 && value <= 0xffff ? { kind, value } : undefined;
    }
    case "byte":
    case "short":
    case "int":
    case "long": {
      if (kind === "int" && isBare && /^\d{1,9}$/.test(text)) return { kind, value: Number(text) };
      const value = integerOf(written);
      if (value === undefined || BigInt.asIntN(BITS[kind], value) !== value) return undefined;
      return kind === "long" ? { kind, value } : { kind, value: Number(value) };
    }
    case "float":
    case "double": {
      const value = parseFloating(isBare ? text : String(integerOf(written)), kind);
      return value === undefined ? undefined : { kind, value };
    }
    case "string":
      return written.kind === "string" ? { kind, value: text } : undefined;
    case "class": {
      const descriptor = isBare ? classDescriptorOf(text, binaryNameOf) : written.kind === "descriptor" && text;
      return descriptor && isResultDescriptor(descriptor) ? { kind, descriptor } : undefined;
    }
    case "enum": {
      if (written.kind === "string") return { kind, type: type.name, constant: text };
      if (!isBare || !/^[\p{L}\p{Nl}\p{Sc}\p{Pc}][^[;]*$/u.test(text) || text.endsWith(".class")) return undefined;
      const dot = text.lastIndexOf(".");
      const value = { kind, type: type.name, constant: text.slice(dot + 1) };
      return dot < 0 ? value : { ...value, qualifier: text.slice(0, dot) };
    }
    case "annotation":
    case "unknown":
      return undefined;
  }
}

function integerOf({ kind, text }: WrittenScalar): bigint | undefined {
  if (kind === "char") return text.length === 1 ? BigInt(text.charCodeAt(0)) : undefined;
  return kind === "bare" ? parseInteger(text) : undefined;
}

function classDescriptorOf(text: string, binaryNameOf: (name: string) => string): string | undefined {
  const [, arrayName, name, brackets = ""] = CLASS_LITERAL.exec(text) ?? [];
  if (name === undefined) return arrayName?.replaceAll(".", "/");
  return "[".repeat(brackets.length / 2) + (PRIMITIVE_DESCRIPTORS.get(name) ?? descriptorOfClass(binaryNameOf(name)));
}

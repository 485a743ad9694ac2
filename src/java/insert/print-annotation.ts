import type { Annotation, EnumValue, Value } from "../../scene/annotation.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { floatingText } from "../../scene/numbers.js";

/** How to write the classes that an annotation mentions. */
export interface Spelling {
  annotationType(binaryName: string): string;
  enumType(value: EnumValue): string;
  /** For class literals and all that is inside a nested annotation, which are never abbreviated. */
  fullName(binaryName: string): string;
}

/** `java.util.Map$Entry` gives `java.util.Map.Entry`. */
export function dottedName(binaryName: string): string {
  return binaryName.replace(/(?<=[^.$])\$(?=[^.$\d])/g, ".");
}

export function fullSpelling(fullName: Spelling["fullName"] = dottedName): Spelling {
  return { annotationType: fullName, enumType: ({ type }) => fullName(type), fullName };
}

/** An annotation as Java source. No value can end its literal, its line or a comment around it. */
export function printJavaAnnotation({ type, elements }: Annotation, spelling: Spelling): string {
  const name = `@${spelling.annotationType(type)}`;
  const [first] = elements;
  if (!first) return name;
  if (elements.length === 1 && first.name === "value") return `${name}(${printValue(first.value, spelling)})`;
  return `${name}(${elements.map((each) => `${each.name}=${printValue(each.value, spelling)}`).join(", ")})`;
}

function printValue(value: Value, spelling: Spelling): string {
  switch (value.kind) {
    case "boolean":
    case "byte":
    case "short":
    case "int":
      return String(value.value);
    case "long":
      return `${value.value}L`;
    case "float":
    case "double":
      return printFloating(value.value, value.kind);
    case "char":
      return `'${escapeText(String.fromCharCode(value.value))}'`;
    case "string":
      return `"${escapeText(value.value)}"`;
    case "class": {
      const { name, dimensions } = elementTypeOfDescriptor(value.descriptor);
      return `${spelling.fullName(name)}${"[]".repeat(dimensions)}.class`;
    }
    case "enum":
      return `${spelling.enumType(value)}.${value.constant}`;
    case "annotation":
      return printJavaAnnotation(value.annotation, fullSpelling(spelling.fullName));
    case "array": {
      const items = value.items.map((item) => printValue(item, spelling));
      return items.length === 1 ? items.join() : `{${items.join(", ")}}`;
    }
  }
}

/** Infinities and NaN are written as divisions, which no name in the file can hide. */
function printFloating(value: number, kind: "float" | "double"): string {
  const suffix = kind === "float" ? "f" : "";
  if (!Number.isFinite(value)) return `${Number.isNaN(value) ? 0 : Math.sign(value)}.0${suffix} / 0.0${suffix}`;
  return floatingText(kind, value) + suffix;
}

const ESCAPES: Record<string, string> = {
  "\b": "b",
  "\f": "f",
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\\": "\\",
  '"': '"',
  "'": "'",
};

/** Control characters become octal, since javac would turn a `\u000a` back into a line break. */
function escapeText(text: string): string {
  return text.replace(/[\\"'\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (code > 255) return `\\u${code.toString(16).padStart(4, "0")}`;
    return `\\${ESCAPES[character] ?? code.toString(8).padStart(3, "0")}`;
  });
}

/** Puts printed annotation text in a comment that nothing in it can close. */
export function inComment(text: string): string {
  return `/*${text.replaceAll("*/", "*\\057")}*/`;
}

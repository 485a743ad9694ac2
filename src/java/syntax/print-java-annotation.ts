import { type Annotation, type EnumValue, expressionOf, type Value } from "../../scene/annotation.js";
import { dottedName, elementTypeOfDescriptor, PRIMITIVE_DESCRIPTORS, qualify } from "../../scene/descriptor.js";
import { escapeCharacter } from "../../support/escapes.js";
import { floatingText } from "../../support/numbers.js";
import { isJavaName } from "./lexer.js";
import { parseConstantExpression } from "./snippets.js";

/** How to write the classes that an annotation mentions. */
export interface ClassSpelling {
  annotationType(binaryName: string): string;
  /** Empty for a constant that is in scope by itself. */
  enumType(value: EnumValue): string;
  /** For class literals and all that is inside a nested annotation, unless `isUniform` is set. */
  fullName(binaryName: string): string;
  /** Whether `annotationType` serves for every class, at any depth. */
  readonly isUniform?: boolean;
  /** What stands between an element and its value. */
  readonly equals?: string;
}

export function fullSpelling(fullName: ClassSpelling["fullName"] = dottedName): ClassSpelling {
  return { annotationType: fullName, enumType: ({ type }) => fullName(type), fullName };
}

/** An annotation as Java source. No value can end its literal, its line or a comment around it. */
export function printJavaAnnotation({ type, elements }: Annotation, spelling: ClassSpelling): string {
  const name = `@${spelling.annotationType(type)}`;
  const [first] = elements;
  if (!first) return name;
  if (elements.length === 1 && first.name === "value") return `${name}(${printJavaValue(first.value, spelling)})`;
  return `${name}(${elements.map((each) => `${each.name}${spelling.equals ?? "="}${printJavaValue(each.value, spelling)}`).join(", ")})`;
}

/** The first name or expression of an annotation that Java cannot say. The JVM allows far more (JVMS 4.2.2). */
export function foreignTextIn({ type, elements }: Annotation): string | undefined {
  const unlessJava = (name: string) => (dottedName(name).split(".").every(isJavaName) ? [] : [name]);
  const within = (value: Value): string[] => {
    switch (value.kind) {
      case "array":
        return value.items.flatMap(within);
      case "annotation":
        return [foreignTextIn(value.annotation) ?? []].flat();
      case "class": {
        const { name, dimensions } = elementTypeOfDescriptor(value.descriptor);
        return PRIMITIVE_DESCRIPTORS.get(name) === value.descriptor.slice(dimensions) ? [] : unlessJava(name);
      }
      case "enum":
        if (value.expression !== undefined) return parseConstantExpression(value.expression) ? [] : [value.expression];
        return isJavaName(value.constant) ? unlessJava(value.type) : [value.constant];
      default:
        return [];
    }
  };
  return unlessJava(type)[0] ?? elements.flatMap(({ name, value }) => (isJavaName(name) ? within(value) : name))[0];
}

export function printJavaValue(value: Value, spelling: ClassSpelling): string {
  const expression = expressionOf(value);
  if (expression !== undefined && parseConstantExpression(expression)) return expression;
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
      return stringLiteral(value.value);
    case "class": {
      const { name, dimensions } = elementTypeOfDescriptor(value.descriptor);
      return `${spelling.isUniform ? spelling.annotationType(name) : spelling.fullName(name)}${"[]".repeat(dimensions)}.class`;
    }
    case "enum":
      return qualify(spelling.enumType(value), value.constant);
    case "annotation":
      return printJavaAnnotation(value.annotation, spelling.isUniform ? spelling : fullSpelling(spelling.fullName));
    case "array": {
      const items = value.items.map((item) => printJavaValue(item, spelling));
      return items.length === 1 ? items.join() : `{${items.join(", ")}}`;
    }
  }
}

export function stringLiteral(text: string): string {
  return `"${escapeText(text)}"`;
}

/** Infinities and NaN are written as divisions, which no name in the file can hide. */
function printFloating(value: number, kind: "float" | "double"): string {
  const suffix = kind === "float" ? "f" : "";
  if (!Number.isFinite(value)) return `${Number.isNaN(value) ? 0 : Math.sign(value)}.0${suffix} / 0.0${suffix}`;
  return floatingText(kind, value) + suffix;
}

/** Also escapes the characters that break a line or reorder the text in an editor. */
function escapeText(text: string): string {
  return text.replace(/[\\"'\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escapeCharacter);
}

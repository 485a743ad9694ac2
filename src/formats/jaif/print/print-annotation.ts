import { type Annotation, expressionOf, isUnresolved, type Value } from "../../../scene/annotation.js";
import type { ElementDefinition } from "../../../scene/definition.js";
import { elementTypeOfDescriptor, PRIMITIVE_DESCRIPTORS } from "../../../scene/descriptor.js";
import { parseFloating } from "../../../support/numbers.js";
import { binaryNameOf } from "../syntax/class-names.js";
import { SCALAR_TYPES, UNKNOWN_VALUE } from "../syntax/clauses.js";
import { hasLoneSurrogate, quote } from "../syntax/quoting.js";
import { isIdentifier, isQualifiedName, printName, printQualifiedName } from "../syntax/spelling.js";

/** An annotation as a JAIF has it in full: `@shop.Range(from=0L,to=5L)`. */
export function printAnnotation(annotation: Annotation): string {
  return printUse(annotation, false);
}

/** Also gives the names of the constants whose values are known: `@shop.Range(to=5L as "shop.Cart.MOST")`. */
export function printWithNames(annotation: Annotation): string {
  return printUse(annotation, true);
}

function printUse({ type, elements }: Annotation, withNames: boolean): string {
  let pairs = "";
  for (const { name, value } of elements) pairs += `${pairs && ","}${printName(name)}=${printValue(value, withNames)}`;
  return `@${printQualifiedName(type)}${pairs && `(${pairs})`}`;
}

function printValue(value: Value, withNames: boolean): string {
  if (isUnresolved(value)) return `${UNKNOWN_VALUE} as ${quote(value.expression)}`;
  const expression = withNames ? expressionOf(value) : undefined;
  if (expression !== undefined) return `${printValue(value, false)} as ${quote(expression)}`;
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
      return printWithExponent(value.value, value.kind);
    case "char":
      return quote(String.fromCharCode(value.value), "'");
    case "string":
      return quote(value.value);
    case "class":
      return `${classNameOf(value.descriptor) ?? quote(value.descriptor)}.class`;
    case "enum":
      if (!isIdentifier(value.constant)) return quote(value.constant);
      return value.qualifier && isQualifiedName(value.qualifier)
        ? `${value.qualifier}.${value.constant}`
        : value.constant;
    case "annotation":
      return printUse(value.annotation, withNames);
    case "array":
      return `{${value.items.map((item) => printValue(item, withNames)).join(",")}}`;
  }
}

/** What `Class.getName` gives, unless that would not read back as the same class. */
function classNameOf(descriptor: string): string | undefined {
  const { name, dimensions } = elementTypeOfDescriptor(descriptor);
  const isPrimitive = PRIMITIVE_DESCRIPTORS.get(name) === descriptor.slice(dimensions);
  if (dimensions > 0) return isPrimitive || isQualifiedName(name) ? descriptor.replaceAll("/", ".") : undefined;
  return isPrimitive || readsBack(name) ? name : undefined;
}

function readsBack(className: string): boolean {
  return isQualifiedName(className) && binaryNameOf(className) === className;
}

/** An element as its definition has it: `enum shop.Level[] levels`. */
export function printElement(element: ElementDefinition): string {
  return `${printElementType(element)} ${printName(element.name)}`;
}

export function printElementType({ type, array }: Omit<ElementDefinition, "name">): string {
  const brackets = array ? "[]" : "";
  if (type.kind === "annotation") return `annotation-field ${printQualifiedName(type.name)}${brackets}`;
  if (type.kind === "enum") return `enum ${readsBack(type.name) ? type.name : quote(type.name)}${brackets}`;
  return `${Object.entries(SCALAR_TYPES).find(([, kind]) => kind === type.kind)?.[0]}${brackets}`;
}

/** Whether AFU can read the element's line. */
export function isStandardElement({ name, type }: ElementDefinition): boolean {
  if (!isIdentifier(name)) return false;
  return type.kind === "enum" ? readsBack(type.name) : type.kind !== "annotation" || isQualifiedName(type.name);
}

/** Whether AFU can read the printed form of a value that is neither an array nor an annotation. */
export function isStandardScalar(value: Value): boolean {
  switch (value.kind) {
    case "float":
    case "double":
      return Number.isFinite(value.value);
    case "char":
      return !hasLoneSurrogate(String.fromCharCode(value.value));
    case "string":
      return !hasLoneSurrogate(value.value);
    case "class":
      return classNameOf(value.descriptor) !== undefined;
    case "enum":
      return isIdentifier(value.constant) && !isUnresolved(value);
    default:
      return true;
  }
}

/** The shortest exact digits, in the only form that AFU reads: with an exponent, and one that is not negative. */
function printWithExponent(value: number, kind: "float" | "double"): string {
  if (!Number.isFinite(value)) return String(value);
  const magnitude = Math.abs(value);
  let shortest = magnitude.toExponential();
  for (let digits = 0; kind === "float" && digits < 9; digits++) {
    shortest = magnitude.toExponential(digits);
    if (parseFloating(shortest, kind) === magnitude) break;
  }
  const [mantissa = "", power] = shortest.split("e");
  const [digits, exponent] = [mantissa.replace(".", ""), Number(power)];
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}E0`;
  const point = exponent < 7 ? exponent + 1 : 1;
  return `${sign}${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}E${exponent + 1 - point}`;
}

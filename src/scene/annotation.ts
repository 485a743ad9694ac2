/** One use of an annotation. Class names are binary names with dots, as in `shop.Cart$Item`. */
export interface Annotation {
  readonly type: string;
  /** The values given, in the order given. Defaults are never filled in. */
  readonly elements: readonly Element[];
}

export interface Element {
  readonly name: string;
  readonly value: Value;
}

/** JVMS 4.7.16.1. A `char` is its UTF-16 code unit, and a `float` is already rounded to 32 bits. */
export type Value =
  | ({ readonly kind: "boolean"; readonly value: boolean } & Named)
  | ({ readonly kind: "byte" | "char" | "short" | "int" | "float" | "double"; readonly value: number } & Named)
  | ({ readonly kind: "long"; readonly value: bigint } & Named)
  | ({ readonly kind: "string"; readonly value: string } & Named)
  | { readonly kind: "class"; readonly descriptor: string }
  | EnumValue
  | { readonly kind: "annotation"; readonly annotation: Annotation }
  | { readonly kind: "array"; readonly items: readonly Value[] };

interface Named {
  /** The constant that the value was given as, by its full name, or a Java expression over such names. */
  readonly expression?: string;
}

/** With an `expression`, it is unresolved: the classes that would tell its value and its type were not at hand. */
export interface EnumValue extends Named {
  readonly kind: "enum";
  readonly type: string;
  readonly constant: string;
  /** What a JAIF wrote in front of the constant (`Level` in `Level.HIGH`). It affects spelling only. */
  readonly qualifier?: string;
}

/** It has the kind `enum`, since without its class a name may as well be an enum's constant as any other. */
export function unresolvedValue(expression: string): EnumValue {
  const [, type = "", constant = expression] = /^([\p{L}\p{N}_$.]+)\.([\p{L}\p{N}_$]+)$/u.exec(expression) ?? [];
  return { kind: "enum", type, constant, expression };
}

export function isUnresolved(value: Value): value is EnumValue & { readonly expression: string } {
  return value.kind === "enum" && value.expression !== undefined;
}

export function expressionOf(value: Value): string | undefined {
  return "expression" in value ? value.expression : undefined;
}

/** The values of an annotation that are neither arrays nor annotations, at any depth. */
export function scalarsIn({ elements }: Annotation): Value[] {
  const within = (value: Value): Value[] => {
    if (value.kind === "annotation") return scalarsIn(value.annotation);
    return value.kind === "array" ? value.items.flatMap(within) : [value];
  };
  return elements.flatMap(({ value }) => within(value));
}

/** A copy in which `change` has replaced each of those values. `type` is that of the innermost annotation. */
export function mapScalars(
  annotation: Annotation,
  change: (value: Value, type: string, element: string) => Value,
): Annotation {
  const { type, elements } = annotation;
  const within = (value: Value, name: string): Value => {
    if (value.kind === "annotation") return { ...value, annotation: mapScalars(value.annotation, change) };
    if (value.kind !== "array") return change(value, type, name);
    return { ...value, items: value.items.map((item) => within(item, name)) };
  };
  if (elements.length === 0) return annotation;
  return { type, elements: elements.map(({ name, value }) => ({ name, value: within(value, name) })) };
}

/** Equal for annotations that mean the same, whatever the order of their elements. */
export function annotationKey({ type, elements }: Annotation): string {
  if (elements.length === 0) return type;
  const pairs = elements.map(({ name, value }) => `${name}=${valueKey(value)}`);
  return `${type}(${pairs.sort().join(",")})`;
}

function valueKey(value: Value): string {
  switch (value.kind) {
    case "string":
      return JSON.stringify(value.value);
    case "class":
      return `class ${value.descriptor}`;
    case "enum":
      return `enum ${value.expression ?? value.constant}`;
    case "annotation":
      return `@${annotationKey(value.annotation)}`;
    case "array":
      return `{${value.items.map(valueKey).join(",")}}`;
    default:
      return `${value.kind} ${Object.is(value.value, -0) ? "-0" : value.value}`;
  }
}

/** The items of an array, or any other value on its own. */
export function itemsIn(value: Value): readonly Value[] {
  return value.kind === "array" ? value.items : [value];
}

/** The annotation and every annotation nested in its values, innermost first. */
export function withNestedAnnotations(annotation: Annotation): Annotation[] {
  const nestedIn = (value: Value): Annotation[] => {
    if (value.kind === "annotation") return withNestedAnnotations(value.annotation);
    return value.kind === "array" ? value.items.flatMap(nestedIn) : [];
  };
  return [...annotation.elements.flatMap(({ value }) => nestedIn(value)), annotation];
}

/** What an annotation holds, if it has the shape of a container of repeated annotations. */
export function repetitionsIn({ elements }: Annotation): Annotation[] {
  const value = elements.length === 1 && elements[0]?.name === "value" ? elements[0].value : undefined;
  if (value?.kind !== "array") return [];
  return value.items.flatMap((item) => (item.kind === "annotation" ? item.annotation : []));
}

/** The reverse of `repetitionsIn`. */
export function inContainer(container: string, annotations: readonly Annotation[]): Annotation {
  const items = annotations.map((annotation) => ({ kind: "annotation", annotation }) as const);
  return { type: container, elements: [{ name: "value", value: { kind: "array", items } }] };
}

/** Leaves out what the spelling of an annotation in source does not show. */
export function plainAnnotation({ type, elements }: Annotation): Annotation {
  const plain = elements.map(({ name, value }) => ({ name, value: plainValue(value) }));
  return { type: type.replaceAll("$", "."), elements: plain };
}

/** Without the annotation's class, a source does not show whether `1` is an int, a long or an array of one of them. */
export function plainValue(value: Value): Value {
  switch (value.kind) {
    case "array": {
      const items = value.items.map(plainValue);
      return items.length === 1 && items[0] ? items[0] : { kind: "array", items };
    }
    case "annotation":
      return { kind: "annotation", annotation: plainAnnotation(value.annotation) };
    case "class":
      return { kind: "class", descriptor: value.descriptor.replaceAll("$", "/") };
    case "enum":
      return { kind: "enum", type: value.type, constant: value.constant };
    case "byte":
    case "short":
    case "char":
    case "int":
    case "float":
      return { kind: "double", value: value.value };
    case "long":
      return Number.isSafeInteger(Number(value.value)) ? { kind: "double", value: Number(value.value) } : value;
    default:
      return value;
  }
}

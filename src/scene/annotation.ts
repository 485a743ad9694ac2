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
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "byte" | "char" | "short" | "int" | "float" | "double"; readonly value: number }
  | { readonly kind: "long"; readonly value: bigint }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "class"; readonly descriptor: string }
  | EnumValue
  | { readonly kind: "annotation"; readonly annotation: Annotation }
  | { readonly kind: "array"; readonly items: readonly Value[] };

export interface EnumValue {
  readonly kind: "enum";
  readonly type: string;
  readonly constant: string;
  /** What a JAIF wrote in front of the constant (`Level` in `Level.HIGH`). It affects spelling only. */
  readonly qualifier?: string;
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
      return `enum ${value.constant}`;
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

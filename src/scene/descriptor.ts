/** JVMS 4.3.2, with `V` for a result. */
export const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  Z: "boolean",
  V: "void",
};

export const PRIMITIVE_DESCRIPTORS: ReadonlyMap<string, string> = new Map(
  Object.entries(PRIMITIVE_NAMES).map(([descriptor, name]) => [name, descriptor]),
);

export interface MethodDescriptor {
  readonly parameters: readonly string[];
  readonly result: string;
}

const FIELD_TYPE = /\[*(?:[BCDFIJSZ]|L[^;[/]+(?:\/[^;[/]+)*;)/y;

function fieldTypeAt(text: string, start: number): string | undefined {
  FIELD_TYPE.lastIndex = start;
  return FIELD_TYPE.exec(text)?.[0];
}

export function isResultDescriptor(text: string): boolean {
  return text === "V" || fieldTypeAt(text, 0) === text;
}

/** Splits a method descriptor (JVMS 4.3.3) into field descriptors, or returns nothing when it is malformed. */
export function parseMethodDescriptor(text: string): MethodDescriptor | undefined {
  if (text[0] !== "(") return undefined;
  const parameters: string[] = [];
  let position = 1;
  while (text[position] !== ")") {
    const parameter = fieldTypeAt(text, position);
    if (parameter === undefined) return undefined;
    parameters.push(parameter);
    position += parameter.length;
  }
  const result = text.slice(position + 1);
  return isResultDescriptor(result) ? { parameters, result } : undefined;
}

/** `shop.Cart$Item` gives `Lshop/Cart$Item;`. */
export function descriptorOfClass(binaryName: string): string {
  return `L${binaryName.replaceAll(".", "/")};`;
}

/** Takes a descriptor apart: `[[Lshop/Item;` is `shop.Item` with two dimensions, and `I` is `int` with none. */
export function elementTypeOfDescriptor(descriptor: string): { name: string; dimensions: number } {
  let dimensions = 0;
  while (descriptor[dimensions] === "[") dimensions++;
  const element = descriptor.slice(dimensions);
  return { name: PRIMITIVE_NAMES[element] ?? element.slice(1, -1).replaceAll("/", "."), dimensions };
}

/** `shop.Cart$Item` gives `shop`, and a class of the default package gives the empty string. */
export function packageOf(binaryName: string): string {
  return binaryName.slice(0, Math.max(binaryName.lastIndexOf("."), 0));
}

/** `shop.Cart$Item` gives `Cart$Item`. */
export function withoutPackage(binaryName: string): string {
  return binaryName.slice(binaryName.lastIndexOf(".") + 1);
}

export function qualify(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

/** `java.util.Map$Entry` gives `java.util.Map.Entry`. */
export function dottedName(binaryName: string): string {
  return binaryName.replace(/(?<=[^.$])\$(?=[^.$\d])/g, ".");
}

/** `shop.Cart$Item` gives `Item`. */
export function innermostName(name: string): string {
  return name.replace(/.*[.$]/, "");
}

/** `shop.Cart$Item` gives `Cart`. */
export function outermostName(binaryName: string): string {
  return withoutPackage(binaryName).replace(/(?<=.)\$.*/s, "");
}

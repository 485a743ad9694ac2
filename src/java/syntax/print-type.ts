import type { TypeNode } from "./tree.js";

/** A written type as plain text, without its annotations. */
export function printType(type: TypeNode): string {
  switch (type.kind) {
    case "PrimitiveType":
      return type.name;
    case "ArrayType":
      return printType(type.element) + "[]".repeat(type.dimensions.length);
    case "Wildcard":
      return type.bound ? `? ${type.relation} ${printType(type.bound)}` : "?";
    case "NamedType":
      return type.segments
        .map(({ name, typeArguments }) =>
          typeArguments ? `${name}<${typeArguments.map(printType).join(", ")}>` : name,
        )
        .join(".");
    default:
      return type.parts.map(printType).join(type.kind === "UnionType" ? " | " : " & ");
  }
}

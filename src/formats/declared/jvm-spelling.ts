// Writes generic signatures (JVMS 4.7.9.1), with room for a mark on each part.

import type {
  ArgumentSignature,
  ClassTypeSignature,
  MethodSignature,
  TypeParameter,
} from "../../classfile/structure/signature.js";
import { PRIMITIVE_DESCRIPTORS } from "../../scene/descriptor.js";

export class JvmSpelling {
  /** `marks` has the text to put after the first character of a type, or before the name of a type parameter. */
  constructor(private readonly marks: ReadonlyMap<ArgumentSignature | TypeParameter, string> = new Map()) {}

  type(type: ArgumentSignature): string {
    const mark = this.marks.get(type) ?? "";
    switch (type.kind) {
      case "primitive":
        return PRIMITIVE_DESCRIPTORS.get(type.name) ?? "";
      case "variable":
        return `T${mark}${type.name};`;
      case "array":
        return `[${mark}${this.type(type.component)}`;
      case "class":
        return `L${mark}${this.levels(type)};`;
      case "wildcard":
        if (!type.bound) return `*${mark}`;
        return `${type.bound.relation === "super" ? "-" : "+"}${mark}${this.type(type.bound.type)}`;
    }
  }

  arguments({ arguments: list }: ClassTypeSignature): string {
    return list.length > 0 ? `<${list.map((each) => this.type(each)).join("")}>` : "";
  }

  typeParameters(parameters: readonly TypeParameter[]): string {
    const spelled = parameters.map((parameter) => {
      const bounds = [parameter.classBound, ...parameter.interfaceBounds].map((bound) =>
        bound ? this.type(bound) : "",
      );
      return `${this.marks.get(parameter) ?? ""}${parameter.name}:${bounds.join(":")}`;
    });
    return spelled.length > 0 ? `<${spelled.join("")}>` : "";
  }

  /** As javac does, it lists the thrown types only if one of them is a variable. */
  method({ typeParameters, parameters, result, throws }: MethodSignature): string {
    const thrown = throws.some(({ kind }) => kind === "variable") ? throws.map((each) => `^${this.type(each)}`) : [];
    const list = parameters.map((each) => this.type(each)).join("");
    return `${this.typeParameters(typeParameters)}(${list})${this.type(result)}${thrown.join("")}`;
  }

  private levels(type: ClassTypeSignature): string {
    const { name, outer } = type;
    const head = outer ? `${this.levels(outer)}.${name.slice(outer.name.length + 1)}` : name.replaceAll(".", "/");
    return head + this.arguments(type);
  }
}

export const JVM_SPELLING = new JvmSpelling();

/** Whether it says more than a descriptor can. */
export function isGeneric({ typeParameters, parameters, result, throws }: MethodSignature): boolean {
  const test = (type: ArgumentSignature): boolean => {
    if (type.kind === "class") return type.arguments.length > 0 || type.outer !== undefined;
    return type.kind === "array" ? test(type.component) : type.kind !== "primitive";
  };
  return typeParameters.length > 0 || [...parameters, result, ...throws].some(test);
}

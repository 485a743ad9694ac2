import type {
  ArgumentSignature,
  ClassSignature,
  ClassTypeSignature,
  TypeParameter,
  TypeSignature,
} from "../../classfile/structure/signature.js";
import { binaryNameAt, descriptorAt } from "../../java/names/binary-names.js";
import type { SourceClass } from "../../java/names/source-class.js";
import type { TypeNode, TypeParameterNode } from "../../java/syntax/tree.js";
import { thisType } from "../../java/types/generic-declaration.js";
import type { ClassType, TypeArgument } from "../../java/types/type.js";
import { Uncertain } from "../../java/types/uncertain.js";
import { typeWritten } from "../../java/types/written-types.js";
import { OBJECT_SIGNATURE } from "./declared-class.js";

/** Turns the written types of one declaration into signatures. */
export class SignatureReader {
  unknownClass?: string;

  constructor(private readonly owner: SourceClass) {}

  get self(): ClassTypeSignature {
    return this.classType(thisType(this.owner));
  }

  classSignature(): ClassSignature {
    const { node, creation, supertypes } = this.owner;
    const { flavor, typeParameters } = node;
    const created = creation?.enclosing ? undefined : creation?.type;
    const [superclass, ...interfaces] =
      created && supertypes[0]?.isInterface ? [undefined, created] : [created ?? node.superclass, ...node.interfaces];
    const named = (name: string, ...list: TypeSignature[]) => ({ kind: "class", name, arguments: list }) as const;
    const asClass = (node: TypeNode) => {
      const type = this.written(node);
      return type.kind === "class" ? type : OBJECT_SIGNATURE;
    };
    const implied = flavor === "enum" ? named("java.lang.Enum", this.self) : named("java.lang.Record");
    const isImplied = flavor === "enum" || flavor === "record";
    return {
      typeParameters: typeParameters.map((each) => this.typeParameter(each)),
      superclass: superclass ? asClass(superclass) : isImplied ? implied : OBJECT_SIGNATURE,
      interfaces: interfaces.map(asClass),
    };
  }

  typeParameter({ name, bounds }: TypeParameterNode): TypeParameter {
    const types = bounds.map((bound) => this.written(bound));
    const [first = { ...OBJECT_SIGNATURE }, ...others] = types;
    const symbol = first.kind === "class" ? this.owner.unit.finder.findClass(first.name) : undefined;
    // Its signature depends on whether it is an interface.
    if (first.kind === "class" && first.name !== OBJECT_SIGNATURE.name && !symbol) this.unknownClass ??= first.name;
    return symbol?.isInterface
      ? { name, classBound: undefined, interfaceBounds: types }
      : { name, classBound: first, interfaceBounds: others };
  }

  written(node: TypeNode | undefined): TypeSignature {
    if (!node) return OBJECT_SIGNATURE;
    try {
      return this.type(typeWritten(node, this.owner));
    } catch (error) {
      if (!(error instanceof Uncertain)) throw error;
      const name = descriptorAt(node, this.owner.scopeAt(node.start))
        .replace(/^\[*L|;$/g, "")
        .replaceAll("/", ".");
      this.unknownClass ??= name;
      return { kind: "class", name, arguments: [] };
    }
  }

  private type(type: TypeArgument): TypeSignature {
    if (type.kind === "primitive" || type.kind === "variable") return { kind: type.kind, name: type.name };
    if (type.kind === "array") return { kind: "array", component: this.type(type.component) };
    return type.kind === "class" ? this.classType(type) : OBJECT_SIGNATURE;
  }

  private classType({ name: known, written, arguments: list, outer }: ClassType): ClassTypeSignature {
    const name = written ? binaryNameAt(written.name, written.scope) : known;
    if (written && !name.includes(".")) this.unknownClass ??= name;
    const types = list.map((each) => this.argument(each));
    // A signature does not spell out the class around a local one.
    const enclosing = outer && !/\$\d[^$]*$/.test(name) ? this.classType(outer) : undefined;
    return { kind: "class", name, arguments: types, outer: enclosing };
  }

  private argument(type: TypeArgument): ArgumentSignature {
    if (type.kind !== "wildcard") return this.type(type);
    const bound = type.lower ?? type.upper;
    return { kind: "wildcard", bound: bound && { relation: type.lower ? "super" : "extends", type: this.type(bound) } };
  }
}

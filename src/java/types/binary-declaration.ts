import { Access } from "../../classfile/structure/access.js";
import type { Field, Method } from "../../classfile/structure/members.js";
import {
  type ArgumentSignature,
  type ClassSignature,
  type ClassTypeSignature,
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
  type TypeParameter,
  type TypeSignature,
} from "../../classfile/structure/signature.js";
import { obtain } from "../../support/maps.js";
import { type BinaryClass, visibilityOfFlags } from "../names/binary-class.js";
import type { ClassSymbol } from "../names/class-symbol.js";
import { declarationOf, type GenericDeclaration, type MethodSymbol, withOuter } from "./generic-declaration.js";
import {
  arrayOf,
  type ClassType,
  classNamed,
  OBJECT,
  type Type,
  type TypeArgument,
  type TypeVariable,
  typeVariable,
} from "./type.js";
import { Uncertain } from "./uncertain.js";

/** Reads the types of a class from its class file's signatures. */
export class BinaryDeclaration implements GenericDeclaration {
  readonly typeParameters: readonly TypeVariable[];
  private readonly signature: ClassSignature | undefined;
  private readonly methods = new Map<string, MethodSymbol[]>();

  constructor(private readonly symbol: BinaryClass) {
    const { signature, file } = symbol.file;
    this.signature = signature === undefined ? undefined : parseClassSignature(signature, file);
    this.typeParameters = new SignatureReader(symbol, this.signature?.typeParameters).variables;
  }

  supertypes(): ClassType[] {
    const { signature, symbol } = this;
    const reader = new SignatureReader(symbol);
    if (signature) return [signature.superclass, ...signature.interfaces].map((each) => reader.classType(each));
    const { superclass = OBJECT.name, interfaces } = symbol.file;
    return [superclass, ...interfaces].map((name) => classNamed(name, symbol.finder));
  }

  methodsNamed(name: string): MethodSymbol[] {
    return obtain(this.methods, name, () =>
      this.symbol.file.methods
        .filter((method) => method.name === name && !(method.flags & Access.SYNTHETIC))
        .map((method) => this.readMethod(method)),
    );
  }

  abstractMethodNames(): string[] {
    return this.symbol.file.methods.filter(({ flags }) => flags & Access.ABSTRACT).map(({ name }) => name);
  }

  private readMethod({ name, flags, signature, descriptor }: Method): MethodSymbol {
    const owner = this.symbol;
    const { typeParameters, parameters, result } = parseMethodSignature(signature ?? descriptor, owner.file.file);
    const reader = new SignatureReader(owner, typeParameters);
    const hidden = name === "<init>" && owner.isInner && signature === undefined ? 1 : 0;
    return {
      owner,
      name,
      visibility: visibilityOfFlags(flags),
      isStatic: (flags & Access.STATIC) !== 0,
      isAbstract: (flags & Access.ABSTRACT) !== 0,
      isVarargs: (flags & Access.VARARGS) !== 0,
      typeParameters: reader.variables,
      parameters: parameters.slice(hidden).map((each) => reader.type(each)),
      result: reader.type(result),
    };
  }
}

export function typeOfBinaryField(owner: BinaryClass, field: Field): Type {
  return new SignatureReader(owner).type(parseFieldSignature(field.signature ?? field.descriptor, owner.file.file));
}

/** Turns signatures into types, in the scope of a class and of the type parameters that it is given. */
class SignatureReader {
  readonly variables: readonly TypeVariable[];

  constructor(
    private readonly owner: BinaryClass,
    typeParameters: readonly TypeParameter[] = [],
  ) {
    this.variables = typeParameters.map(({ name, classBound, interfaceBounds }) => {
      const bounds = classBound ? [classBound, ...interfaceBounds] : interfaceBounds;
      return typeVariable(name, () => bounds.map((bound) => this.type(bound)));
    });
  }

  type(signature: TypeSignature): Type {
    switch (signature.kind) {
      case "primitive":
        return signature;
      case "array":
        return arrayOf(this.type(signature.component));
      case "class":
        return this.classType(signature);
      case "variable":
        return this.variable(signature.name);
    }
  }

  classType({ name, arguments: written, outer }: ClassTypeSignature): ClassType {
    const type = classNamed(name, this.owner.finder, ...written.map((each) => this.argument(each)));
    return withOuter(type, outer && this.classType(outer));
  }

  private argument(signature: ArgumentSignature): TypeArgument {
    if (signature.kind !== "wildcard") return this.type(signature);
    const bound = signature.bound && this.type(signature.bound.type);
    return { kind: "wildcard", [signature.bound?.relation === "super" ? "lower" : "upper"]: bound };
  }

  private variable(name: string): TypeVariable {
    const isIt = (variable: TypeVariable) => variable.name === name;
    let found = this.variables.find(isIt);
    for (let each: ClassSymbol | undefined = this.owner; each && !found; each = each.outer) {
      found = declarationOf(each).typeParameters.find(isIt);
    }
    if (!found) throw new Uncertain(`${this.owner.name} does not declare its type variable ${name}`);
    return found;
  }
}

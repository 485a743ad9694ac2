import { append, obtain } from "../../support/maps.js";
import type { SourceClass } from "../names/source-class.js";
import type { MethodNode, VariableNode } from "../syntax/tree.js";
import { type GenericDeclaration, type MethodSymbol, thisType } from "./generic-declaration.js";
import { createdType } from "./invocations.js";
import {
  arrayOf,
  type ClassType,
  classNamed,
  OBJECT,
  primitive,
  rawType,
  type Type,
  type TypeVariable,
} from "./type.js";
import { classWritten, typeWritten, variableDeclaredBy } from "./written-types.js";

/** Reads the types of a class from its source, and adds the members that Java implies. */
export class SourceDeclaration implements GenericDeclaration {
  readonly typeParameters: readonly TypeVariable[];
  private readonly written = new Map<string, MethodNode[]>();
  private readonly methods = new Map<string, MethodSymbol[]>();

  constructor(private readonly symbol: SourceClass) {
    this.typeParameters = symbol.node.typeParameters.map((node) => variableDeclaredBy(node, symbol));
    for (const member of symbol.node.members) if (member.kind === "Method") append(this.written, member.name, member);
  }

  supertypes(): ClassType[] {
    const { symbol } = this;
    const { node, creation, outer, unit } = symbol;
    if (creation && outer) return [createdType(creation, outer)];
    const written = [node.superclass ?? [], node.interfaces].flat().map((type) => classWritten(type, symbol));
    if (node.flavor === "enum") return [classNamed("java.lang.Enum", unit.finder, rawType(symbol)), ...written];
    if (node.flavor === "record") return [classNamed("java.lang.Record", unit.finder), ...written];
    if (node.flavor === "annotation") return [classNamed("java.lang.annotation.Annotation", unit.finder)];
    return node.superclass ? written : [OBJECT, ...written];
  }

  methodsNamed(name: string): MethodSymbol[] {
    // Overload resolution drops an implied method where a written one has its signature, since that comes first.
    return obtain(this.methods, name, () => [
      ...(this.written.get(name) ?? []).map((node) => this.readMethod(node)),
      ...this.impliedMethods(name),
    ]);
  }

  abstractMethodNames(): string[] {
    return [...this.written].filter(([, nodes]) => nodes.some(({ body }) => !body)).map(([name]) => name);
  }

  private readMethod(node: MethodNode): MethodSymbol {
    const owner = this.symbol;
    return {
      ...this.plainMethod(node.name, owner.parametersOf(node)),
      visibility: owner.visibilityOfMember(node.modifiers),
      isStatic: owner.isStaticMember(node),
      isAbstract: !node.body && !node.modifiers.keywords.includes("native"),
      typeParameters: node.typeParameters.map((each) => variableDeclaredBy(each, owner)),
      result: node.result ? typeWritten(node.result, owner) : primitive("void"),
    };
  }

  /** JLS 8.8.9, 8.9.3 and 8.10. */
  private impliedMethods(name: string): MethodSymbol[] {
    const owner = this.symbol;
    const { flavor, components } = owner.node;
    if (name === "<init>") {
      return flavor === "record" || !this.written.has(name) ? [this.plainMethod(name, components)] : [];
    }
    const component = components.find((each) => each.name === name);
    if (component) return [{ ...this.plainMethod(name, []), result: this.typeOfParameter(component) }];
    if (flavor !== "enum") return [];
    const method = { ...this.plainMethod(name, []), isStatic: true, result: thisType(owner) };
    if (name === "values") return [{ ...method, result: arrayOf(method.result) }];
    return name === "valueOf" ? [{ ...method, parameters: [classNamed("java.lang.String", owner.unit.finder)] }] : [];
  }

  private plainMethod(name: string, parameters: readonly VariableNode[]): MethodSymbol {
    const last = parameters.at(-1)?.type;
    return {
      owner: this.symbol,
      name,
      visibility: "public",
      isStatic: false,
      isAbstract: false,
      isVarargs: last?.kind === "ArrayType" && last.varargs === true,
      typeParameters: [],
      parameters: parameters.map((each) => this.typeOfParameter(each)),
      result: primitive("void"),
    };
  }

  private typeOfParameter({ type }: VariableNode): Type {
    return type ? typeWritten(type, this.symbol) : OBJECT;
  }
}

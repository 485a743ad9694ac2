// A stub names types loosely and lists only what it needs. The class that it describes supplies the rest.

import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { methodSignatureOf } from "../../classfile/structure/declared-signature.js";
import type { TypeSignature } from "../../classfile/structure/signature.js";
import { methodId } from "../../java/extract/method-ids.js";
import type { ClassSymbol } from "../../java/names/class-symbol.js";
import type { SourceClass } from "../../java/names/source-class.js";
import type { Site } from "../../java/sites/site.js";
import type { MethodNode, TypeNode } from "../../java/syntax/tree.js";
import { innermostName } from "../../scene/descriptor.js";
import { describeMember, type MemberId } from "../../scene/scene.js";
import { append } from "../../support/maps.js";

/** Types are given by their simple names, as in `Entry` or `T[]`. */
interface RealMethod {
  readonly id: MemberId;
  readonly throws: readonly string[];
}

export class RealClass {
  private readonly interfaces: readonly string[];
  private readonly byDescriptor = new Map<string, RealMethod>();
  private readonly bySimpleNames = new Map<string, RealMethod[]>();

  constructor(symbol: ClassSymbol) {
    if (symbol.medium === "class-file") {
      this.interfaces = symbol.file.interfaces.map(innermostName);
      this.addMethodsOfFile(symbol.file);
      return;
    }
    this.interfaces = symbol.node.interfaces.map(simpleNameOfNode);
    for (const node of symbol.node.members) {
      if (node.kind !== "Method") continue;
      this.add(simpleSignatureOf(symbol, node), {
        id: methodId(symbol, node),
        throws: node.throws.map(simpleNameOfNode),
      });
    }
  }

  /** The method that a stub's declaration means, if there is just one. */
  methodFor(stub: SourceClass, node: MethodNode): RealMethod | undefined {
    const [similar, other] = this.bySimpleNames.get(simpleSignatureOf(stub, node)) ?? [];
    return this.byDescriptor.get(describeMember(methodId(stub, node))) ?? (other ? undefined : similar);
  }

  /** A stub may list only some of the interfaces or thrown types, in any order. */
  renumber(stub: SourceClass, site: Site): Site {
    const { target, node, scope } = site;
    if (site.kind !== "type" || (target.kind !== "implements" && target.kind !== "throws")) return site;
    const names = node.kind === "Method" ? this.methodFor(stub, node)?.throws : this.interfaces;
    const name = simpleNameOfNode(site.type);
    if (!names || names[target.index] === name) return site;
    const index = names.indexOf(name);
    if (index >= 0 && index === names.lastIndexOf(name)) return { ...site, target: { ...target, index } };
    const reason = `${name} is not in the ${target.kind} clause of the real ${node.kind.toLowerCase()}`;
    return { kind: "refused", target, node, scope, reason, type: site.type };
  }

  private addMethodsOfFile(file: ClassFile): void {
    for (const method of file.methods) {
      if (method.flags & (Access.BRIDGE | Access.SYNTHETIC)) continue;
      const { name, descriptor } = method;
      const { parameters, throws } = methodSignatureOf(file, method);
      const real: RealMethod = { id: { kind: "method", name, descriptor }, throws: throws.map(simpleNameOfSignature) };
      this.add(`${name} ${parameters.map(simpleNameOfSignature)}`, real);
    }
  }

  private add(simpleSignature: string, method: RealMethod): void {
    this.byDescriptor.set(describeMember(method.id), method);
    append(this.bySimpleNames, simpleSignature, method);
  }
}

function simpleSignatureOf(owner: SourceClass, method: MethodNode): string {
  return `${method.name} ${owner.parametersOf(method).map(({ type }) => type && simpleNameOfNode(type))}`;
}

function simpleNameOfNode(type: TypeNode): string {
  if (type.kind === "ArrayType") return simpleNameOfNode(type.element) + "[]".repeat(type.dimensions.length);
  if (type.kind === "NamedType") return innermostName(type.segments.at(-1)?.name ?? "");
  return type.kind === "PrimitiveType" ? type.name : "";
}

function simpleNameOfSignature(type: TypeSignature): string {
  return type.kind === "array" ? `${simpleNameOfSignature(type.component)}[]` : innermostName(type.name);
}

// A stub names types loosely and lists only what it needs. The class that it describes supplies the rest.

import type { TypeSignature } from "../../classfile/structure/signature.js";
import { methodId } from "../../java/extract/method-ids.js";
import type { SourceClass } from "../../java/names/source-class.js";
import type { Site } from "../../java/sites/site.js";
import type { MethodNode, TypeNode } from "../../java/syntax/tree.js";
import { innermostName } from "../../scene/descriptor.js";
import { describeMember } from "../../scene/scene.js";
import { groupBy } from "../../support/maps.js";
import { type DeclaredClass, type DeclaredMethod, idOf } from "../declared/declared-class.js";
import { isSynthetic } from "../declared/member-index.js";

/** Types are compared by their simple names, as in `Entry` or `T[]`. */
export class RealClass {
  private readonly byDescriptor: ReadonlyMap<string, DeclaredMethod>;
  private readonly byName: ReadonlyMap<string, readonly DeclaredMethod[]>;

  constructor(private readonly declared: DeclaredClass) {
    const methods = declared.methods.filter((method) => !isSynthetic(method));
    this.byDescriptor = new Map(methods.map((method) => [describeMember(idOf(method)), method]));
    this.byName = groupBy(methods, ({ name }) => name);
  }

  /** The method that a stub's declaration means, if there is just one. */
  methodFor(stub: SourceClass, node: MethodNode): DeclaredMethod | undefined {
    const exact = this.byDescriptor.get(describeMember(methodId(stub, node)));
    if (exact) return exact;
    const written = stub.parametersOf(node).map(({ type }) => type && simpleNameOfNode(type));
    const [similar, other] = (this.byName.get(node.name) ?? []).filter(
      ({ signature }) => signature.parameters.map(simpleNameOfSignature).join() === written.join(),
    );
    return other ? undefined : similar;
  }

  /** A stub may list only some of the interfaces or thrown types, in any order. */
  renumber(stub: SourceClass, site: Site): Site {
    const { target, node, scope } = site;
    if (site.kind !== "type" || (target.kind !== "implements" && target.kind !== "throws")) return site;
    const types =
      node.kind === "Method" ? this.methodFor(stub, node)?.signature.throws : this.declared.signature.interfaces;
    const names = types?.map(simpleNameOfSignature);
    const name = simpleNameOfNode(site.type);
    if (!names || names[target.index] === name) return site;
    const index = names.indexOf(name);
    if (index >= 0 && index === names.lastIndexOf(name)) return { ...site, target: { ...target, index } };
    const reason = `${name} is not in the ${target.kind} clause of the real ${node.kind.toLowerCase()}`;
    return { kind: "refused", target, node, scope, reason, type: site.type };
  }
}

function simpleNameOfNode(type: TypeNode): string {
  if (type.kind === "ArrayType") return simpleNameOfNode(type.element) + "[]".repeat(type.dimensions.length);
  if (type.kind === "NamedType") return innermostName(type.segments.at(-1)?.name ?? "");
  return type.kind === "PrimitiveType" ? type.name : "";
}

function simpleNameOfSignature(type: TypeSignature): string {
  return type.kind === "array" ? `${simpleNameOfSignature(type.component)}[]` : innermostName(type.name);
}

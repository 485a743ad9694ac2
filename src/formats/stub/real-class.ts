// A stub names types loosely and lists only what it needs. The class that it describes supplies the rest.

import type { TypeSignature } from "../../classfile/structure/signature.js";
import { methodId } from "../../java/extract/method-ids.js";
import type { SourceClass } from "../../java/names/source-class.js";
import type { Site } from "../../java/sites/site.js";
import type { MethodNode, TypeNode } from "../../java/syntax/tree.js";
import { innermostName } from "../../scene/descriptor.js";
import { describeMember } from "../../scene/scene.js";
import { DECLARATION, describeTarget, type Target } from "../../scene/target.js";
import { groupBy } from "../../support/maps.js";
import { type DeclaredClass, type DeclaredMethod, idOf } from "../declared/declared-class.js";
import { isSynthetic } from "../declared/member-index.js";
import { boundsOf, typeAt, typeParametersOf } from "../declared/type-routes.js";

type PlacedType = readonly [Target, TypeSignature];

interface TypeList {
  readonly noun: string;
  readonly types: readonly PlacedType[];
}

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

  /** A stub may list only some of the supertypes, bounds or thrown types, in any order. */
  renumber(stub: SourceClass, site: Site): Site {
    const list = site.kind === "type" ? this.listAround(stub, site) : undefined;
    if (!list || site.kind !== "type") return site;
    const { target, node, scope, type } = site;
    const name = simpleNameOfNode(type);
    const named = list.types.filter(([, each]) => simpleNameOfSignature(each) === name).map(([place]) => place);
    if (named.some((place) => describeTarget(place) === describeTarget(target))) return site;
    // `T extends @Nullable Object` is how a stub annotates a bound that it does not spell out.
    const meant = named[0] ?? (target.kind === "bound" && name === "Object" ? list.types[0]?.[0] : undefined);
    if (meant && named.length < 2) return { ...site, target: meant };
    // With its own target, a bound would still be kept by its position in the text.
    return { kind: "refused", target: DECLARATION, node, scope, type, reason: `${name} is not in the ${list.noun}` };
  }

  /** The real types of the list that a site is in. */
  private listAround(stub: SourceClass, { target, node }: Site): TypeList | undefined {
    const { declared } = this;
    if (target.kind === "extends" || target.kind === "implements") {
      const { superclass, interfaces } = declared.signature;
      const types = interfaces.map((type, index): PlacedType => [{ kind: "implements", index }, type]);
      return { noun: `${target.kind} clause of the real class`, types: [[{ kind: "extends" }, superclass], ...types] };
    }
    if (target.kind === "throws" && node.kind === "Method") {
      const thrown = this.methodFor(stub, node)?.signature.throws;
      const types = thrown?.map((type, index): PlacedType => [{ kind: "throws", index }, type]);
      return types && { noun: "throws clause of the real method", types };
    }
    if (target.kind !== "bound" || node.kind !== "TypeParameter") return undefined;
    const generic = stub.node.members.find((each) => each.kind === "Method" && each.typeParameters.includes(node));
    const method = generic?.kind === "Method" ? this.methodFor(stub, generic) : undefined;
    if ((generic && !method) || !typeParametersOf(declared, method)[target.index]) return undefined;
    const bounds = boundsOf(declared, method, target.index);
    return {
      noun: "bounds of the real type parameter",
      types: bounds.map((bound) => [bound, typeAt(declared, method, bound)]),
    };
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

import type { TypePath } from "../../scene/type-path.js";
import { innerSteps } from "../../scene/type-path.js";
import { obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import { innerDepth } from "../names/class-symbol.js";
import { displacedBounds } from "../sites/signature-sites.js";
import type { DeclarationSite, Missing, PointSite, Site, TypeSite } from "../sites/site.js";
import { closestPart, isClosestPart, partAt } from "../sites/type-parts.js";
import { withoutBrackets } from "../syntax/node-kinds.js";
import type { Annotatable, AnnotationNode, Modifiers, TypeNode } from "../syntax/tree.js";
import { allowsDeclaration } from "./compiles.js";
import type { Draft } from "./draft.js";
import type { GeneratedCode } from "./generated-code.js";

/** Where the text of an annotation goes. */
export interface Spot {
  readonly draft: Draft;
  readonly offset: number;
  /** The annotations that already count for this place. */
  readonly existing: readonly AnnotationNode[];
  /** The same object for spots that Java does not tell apart, such as the modifiers and the type after them. */
  readonly key: object;
  /** Set where annotations stay in the JAIF's order instead of being sorted. */
  readonly keepsOrder?: boolean;
  /** Set when the annotation counts as one of these, as it does in front of a declaration's type too. */
  readonly modifiers?: Modifiers;
}

/** Turns a site and a type path into a spot, drafting the code that is missing for it. */
export class SpotFinder {
  /** Parts of types that are made anew for each request are told apart by their offsets. */
  private readonly keys = new Map<Draft, Map<number, object>>();

  constructor(private readonly generated: GeneratedCode) {}

  /** Like `find`, but moves an annotation between declaration and type where its `@Target` allows only the other. */
  findFor(targets: readonly string[] | undefined, site: Site, path: TypePath, draft: Draft): Spot {
    if (!targets) return this.find(site, path, draft);
    const isTypeUse = targets.includes("TYPE_USE");
    if (site.kind === "declaration" && isTypeUse && !allowsDeclaration(targets, site.declares))
      return this.findAsTypeUse(site, draft);
    if (site.kind !== "type" || !site.modifiers || path.length > 0) return this.find(site, path, draft);
    if (!isTypeUse) return amongModifiers(site.modifiers, site.type.start, draft);
    if (site.type.kind === "PrimitiveType" && site.type.name === "void" && !targets.includes("METHOD")) {
      throw voidRefusal();
    }
    return this.find(site, path, draft);
  }

  find(site: Site, path: TypePath, draft: Draft): Spot {
    // `Object` has no parts, so a path can only mean the bound after it.
    const type = path.length > 0 ? boundAfterObject(site) : undefined;
    if (type) return this.findInType({ ...site, kind: "type", type }, path, draft);
    switch (site.kind) {
      case "refused":
        throw new Refusal(site.reason);
      case "declaration":
        if (path.length > 0) throw new Refusal("a declaration has no parts");
        return amongModifiers(site.modifiers, site.offset, draft);
      case "point":
        if (!leadsToPoint(site, path)) throw new Refusal("no such part of the type is written");
        return this.at(site.place, site.modifiers, draft);
      case "type":
        return this.findInType(site, path, draft);
      case "unwritten":
        return this.findInMissing(site, site.missing, path, draft);
    }
  }

  /** In front of a package name or a scope, a type annotation does not compile. */
  private findAsTypeUse(site: DeclarationSite, draft: Draft): Spot {
    const { node, scope, modifiers } = site;
    const type = node.kind === "Method" ? node.result : node.kind === "Variable" ? node.type : undefined;
    if (type?.kind === "PrimitiveType" && type.name === "void") throw voidRefusal();
    if (node.kind === "Variable" && !type && node.role !== "enum-constant") {
      throw new Refusal("the variable's type is not written");
    }
    const element = type && withoutBrackets(type);
    const isDotted = element?.kind === "NamedType" && element.segments.length > 1;
    const place = isDotted ? closestPart(element, scope).place : undefined;
    return place && place.start !== type?.start ? this.at(place, modifiers, draft) : this.find(site, [], draft);
  }

  private findInType(site: TypeSite, path: TypePath, draft: Draft): Spot {
    const { type, scope, modifiers } = site;
    const part = partAt(type, withoutAnonymousLevels(site, path), scope);
    if (part.kind === "missing-bound") return this.findInMissing(site, { what: "bound", of: part.wildcard }, [], draft);
    const first = type.kind === "UnionType" ? (type.parts[0] ?? type) : type;
    return this.at(part.place, modifiers && isClosestPart(first, part.place, scope) ? modifiers : undefined, draft);
  }

  private findInMissing({ target, node, scope }: Site, missing: Missing, path: TypePath, around: Draft): Spot {
    const isTested = node.kind === "InstanceOf" || (node.kind === "Variable" && node.role === "binding");
    if (missing.of.kind === "Wildcard" && (isTested || node.kind === "NewArray")) {
      throw new Refusal("Java allows no bound on a wildcard here");
    }
    const { draft, type } = this.generated.typeFor(missing, scope, around);
    return this.findInType({ kind: "type", target, node, scope, type }, path, draft);
  }

  private at({ start, annotations, obstacle }: Annotatable, modifiers: Modifiers | undefined, draft: Draft): Spot {
    if (obstacle) throw new Refusal(obstacle);
    if (modifiers) {
      return { draft, offset: start, existing: [...modifiers.annotations, ...annotations], key: modifiers, modifiers };
    }
    const keys = obtain(this.keys, draft, () => new Map<number, object>());
    const key = obtain(keys, start, () => ({}));
    return { draft, offset: start, existing: annotations, key };
  }
}

function boundAfterObject(site: Site): TypeNode | undefined {
  if (site.node.kind !== "TypeParameter") return undefined;
  const [first] = site.node.bounds;
  if (site.kind === "unwritten") return site.missing.of === site.node ? first : undefined;
  return site.kind === "type" && site.type === first ? displacedBounds(site.node)[0] : undefined;
}

function amongModifiers(modifiers: Modifiers, offset: number, draft: Draft): Spot {
  return { draft, offset, existing: modifiers.annotations, key: modifiers, modifiers };
}

function voidRefusal(): Refusal {
  return new Refusal("a type annotation cannot go on void");
}

function leadsToPoint({ made }: PointSite, path: TypePath): boolean {
  if (path.length === 0) return true;
  return (
    made !== undefined &&
    path.every(({ kind }) => kind === "inner") &&
    (made.isLocal || path.length === innerDepth(made))
  );
}

/** javac counts the inner steps of an anonymous class's `new` for that class, not for the supertype that is written. */
export function withoutAnonymousLevels({ node, target, type, scope }: TypeSite, path: TypePath): TypePath {
  const isAnonymous = node.kind === "NewClass" && node.body && target.kind === "new";
  if (!isAnonymous || path.length === 0 || type.kind !== "NamedType" || path.some(({ kind }) => kind !== "inner")) {
    return path;
  }
  return type.segments.length === 1 ? [] : innerSteps(Math.min(path.length, closestPart(type, scope).path.length));
}

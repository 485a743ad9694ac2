// Which annotations a site has, and at which position javac records each.

import type { Target } from "../../scene/target.js";
import { innerSteps, NO_PATH, type TypePath } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { innerDepth } from "../names/class-symbol.js";
import { stepsToPart, stepsToSite } from "../sites/path-to-site.js";
import type { DeclarationKind, DeclarationSite, PointSite, Site, TypeSite } from "../sites/site.js";
import { annotatedParts, closestPart } from "../sites/type-parts.js";
import { withoutBrackets } from "../syntax/node-kinds.js";
import type { Annotatable, AnnotationNode, MemberNode, Node, TypeNode } from "../syntax/tree.js";

export interface Position {
  readonly node: AnnotationNode;
  readonly target: Target;
  readonly path: TypePath | Refusal;
  /** Set for an annotation of a type that is written among the declaration's modifiers. */
  readonly isModifier?: boolean;
}

/** What an annotation among a declaration's modifiers may apply to. */
export interface Reach {
  /** The constants of its `@Target`, or nothing if it has none or its class was not found. */
  readonly targets: readonly string[] | undefined;
  readonly isKnown: boolean;
  /** Set where a stub says so. */
  readonly only?: "declaration" | "type";
}

type ReachOf = (node: AnnotationNode) => Reach;

export function appliesToType({ targets, only }: Reach): boolean {
  return only ? only === "type" : targets?.includes("TYPE_USE") === true;
}

export function appliesToDeclaration({ targets, only }: Reach, kind: DeclarationKind): boolean {
  return only !== "type" && (!targets || targets.includes(kind));
}

export function positionsAt(site: Site, member: MemberNode, reachOf: ReachOf): Position[] {
  switch (site.kind) {
    case "declaration":
      return site.modifiers.annotations
        .filter((node) => staysOnDeclaration(site, reachOf(node)))
        .map((node) => ({ node, target: site.target, path: NO_PATH }));
    case "point":
      return positionsAtPoint(site, reachOf);
    case "type":
      return [...positionsOfModifiers(site, member, reachOf), ...positionsInType(site, member)];
    case "refused": {
      const { type, target, scope, reason } = site;
      if (!type) return [];
      const doubt = new Refusal(reason);
      if (target.kind === "bound") return positionsInType({ ...site, kind: "type", type }, member, doubt);
      return annotatedParts(type, scope).flatMap(({ place }) =>
        place.annotations.map((node) => ({ node, target, path: doubt })),
      );
    }
    case "unwritten":
      return [];
  }
}

/** An annotation that is allowed nowhere here stays too, so that it is not lost. */
function staysOnDeclaration({ declares, node }: DeclarationSite, reach: Reach): boolean {
  if (!appliesToType(reach) || !hasAnnotatableType(node, reach)) return !isOnlyCopied(node, reach);
  return appliesToDeclaration(reach, declares);
}

/** What is written on a record component may be meant for its field, accessor or parameter alone. */
function isOnlyCopied(node: Node, reach: Reach): boolean {
  if (node.kind !== "Variable" || node.role !== "component" || reach.only) return false;
  const appliesTo = (kind: DeclarationKind) => appliesToDeclaration(reach, kind);
  return !appliesTo("RECORD_COMPONENT") && (appliesTo("FIELD") || appliesTo("METHOD") || appliesTo("PARAMETER"));
}

/** javac stores even a type annotation on an enum constant as the declaration's. */
function hasAnnotatableType(node: Node, { only }: Reach): boolean {
  if (node.kind === "Variable") return node.type !== undefined || only === "type";
  if (node.kind !== "Method") return false;
  return node.result?.kind !== "PrimitiveType" || node.result.name !== "void" || only === "type";
}

function typeAnnotationsAmongModifiers({ modifiers, target, node }: TypeSite | PointSite, reachOf: ReachOf) {
  return (modifiers?.annotations ?? []).filter((annotation) => {
    const reach = reachOf(annotation);
    return target.kind === "receiver" || (appliesToType(reach) && hasAnnotatableType(node, reach));
  });
}

function positionsAtPoint(site: PointSite, reachOf: ReachOf): Position[] {
  const annotations = [...typeAnnotationsAmongModifiers(site, reachOf), ...site.place.annotations];
  const { target, made } = site;
  return annotations.map((node) => ({ node, target, path: made ? innerSteps(innerDepth(made)) : NO_PATH }));
}

function positionsOfModifiers(site: TypeSite, member: MemberNode, reachOf: ReachOf): Position[] {
  const { type, scope } = site;
  return typeAnnotationsAmongModifiers(site, reachOf).flatMap((node) => {
    const closest = attempt(() => closestPart(type, scope));
    const part = closest instanceof Refusal ? { place: firstClassName(type), path: closest } : closest;
    return [positionOf(node, site, member, part)].flat().map((position) => ({ ...position, isModifier: true }));
  });
}

function firstClassName(type: TypeNode): Annotatable | undefined {
  const element = withoutBrackets(type);
  return element.kind === "NamedType" ? element.segments.find(({ name }) => !/^\p{Ll}/u.test(name)) : undefined;
}

function positionsInType(site: TypeSite, member: MemberNode, doubt?: Refusal): Position[] {
  return annotatedParts(site.type, site.scope, doubt).flatMap((part) =>
    part.place.annotations.flatMap((node) => positionOf(node, site, member, part)),
  );
}

/** Where javac's numbers hang on a class that was not found, an AST path still says exactly where the text is. */
function positionOf(
  node: AnnotationNode,
  site: TypeSite,
  member: MemberNode,
  { place, path }: { place: Annotatable | undefined; path: TypePath | Refusal },
): Position | [] {
  const { target, scope, type, alias } = site;
  if (!(path instanceof Refusal)) return { node, target, path };
  if (alias) return [];
  const toSite = scope.owner && stepsToSite(scope.owner, member, site);
  const toPart = place && stepsToPart(type, place);
  if (!toSite || !toPart) return { node, target, path };
  const intoReceiver = target.kind === "receiver" ? [{ kind: "Variable", selector: "type" }] : [];
  return { node, target: { kind: "insert-annotation", steps: [...toSite, ...intoReceiver, ...toPart] }, path: NO_PATH };
}

// Which annotations a site has, and at which position javac records each.
import type { Target } from "../../scene/target.js";
import { NO_PATH, type TypePath } from "../../scene/type-path.js";
import { innerDepth } from "../names/class-symbol.js";
import { attempt, Refusal } from "../refusal.js";
import type { DeclarationKind, DeclarationSite, PointSite, Site, TypeSite } from "../sites/site.js";
import { annotatedParts, closestPart, innerSteps } from "../sites/type-parts.js";
import type { AnnotationNode, Node, TypeNode } from "../syntax/tree.js";

export interface Position {
  readonly node: AnnotationNode;
  readonly target: Target;
  readonly path: TypePath | Refusal;
}

/** What an annotation among a declaration's modifiers may apply to. */
export interface Reach {
  /** The constants of its `@Target`, or nothing if it has none or its class was not found. */
  readonly targets: readonly string[] | undefined;
  readonly isKnown: boolean;
  /** Set where a stub says so. */
  readonly only?: "declaration" | "type";
}

export type ReachOf = (node: AnnotationNode) => Reach;

export function appliesToType({ targets, only }: Reach): boolean {
  return only ? only === "type" : targets?.includes("TYPE_USE") === true;
}

export function appliesToDeclaration({ targets, only }: Reach, kind: DeclarationKind): boolean {
  return only !== "type" && (!targets || targets.includes(kind));
}

export function positionsAt(site: Site, reachOf: ReachOf): Position[] {
  switch (site.kind) {
    case "declaration":
      return site.modifiers.annotations
        .filter((node) => staysOnDeclaration(site, reachOf(node)))
        .map((node) => ({ node, target: site.target, path: NO_PATH }));
    case "point":
      return positionsAtPoint(site, reachOf);
    case "type":
      return [...positionsOfModifiers(site, reachOf), ...positionsInType(site, site.type)];
    case "refused": {
      const path = new Refusal(site.reason);
      return site.type ? positionsInType(site, site.type).map((position) => ({ ...position, path })) : [];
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

function positionsOfModifiers(site: TypeSite, reachOf: ReachOf): Position[] {
  const { target, type, scope } = site;
  return typeAnnotationsAmongModifiers(site, reachOf).map((node) => {
    return { node, target, path: attempt(() => closestPart(type, scope).path) };
  });
}

function positionsInType({ target, scope }: Site, type: TypeNode): Position[] {
  return annotatedParts(type, scope).flatMap(({ place, path }) =>
    place.annotations.map((node) => ({ node, target, path })),
  );
}

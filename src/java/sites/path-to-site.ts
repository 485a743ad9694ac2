// The AST paths to sites, and to the parts of their types.

import type { AstPath, AstStep } from "../../scene/ast-path.js";
import { isSignatureTarget } from "../../scene/target.js";
import type { SourceClass } from "../names/source-class.js";
import { edgesTo, linksOf } from "../syntax/edges.js";
import type { Annotatable, MemberNode, TypeNode } from "../syntax/tree.js";
import { toAstPath } from "./path-to-node.js";
import type { Site } from "./site.js";

/** Nothing if no path names the site. */
export function stepsToSite(owner: SourceClass, member: MemberNode, site: Site): AstPath | undefined {
  return isSignatureTarget(site.target) ? signatureSteps(site, member) : codeSteps(owner, site, member);
}

const step = (kind: string, selector: string, index?: number): AstStep => ({ kind, selector, index });

function signatureSteps(site: Site, { kind }: MemberNode): AstPath | undefined {
  const { target, node } = site;
  if (site.alias) return undefined;
  switch (target.kind) {
    case "type":
    case "return":
      return [step(kind, "type")];
    case "receiver":
      return [step(kind, "parameter", -1)];
    case "parameter-type":
      return [step(kind, "parameter", target.index), step("Variable", "type")];
    case "throws":
      return [step(kind, "throws", target.index)];
    case "extends":
      return [step(kind, "bound", -1)];
    case "implements":
      return [step(kind, "bound", target.index)];
    case "type-parameter":
      return [step(kind, "typeParameter", target.index)];
    case "bound": {
      const bounds = node.kind === "TypeParameter" ? node.bounds : [];
      // No step names the `Object` that is implied before an interface.
      if (site.kind !== "type" && bounds.length > 0) return undefined;
      const index = site.kind === "type" ? bounds.indexOf(site.type) : 0;
      return [step(kind, "typeParameter", target.index), step("TypeParameter", "bound", index)];
    }
    default:
      return undefined;
  }
}

function codeSteps(owner: SourceClass, site: Site, member: MemberNode): AstPath {
  const { node } = site;
  const isInTree = site.kind === "type" && node.kind !== "NewArray" && linksOf(member).has(site.type);
  const edges = edgesTo(member, isInTree ? site.type : node);
  if (isInTree) return toAstPath(owner, member, edges);
  const last =
    node.kind === "NewArray"
      ? step(node.kind, "type", 0)
      : step(node.kind, node.kind === "NewClass" ? "identifier" : "qualifierExpression");
  return toAstPath(owner, member, [...edges, last]);
}

/** The steps from a type to one of its parts. They follow the text, and so hang on no other class. */
export function stepsToPart(type: TypeNode, place: Annotatable): AstPath | undefined {
  const through = (steps: AstPath, part: TypeNode | undefined) => {
    const rest = part && stepsToPart(part, place);
    return rest && [...steps, ...rest];
  };
  if (type === place) return [];
  if (type.kind === "Wildcard") return through([step("Wildcard", "bound")], type.bound);
  if (type.kind === "ArrayType") {
    const inward = type.dimensions.map(() => step("ArrayType", "type"));
    const depth = type.dimensions.indexOf(place);
    return depth >= 0 ? inward.slice(0, depth) : through(inward, type.element);
  }
  const outward: AstStep[] = [];
  for (const segment of type.kind === "NamedType" ? type.segments.toReversed() : []) {
    if (segment === place) return outward;
    for (const [index, argument] of segment.typeArguments?.entries() ?? []) {
      const steps = through([...outward, step("ParameterizedType", "typeArgument", index)], argument);
      if (steps) return steps;
    }
    if (segment.typeArguments) outward.push(step("ParameterizedType", "type"));
    outward.push(step("MemberSelect", "expression"));
  }
  return undefined;
}

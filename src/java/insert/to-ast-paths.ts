// Rewrites the type annotations of a scene as AST paths.

import type { AstPath } from "../../scene/ast-path.js";
import type { Outcome, Request } from "../../scene/outcome.js";
import {
  addBareTarget,
  declarationsOf,
  emptyScene,
  type MemberId,
  type Owner,
  openDeclaration,
  type Scene,
} from "../../scene/scene.js";
import { isDeclarationTarget, isSignatureTarget } from "../../scene/target.js";
import type { TypePath } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { descriptorOf, erase } from "../names/erasure.js";
import type { SourceClass } from "../names/source-class.js";
import { stepsToPart, stepsToSite } from "../sites/path-to-site.js";
import type { Site } from "../sites/site.js";
import { partAt } from "../sites/type-parts.js";
import type { SourceInput, SourceSet } from "../source-set.js";
import type { MemberNode, TypeNode } from "../syntax/tree.js";
import { ClassLocator, type Located } from "./class-locator.js";
import { outcomeOf, outcomesOfClasses } from "./outcomes.js";
import { withoutAnonymousLevels } from "./spots.js";

interface Conversion {
  readonly owner: Owner;
  readonly steps: AstPath;
  readonly path: TypePath;
}

/** An entry that no path can express, or whose place is not found, stays as it is. javac's own copies are left out. */
export function convertToAstPaths(
  sources: SourceSet,
  inputs: readonly SourceInput[],
  scene: Scene,
): { scene: Scene; outcomes: Outcome[] } {
  const conversions = new Map<Request, Conversion>();
  const convertAll = (owner: SourceClass) =>
    new ClassLocator(owner, scene, sources).locateAll().map((located) => {
      const result = attempt(() => convert(owner, located));
      if (result instanceof Refusal) return outcomeOf(located.owner, located.request, result);
      if (result) conversions.set(located.request, result);
      return outcomeOf(located.owner, located.request, result ? "inserted" : "present");
    });
  const outcomes = inputs.flatMap((input) => outcomesOfClasses(sources.open(input), scene, convertAll));
  const copies = outcomes.filter(({ status }) => status === "ignored");
  return { scene: rewritten(scene, conversions, new Set(copies.map(({ request }) => request))), outcomes };
}

function rewritten(scene: Scene, conversions: ReadonlyMap<Request, Conversion>, copies: ReadonlySet<Request>): Scene {
  const result = { ...emptyScene(), definitions: scene.definitions };
  for (const [owner, { entries, bareTargets = [], origin }] of declarationsOf(scene)) {
    const copy = openDeclaration(result, owner, origin);
    for (const bare of bareTargets) addBareTarget(copy, bare);
    for (const entry of entries) {
      if (copies.has(entry)) continue;
      const conversion = conversions.get(entry);
      if (!conversion) copy.entries.push(entry);
      else {
        addBareTarget(copy, { target: entry.target, origin: entry.origin });
        openDeclaration(result, conversion.owner).entries.push({
          ...entry,
          target: { kind: "insert-annotation", steps: conversion.steps },
          path: conversion.path,
        });
      }
    }
  }
  return result;
}

function convert(owner: SourceClass, { owner: named, request, destination }: Located): Conversion | undefined {
  if (destination instanceof Refusal) throw destination;
  if (!("site" in destination) || "steps" in request.target || isDeclarationTarget(request.target)) return undefined;
  const { site, member } = destination;
  const path = site.kind === "type" ? withoutAnonymousLevels(site, destination.path) : destination.path;
  if (site.kind === "refused") throw new Refusal(site.reason);
  if (member.kind === "Variable" && member.role === "component") return undefined;
  const toSite = stepsToSite(owner, member, site);
  if (!toSite) return undefined;
  const endsAtName = site.kind === "type" && path.length === 0 && site.target.kind !== "receiver";
  const steps = endsAtName ? [...toSite, ...stepsToFirstLevel(site)] : toSite;
  if (isSignatureTarget(request.target) && isSignatureTarget(site.target)) return { owner: named, steps, path };
  if (member.kind === "Initializer") return { owner: { kind: "class", name: owner.name }, steps, path };
  const isSameMember =
    member.kind === "Method" && named.member?.kind === "method" && !/^(?:lambda\$|<)/.test(named.member.name);
  const id = isSameMember ? named.member : memberIdOf(owner, member, named.member);
  return id && { owner: { kind: "class", name: owner.name, member: id }, steps, path };
}

/** Code that javac moved to another method goes back under the member that holds its text. */
function memberIdOf(owner: SourceClass, member: MemberNode, named: MemberId | undefined): MemberId | undefined {
  if (member.kind !== "Method") return member.kind === "Variable" ? { kind: "field", name: member.name } : undefined;
  if (named?.kind === "method" && named.name === member.name) return named;
  const describe = (type: TypeNode | undefined) =>
    type ? descriptorOf(erase(type, owner.scopeAt(member.start))) : "V";
  const parameters = owner.parametersOf(member).map(({ type }) => describe(type));
  if (parameters.includes(undefined)) return undefined;
  return { kind: "method", name: member.name, descriptor: `(${parameters.join("")})${describe(member.result) ?? "V"}` };
}

/** No type path means the outermost level of `Outer.Inner`, but an AST path to that type means its last name. */
function stepsToFirstLevel({ type, scope }: Site & { kind: "type" }): AstPath {
  const part = partAt(type, [], scope);
  return (part.kind === "written" && stepsToPart(type, part.place)) || [];
}

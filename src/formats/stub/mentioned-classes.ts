// The classes in the signatures of a real class, which are what its stub means by the names that it does not import.

import type { ArgumentSignature, TypeParameter } from "../../classfile/structure/signature.js";
import { resolveSimpleName } from "../../java/names/resolve.js";
import type { SourceUnit } from "../../java/names/source-unit.js";
import type { Site } from "../../java/sites/site.js";
import { childrenOf, walk } from "../../java/syntax/edges.js";
import type { Node } from "../../java/syntax/tree.js";
import { obtain } from "../../support/maps.js";
import type { DeclaredClass } from "../declared/declared-class.js";
import type { DeclaredClasses, Level } from "../declared/declared-classes.js";
import { isSynthetic } from "../declared/member-index.js";

export class MentionedClasses {
  private readonly byUnit = new Map<SourceUnit, Map<string, Map<string, Level>>>();
  /** The names that a unit leaves open, and on whose meaning a type path depends. */
  private readonly doubts = new Map<SourceUnit, Set<string>>();

  constructor(private readonly classes: DeclaredClasses) {}

  /** The binary name of the one class that the unit's real classes mention under this simple name. */
  named(simpleName: string, unit: SourceUnit): string | undefined {
    const candidates = [...(this.mentionedIn(unit).get(simpleName)?.values() ?? [])];
    if (candidates.length < 2) return candidates[0]?.name;
    if (candidates.some(({ isInner }) => isInner)) obtain(this.doubts, unit, () => new Set()).add(simpleName);
    return undefined;
  }

  /** Refuses a type that has a name which may or may not be that of an inner class. */
  checked(site: Site): Site {
    const { target, node, scope } = site;
    if (site.kind !== "type") return site;
    let doubt: string | undefined;
    walk(site.type, (part: Node) => {
      const name = part.kind === "NamedType" ? part.segments[0]?.name : undefined;
      const isOpen = name !== undefined && resolveSimpleName(name, scope).kind === "unknown";
      if (isOpen && this.doubts.get(scope.unit)?.has(name)) doubt = name;
      return childrenOf(part);
    });
    if (doubt === undefined) return site;
    return {
      kind: "refused",
      target,
      node,
      scope,
      type: site.type,
      reason: `${doubt} may be several classes; import it`,
    };
  }

  private mentionedIn(unit: SourceUnit): Map<string, Map<string, Level>> {
    return obtain(this.byUnit, unit, () => {
      const real = [...unit.classes.keys()].flatMap((name) => this.classes.find(name) ?? []);
      const bySimpleName = new Map<string, Map<string, Level>>();
      for (const level of [...new Set(real.flatMap(classesIn))].flatMap((name) => this.classes.levelsOf(name))) {
        obtain(bySimpleName, level.simpleName, () => new Map()).set(level.name, level);
      }
      return bySimpleName;
    });
  }
}

function classesIn({ signature, fields, methods }: DeclaredClass): string[] {
  const boundsOf = (parameters: readonly TypeParameter[]) =>
    parameters.flatMap(({ classBound, interfaceBounds }) => [classBound ?? [], interfaceBounds].flat());
  const ofMethods = methods.flatMap((method) => {
    if (isSynthetic(method)) return [];
    const { typeParameters, parameters, result, throws } = method.signature;
    return [...boundsOf(typeParameters), ...parameters, result, ...throws];
  });
  const ofClass = [...boundsOf(signature.typeParameters), signature.superclass, ...signature.interfaces];
  return [...ofClass, ...fields.map(({ type }) => type), ...ofMethods].flatMap(namesIn);
}

function namesIn(type: ArgumentSignature | undefined): string[] {
  if (type?.kind === "array") return namesIn(type.component);
  if (type?.kind === "wildcard") return namesIn(type.bound?.type);
  return type?.kind === "class" ? [type.name, ...[type.outer, ...type.arguments].flatMap(namesIn)] : [];
}

// The sites in a member's code, numbered in one pre-order walk.

import type { CodePlace, Target } from "../../scene/target.js";
import type { Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, edgesTo, linksOf, walk } from "../syntax/edges.js";
import { isConstructorCall } from "../syntax/node-kinds.js";
import type {
  MemberNode,
  MemberReferenceNode,
  MethodNode,
  NewArrayNode,
  Node,
  TypeNode,
  VariableNode,
} from "../syntax/tree.js";
import { toAstPath } from "./path-to-node.js";
import { qualifierAsType } from "./qualifier.js";
import { variableSites, variableTypeSite } from "./signature-sites.js";
import type { Site } from "./site.js";

/**
 * Tells the casts and annotations that the JAIF at hand puts there itself. They use up no index, so that indexes
 * mean the same before and after insertion.
 */
export type IsUncounted = (node: Node) => boolean;

export function codeSites(owner: SourceClass, member: MemberNode, isUncounted: IsUncounted): Site[] {
  const collector = new Collector(owner, member);
  if (member.kind === "Method" && callsSuperImplicitly(owner, member)) collector.next("call");
  walk(member, (node) => {
    if (node.kind === "Annotation" && (node.comment || isUncounted(node))) return [];
    if (node.kind !== "TypeCast" || !isUncounted(node)) collector.visit(node);
    return childrenOf(node);
  });
  return collector.sites;
}

/** javac's tree has the `super()` that such a constructor leaves out, as call 0 and statement 0. */
export function callsSuperImplicitly(owner: SourceClass, { result, body }: MethodNode): boolean {
  if (result || !body || owner.name === "java.lang.Object") return false;
  return !body.statements.some(isConstructorCall);
}

class Collector {
  readonly sites: Site[] = [];
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly owner: SourceClass,
    private readonly member: MemberNode,
  ) {}

  next(counter: string): CodePlace {
    const value = this.counts.get(counter) ?? 0;
    this.counts.set(counter, value + 1);
    return { by: "index", value };
  }

  visit(node: Node): void {
    switch (node.kind) {
      case "Variable":
        this.addLocal(node);
        break;
      case "TypeCast": {
        const at = this.next("typecast");
        const parts = node.type.kind === "IntersectionType" ? node.type.parts : [node.type];
        this.addTypes(node, parts, (part) => ({ kind: "typecast", at, part }));
        break;
      }
      case "InstanceOf": {
        const target: Target = { kind: "instanceof", at: this.next("instanceof") };
        if (node.type) this.addTypes(node, [node.type], () => target);
        else if (node.pattern?.kind !== "BindingPattern") {
          this.refuse(node, target, "a record pattern's type takes no annotation");
        } else this.addAliases([variableTypeSite(node.pattern.variable, this.scopeOf(node), target, node)]);
        break;
      }
      case "NewClass": {
        const target: Target = { kind: "new", at: this.next("new") };
        if (node.type) this.addTypes(node, [node.type], () => target);
        else if (this.member.kind === "Variable") {
          this.addAliases([variableTypeSite(this.member, this.scopeOf(node), target, node)]);
        }
        // No source index names these.
        this.addTypes(node, node.typeArguments, (index) => {
          const edges = [...edgesTo(this.member, node), { kind: "NewClass", selector: "typeArgument", index }];
          return { kind: "insert-annotation", steps: toAstPath(this.owner, this.member, edges) };
        });
        break;
      }
      case "NewArray":
        this.addArray(node, { kind: "new", at: this.next("new") });
        break;
      case "MethodInvocation": {
        const at = this.next("call");
        this.addTypes(node, node.typeArguments, (index) => ({ kind: "call-type-argument", at, index }));
        break;
      }
      case "MemberReference": {
        const at = this.next("reference");
        this.addQualifier(node, { kind: "reference", at });
        this.addTypes(node, node.typeArguments, (index) => ({ kind: "reference-type-argument", at, index }));
        break;
      }
      case "LambdaExpression": {
        const at = this.next("lambda");
        for (const [index, parameter] of node.parameters.entries()) {
          const declaration: Target = { kind: "lambda-parameter", at, index };
          this.sites.push(
            ...variableSites(parameter, this.scopeOf(node), declaration, {
              ...declaration,
              kind: "lambda-parameter-type",
            }),
          );
        }
        break;
      }
    }
  }

  private addLocal(node: VariableNode): void {
    if (node === this.member || node.role === "parameter" || node.role === "receiver") return;
    const variable = { by: "name", name: node.name, index: this.next(`local ${node.name}`).value } as const;
    const type: Target = { kind: "local-type", variable, alternative: 0 };
    const sites = variableSites(node, this.scopeOf(node), { kind: "local", variable }, type);
    if (node.role === "lambda-parameter") this.addAliases(sites);
    else this.sites.push(...sites);
  }

  private addArray(node: NewArrayNode, target: Target): void {
    const type = node.type ?? typeOfBraces(this.member, node);
    if (!type) this.refuse(node, target, "these braces make no array that could be annotated");
    else if (node.type) this.addTypes(node, [type], () => target);
    else {
      this.sites.push({
        kind: "unwritten",
        target,
        node,
        scope: this.scopeOf(node),
        missing: { what: "array-type", of: node, type },
      });
    }
  }

  private addQualifier(node: MemberReferenceNode, target: Target): void {
    const type = qualifierAsType(node, this.scopeOf(node));
    if (type) this.addTypes(node, [type], () => target);
    else this.refuse(node, target, "there is no type left of the ::");
  }

  private addTypes(node: Node, types: readonly TypeNode[], targetOf: (index: number) => Target): void {
    for (const [index, type] of types.entries()) {
      this.sites.push({ kind: "type", target: targetOf(index), node, scope: this.scopeOf(type), type });
    }
  }

  private addAliases(sites: Site[]): void {
    for (const site of sites) this.sites.push({ ...site, alias: true });
  }

  private refuse(node: Node, target: Target, reason: string): void {
    this.sites.push({ kind: "refused", target, node, scope: this.scopeOf(node), reason });
  }

  private scopeOf({ start }: Node): Scope {
    return this.owner.scopeAt(start);
  }
}

/** The type that bare braces take from the variable or the array around them. */
export function typeOfBraces(member: MemberNode, braces: NewArrayNode): TypeNode | undefined {
  const parent = linksOf(member).get(braces)?.parent;
  if (parent?.kind === "Variable") return parent.type?.kind === "ArrayType" ? parent.type : undefined;
  const around = parent?.kind === "NewArray" ? (parent.type ?? typeOfBraces(member, parent)) : undefined;
  if (around?.kind !== "ArrayType" || around.dimensions.length < 2) return undefined;
  return { ...around, dimensions: around.dimensions.slice(1) };
}

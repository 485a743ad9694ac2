// The sites in the headers of classes and members.

import type { Target } from "../../scene/target.js";
import { DECLARATION } from "../../scene/target.js";
import { resolveName, type Scope, writtenName } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { ClassNode, MethodNode, Node, TypeNode, TypeParameterNode, VariableNode } from "../syntax/tree.js";
import type { DeclarationKind, Site, SiteBase } from "./site.js";

export function classSites(owner: SourceClass): Site[] {
  const { node } = owner;
  const scope = owner.scopeAt(node.start);
  if (node.flavor === "anonymous" || node.implicit) {
    return [{ kind: "refused", target: DECLARATION, node, scope, reason: "the class has no written declaration" }];
  }
  const declares = node.flavor === "annotation" ? "ANNOTATION_TYPE" : "TYPE";
  const { modifiers } = node;
  return [
    { kind: "declaration", target: DECLARATION, node, scope, declares, modifiers, offset: node.start },
    ...typeParameterSites(node, scope),
    superclassSite(node, scope),
    ...node.interfaces.map(
      (type, index): Site => ({ kind: "type", target: { kind: "implements", index }, node, scope, type }),
    ),
  ];
}

function superclassSite(node: ClassNode, scope: Scope): Site {
  const base: SiteBase = { target: { kind: "extends" }, node, scope };
  if (node.superclass) return { kind: "type", ...base, type: node.superclass };
  if (node.flavor === "class") return { kind: "unwritten", ...base, missing: { what: "superclass", of: node } };
  return { kind: "refused", ...base, reason: `no superclass can be written for this ${node.flavor}` };
}

/** The type after an anonymous class's `new` is also its one supertype. */
export function anonymousSupertypeSites({ creation, outer }: SourceClass): Site[] {
  if (!creation?.type || !outer) return [];
  const { type } = creation;
  const scope = outer.scopeAt(type.start);
  const isInterface = namesInterface(type, scope);
  const targets: Target[] = [];
  if (isInterface !== true) targets.push({ kind: "extends" });
  if (isInterface !== false) targets.push({ kind: "implements", index: 0 });
  return targets.map((target) => ({ kind: "type", target, node: creation, scope, type, alias: true }));
}

function namesInterface(type: TypeNode, scope: Scope): boolean | undefined {
  if (type.kind !== "NamedType") return false;
  const meaning = resolveName(writtenName(type), scope);
  if (meaning.kind !== "unknown") return meaning.kind === "class" && meaning.symbol.isInterface;
  return meaning.name === "Object" || meaning.name === "java.lang.Object" ? false : undefined;
}

function typeParameterSites({ typeParameters }: ClassNode | MethodNode, scope: Scope): Site[] {
  return typeParameters.map((node, index) => {
    const place = { start: node.nameStart, annotations: node.annotations };
    return { kind: "point", target: { kind: "type-parameter", index }, node, scope, place };
  });
}

/** Kept apart from the other sites, since numbering bounds takes a look at other classes. */
export function boundSites(owner: SourceClass, declaration: ClassNode | MethodNode): Site[] {
  return declaration.typeParameters.flatMap((node, index) => boundsOf(node, index, owner.scopeAt(node.start)));
}

function boundsOf(node: TypeParameterNode, index: number, scope: Scope): Site[] {
  const { bounds } = node;
  const base = (bound: number): SiteBase => ({ target: { kind: "bound", index, bound }, node, scope });
  const startsWithInterface = bounds[0] ? namesInterface(bounds[0], scope) : true;
  if (startsWithInterface === undefined) {
    const reason = "the first bound's class was not found, and bounds are numbered by whether it is an interface";
    const refused = bounds.map((type, position): Site => ({ kind: "refused", ...base(position), reason, type }));
    // The highest number exists only if the first bound is an interface.
    const last = bounds.slice(-1).map((type): Site => ({ kind: "type", ...base(bounds.length), type, alias: true }));
    return [...refused, ...last];
  }
  const written = bounds.map(
    (type, position): Site => ({ kind: "type", ...base(position + Number(startsWithInterface)), type }),
  );
  return startsWithInterface
    ? [{ kind: "unwritten", ...base(0), missing: { what: "bound", of: node } }, ...written]
    : written;
}

/** The bounds after `@A Object &`, which an earlier run may have put in front of them. */
export function displacedBounds({ bounds: [first, ...others] }: TypeParameterNode): TypeNode[] {
  const object = first?.kind === "NamedType" ? first.segments.at(-1) : undefined;
  return object?.name === "Object" && object.annotations.length > 0 ? others : [];
}

export function methodSites(owner: SourceClass, node: MethodNode): Site[] {
  const scope = owner.scopeAt(node.start);
  const { modifiers, result } = node;
  const declares = result ? "METHOD" : "CONSTRUCTOR";
  const returned: SiteBase = { target: { kind: "return" }, node, scope };
  const name = { start: node.nameStart, annotations: [] };
  return [
    { kind: "declaration", target: DECLARATION, node, scope, declares, modifiers, offset: node.start },
    ...typeParameterSites(node, scope),
    result
      ? { kind: "type", ...returned, type: result, modifiers }
      : { kind: "point", ...returned, place: name, modifiers, made: owner },
    receiverSite(owner, node, scope),
    ...node.parameters.flatMap((parameter, index) =>
      variableSites(parameter, scope, { kind: "parameter", index }, { kind: "parameter-type", index }),
    ),
    ...node.throws.map((type, index): Site => ({ kind: "type", target: { kind: "throws", index }, node, scope, type })),
  ];
}

function receiverSite(owner: SourceClass, node: MethodNode, scope: Scope): Site {
  const base: SiteBase = { target: { kind: "receiver" }, node, scope };
  if (node.receiver?.type) {
    return { kind: "type", ...base, type: node.receiver.type, modifiers: node.receiver.modifiers };
  }
  const refused = (reason: string): Site => ({ kind: "refused", ...base, reason });
  if (owner.isStaticMember(node)) return refused("a static method has no receiver");
  if (owner.node.flavor === "annotation") return refused("an annotation's element has no receiver");
  const receiver = node.result ? owner : owner.isInner ? owner.outer : undefined;
  if (!receiver) return refused("only the constructor of an inner class has a receiver");
  if (!receiver.simpleName || receiver.node.implicit) return refused("the receiver's class has no name to write");
  return { kind: "unwritten", ...base, missing: { what: "receiver", of: node, owner: receiver } };
}

/** The sites of a field, enum constant or record component. */
export function fieldSites(owner: SourceClass, node: VariableNode): Site[] {
  return variableSites(node, owner.scopeAt(node.start), DECLARATION, { kind: "type" });
}

const DECLARES: Record<VariableNode["role"], DeclarationKind> = {
  field: "FIELD",
  "enum-constant": "FIELD",
  component: "RECORD_COMPONENT",
  receiver: "PARAMETER",
  parameter: "PARAMETER",
  "lambda-parameter": "PARAMETER",
  catch: "PARAMETER",
  local: "LOCAL_VARIABLE",
  resource: "LOCAL_VARIABLE",
  binding: "LOCAL_VARIABLE",
};

export function variableSites(node: VariableNode, scope: Scope, declaration: Target, type: Target): Site[] {
  const { modifiers, role } = node;
  if (role === "lambda-parameter" && node.typeStart === node.nameStart) {
    const reason = "the lambda parameter has no written type";
    return [declaration, type].map((target) => ({ kind: "refused", target, node, scope, reason }));
  }
  const offset = declaration.kind === "local" ? node.typeStart : node.start;
  const sites: Site[] = [
    { kind: "declaration", target: declaration, node, scope, declares: DECLARES[role], modifiers, offset },
  ];
  if (node.type?.kind !== "UnionType" || type.kind !== "local-type") {
    return [...sites, variableTypeSite(node, scope, type)];
  }
  for (const [alternative, part] of node.type.parts.entries()) {
    const target = { ...type, alternative };
    sites.push({ kind: "type", target, node, scope, type: part, modifiers: alternative === 0 ? modifiers : undefined });
  }
  return sites;
}

export function variableTypeSite(variable: VariableNode, scope: Scope, target: Target, node: Node = variable): Site {
  const { modifiers, type } = variable;
  if (type) return { kind: "type", target, node, scope, type, modifiers };
  if (variable.role !== "enum-constant") {
    return { kind: "refused", target, node, scope, reason: "the variable's type is not written" };
  }
  return { kind: "point", target, node, scope, place: { start: variable.nameStart, annotations: [] }, modifiers };
}

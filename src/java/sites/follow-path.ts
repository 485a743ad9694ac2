// Follows an AST path to the type or expression that it names.

import { type AstPath, type AstStep, printAstPath } from "../../scene/ast-path.js";
import type { Target } from "../../scene/target.js";
import type { TypePath } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import { childAt } from "../syntax/edges.js";
import { isExpression, isType } from "../syntax/node-kinds.js";
import type { Expression, MemberNode, MethodNode, Node, TypeNode, TypeParameterNode } from "../syntax/tree.js";
import { callsSuperImplicitly } from "./code-sites.js";
import { followReceiverSteps, followTypeSteps } from "./follow-type-steps.js";
import { qualifierAsType } from "./qualifier.js";
import { displacedBounds } from "./signature-sites.js";
import type { Site } from "./site.js";
import type { Sites } from "./sites.js";

/** A part of a site's type. */
export interface TypeEnd {
  readonly site: Site;
  readonly path: TypePath;
  /** Where the same steps led before a receiver or a bound was written out. An annotation that is there counts as present. */
  readonly before?: TypeEnd;
}

export interface ExpressionEnd {
  readonly member: MemberNode;
  readonly expression: Expression;
}

/** Gives the expression inside a cast that an earlier run made from the same JAIF, and any other node as it is. */
type Unwrap = (node: Node) => Node;

/** JVMS 4.3.2. */
const MAX_DIMENSIONS = 255;
const HAS_REQUIRED_PARENTHESES =
  /^(?:(?:If|WhileLoop|DoWhileLoop)\.condition|(?:Switch|SwitchExpression|Synchronized)\.expression)$/;

/** The member that a path of the class itself, or under a field that does not exist, goes into. */
export function initializerAt(owner: SourceClass, [first]: AstPath): MemberNode | undefined {
  if (first?.kind !== "Class" || first.selector !== "initializer") return undefined;
  const block = owner.node.members.filter(({ kind }) => kind === "Initializer")[first.index ?? 0];
  if (!block) throw new Refusal("the class has no such initializer block");
  return block;
}

/** `start` is the declaration of `sites`, or a lambda in it. `inner` is the entry's own type path. */
export function followPath(
  sites: Sites,
  start: Node,
  steps: AstPath,
  inner: TypePath,
  unwrap: Unwrap,
): TypeEnd | ExpressionEnd {
  const { owner, declaration } = sites;
  let node = start;
  let parent = start;
  let taken = 0;
  if (start.kind === "Initializer") [node, taken] = [start.body, Number(steps[0]?.kind === "Class")];
  if (start.kind === "Method" && steps[0]?.kind === "Block" && start.body) node = start.body;
  for (let step = steps[taken]; step; step = steps[++taken]) {
    parent = unwrap(node);
    if (
      parent.kind === "InstanceOf" &&
      step.kind === parent.kind &&
      step.selector === "type" &&
      parent.pattern?.kind === "BindingPattern"
    ) {
      parent = parent.pattern.variable;
      step = { kind: "Variable", selector: "type" };
    }
    const end = leaveTree(sites, parent, step, () => steps.slice(taken + 1), inner);
    if (end) return end;
    // javac's tree wraps a named annotation value in an assignment.
    if (steps[taken - 1]?.kind === "Annotation" && step.kind === "Assignment") continue;
    const child = childAt(parent, inOurNumbering(owner, declaration, parent, step));
    if (!child) throw missing(step, parent);
    node = child;
    const type = asQualifierType(parent, child, owner) ?? (isType(child) ? child : undefined);
    if (!type) continue;
    const rest = steps.slice(taken + 1);
    const modifiers = parent.kind === "Variable" || parent.kind === "Method" ? parent.modifiers : undefined;
    const target: Target = { kind: "insert-annotation", steps };
    const scope = owner.scopeAt(type.start);
    const site: Site = {
      kind: "type",
      target,
      node: parent,
      scope,
      type,
      modifiers: step.selector === "type" ? modifiers : undefined,
    };
    const annotationStep = rest.findIndex(({ selector }) => selector === "annotation");
    if (annotationStep < 0) return followTypeSteps(site, rest, inner);
    node = annotationAt(followTypeSteps(site, rest.slice(0, annotationStep), []), rest[annotationStep]?.index ?? 0);
    taken += annotationStep + 1;
  }
  const last = steps.at(-1);
  if (node.kind === "Parenthesized" && HAS_REQUIRED_PARENTHESES.test(`${last?.kind}.${last?.selector}`)) {
    node = node.expression;
  }
  if (node.kind === "Variable") {
    return followPath(sites, start, [...steps, { kind: "Variable", selector: "type" }], inner, unwrap);
  }
  if (!isExpression(node) || node.kind === "Annotation") {
    throw new Refusal("the path ends at neither a type nor an expression");
  }
  return { member: declaration, expression: node };
}

function missing(step: AstStep, node: Node): Refusal {
  const found =
    step.kind === node.kind ? "" : `; the code there is ${/^[AEIOU]/.test(node.kind) ? "an" : "a"} ${node.kind}`;
  return new Refusal(`there is no ${printAstPath([step])}${found}`);
}

function inOurNumbering(owner: SourceClass, declaration: MemberNode, node: Node, step: AstStep): AstStep {
  if (step.kind === "Case" && step.selector === "expression") return { ...step, selector: "label" };
  const isConstructorBody =
    declaration.kind === "Method" && node === declaration.body && callsSuperImplicitly(owner, declaration);
  return isConstructorBody ? { ...step, index: (step.index ?? 0) - 1 } : step;
}

function asQualifierType(parent: Node, child: Node, owner: SourceClass) {
  const isQualifier = parent.kind === "MemberReference" && child === parent.qualifier;
  return isQualifier ? qualifierAsType(parent, owner.scopeAt(child.start)) : undefined;
}

function annotationAt({ site }: TypeEnd, index: number): Node {
  const type = site.kind === "type" ? site.type : undefined;
  const place = site.kind === "point" ? site.place : type?.kind === "ArrayType" ? type.dimensions[0] : type;
  const annotation = place && "annotations" in place ? place.annotations[index] : undefined;
  if (!annotation) throw new Refusal(`the type has no annotation ${index}`);
  return annotation;
}

/** Takes the steps whose end is a site that may not be written, or is not a node of the tree. */
function leaveTree(sites: Sites, node: Node, step: AstStep, rest: () => AstPath, inner: TypePath): TypeEnd | undefined {
  if (step.kind !== node.kind) return undefined;
  const { selector, index = 0 } = step;
  const siteOf = (site: Site | undefined): Site => {
    if (!site) throw missing(step, node);
    return site;
  };
  if ((node.kind === "Class" || node.kind === "Method") && selector === "typeParameter") {
    const site = siteOf(sites.find({ kind: "type-parameter", index }));
    return followBound(site, node.typeParameters[index] as TypeParameterNode, rest(), inner);
  }
  if (node.kind === "Class" && selector === "bound") {
    return followTypeSteps(
      siteOf(sites.find(index < 0 ? { kind: "extends" } : { kind: "implements", index })),
      rest(),
      inner,
    );
  }
  if (node.kind === "Method" && selector === "parameter" && index < 0) {
    return followReceiverSteps(
      siteOf(sites.find({ kind: "receiver" })),
      receiverClass(sites.owner, node),
      rest(),
      inner,
    );
  }
  if (node.kind === "Method" && selector === "type" && !node.result) {
    return followTypeSteps(siteOf(sites.find({ kind: "return" })), rest(), inner);
  }
  if (node.kind === "Variable" && selector === "type" && !node.type) {
    if (node !== sites.declaration) throw new Refusal("the variable's type is not written");
    return followTypeSteps(siteOf(sites.find({ kind: "type" })), rest(), inner);
  }
  const isCreated =
    node.kind === "NewArray"
      ? selector === "type"
      : node.kind === "NewClass" && selector === "identifier" && !node.type;
  if (!isCreated) return undefined;
  const site = siteOf(sites.findAt(node, { kind: "new", at: { by: "index", value: 0 } }));
  if (index > MAX_DIMENSIONS) throw missing(step, node);
  const levels = Array.from({ length: index }, (): AstStep => ({ kind: "ArrayType", selector: "type" }));
  if (rest().length > 0) return followTypeSteps(site, [...levels, ...rest()], inner);
  return { site, path: [...levels.map(() => ({ kind: "array", index: 0 }) as const), ...inner] };
}

function receiverClass(owner: SourceClass, method: MethodNode): SourceClass {
  return method.result ? owner : (owner.outer ?? owner);
}

/** `TypeParameter.bound` counts the bounds as they are written. */
function followBound(site: Site, parameter: TypeParameterNode, [step, ...rest]: AstPath, inner: TypePath): TypeEnd {
  if (!step) return { site, path: inner };
  const { target, node, scope } = site;
  const { index = 0 } = step;
  if (step.kind !== "TypeParameter" || (index !== 0 && !parameter.bounds[index])) throw missing(step, parameter);
  const into = (type: TypeNode | undefined) =>
    followTypeSteps(
      type
        ? { kind: "type", target, node, scope, type }
        : { kind: "unwritten", target, node, scope, missing: { what: "bound", of: parameter } },
      rest,
      inner,
    );
  const displaced = displacedBounds(parameter)[index];
  const before = displaced && attempt(() => into(displaced));
  if (!before || before instanceof Refusal) return into(parameter.bounds[index]);
  const now = attempt(() => into(parameter.bounds[index]));
  return now instanceof Refusal ? before : { ...now, before };
}

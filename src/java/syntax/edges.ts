// The edges of the tree, in source order. An edge that an AST path can take has the name of that path's selector.

import type { AstPath, AstStep } from "../../scene/ast-path.js";
import type { Annotatable, ClassNode, MemberNode, Node } from "./tree.js";

type Children = Node | readonly Node[] | undefined;
type NodeOf<Kind extends Node["kind"]> = Node extends infer N
  ? N extends Node
    ? Kind extends N["kind"]
      ? N
      : never
    : never
  : never;
type EdgeTable = { readonly [Kind in Node["kind"]]: Readonly<Record<string, (node: NodeOf<Kind>) => Children>> };

const annotationsOf = (places: readonly Annotatable[]) => places.flatMap((place) => place.annotations);
const expression = (node: { readonly expression?: Node }) => node.expression;
const condition = (node: { readonly condition?: Node }) => node.condition;
const statement = (node: { readonly statement: Node }) => node.statement;
const block = (node: { readonly block: Node }) => node.block;
const body = (node: { readonly body?: Node }) => node.body;
const type = (node: { readonly type?: Node }) => node.type;
const annotation = (node: Annotatable) => node.annotations;
const typeArgument = (node: { readonly typeArguments: readonly Node[] }) => node.typeArguments;
const left = (node: { readonly left: Node }) => node.left;
const right = (node: { readonly right: Node }) => node.right;

const EDGES: EdgeTable = {
  // A class is a leaf: its members are addressed under its own name.
  Class: {},
  Initializer: { body },
  Method: {
    annotation: (node) => node.modifiers.annotations,
    typeParameter: (node) => node.typeParameters,
    type: (node) => node.result,
    receiver: (node) => node.receiver,
    parameter: (node) => node.parameters,
    throws: (node) => node.throws,
    defaultValue: (node) => node.defaultValue,
    body,
  },
  Variable: { annotation: (node) => node.modifiers.annotations, type, initializer: (node) => node.initializer },
  TypeParameter: { annotation, bound: (node) => node.bounds },
  Annotation: { argument: (node) => node.arguments.map(({ value }) => value) },

  PrimitiveType: { annotation },
  NamedType: { part: (node) => node.segments.flatMap((each) => [...each.annotations, ...(each.typeArguments ?? [])]) },
  ArrayType: { element: (node) => node.element, annotation: (node) => annotationsOf(node.dimensions) },
  Wildcard: { annotation, bound: (node) => node.bound },
  UnionType: { typeAlternative: (node) => node.parts },
  IntersectionType: { bound: (node) => node.parts },

  Block: { statement: (node) => node.statements },
  Empty: {},
  Break: {},
  Continue: {},
  ExpressionStatement: { expression },
  Throw: { expression },
  Return: { expression },
  Yield: { value: expression },
  Assert: { condition, detail: (node) => node.detail },
  If: { condition, thenStatement: (node) => node.thenStatement, elseStatement: (node) => node.elseStatement },
  WhileLoop: { condition, statement },
  DoWhileLoop: { statement, condition },
  ForLoop: { initializer: (node) => node.initializers, condition, update: (node) => node.updates, statement },
  EnhancedForLoop: { variable: (node) => node.variable, expression, statement },
  LabeledStatement: { statement },
  Synchronized: { expression, block },
  Switch: { expression, case: (node) => node.cases },
  SwitchExpression: { expression, case: (node) => node.cases },
  Case: { label: (node) => node.labels, guard: (node) => node.guard, statement: (node) => node.statements, body },
  Try: {
    resource: (node) => node.resources,
    block,
    catch: (node) => node.catches,
    finallyBlock: (node) => node.finallyBlock,
  },
  Catch: { parameter: (node) => node.parameter, block },

  AnyPattern: {},
  BindingPattern: { variable: (node) => node.variable },
  DeconstructionPattern: { deconstructor: type, nestedPattern: (node) => node.nested },

  Literal: {},
  Identifier: {},
  ClassLiteral: { type },
  Parenthesized: { expression },
  MemberSelect: { expression },
  Unary: { expression },
  Binary: { leftOperand: left, rightOperand: right },
  Assignment: { variable: left, expression: right },
  CompoundAssignment: { variable: left, expression: right },
  ConditionalExpression: {
    condition,
    trueExpression: (node) => node.whenTrue,
    falseExpression: (node) => node.whenFalse,
  },
  ArrayAccess: { expression, index: (node) => node.index },
  TypeCast: { type, expression },
  InstanceOf: { expression, type, pattern: (node) => node.pattern },
  MethodInvocation: { methodSelect: (node) => node.method, typeArgument, argument: (node) => node.arguments },
  NewClass: {
    enclosingExpression: (node) => node.enclosing,
    typeArgument,
    identifier: type,
    argument: (node) => node.arguments,
    classBody: body,
  },
  NewArray: { type, dimension: (node) => node.sizes, initializer: (node) => node.initializers },
  LambdaExpression: { parameter: (node) => node.parameters, body },
  MemberReference: { qualifierExpression: (node) => node.qualifier, typeArgument },
};

function edgesOf(node: Node): Readonly<Record<string, (node: Node) => Children>> {
  return EDGES[node.kind] as Readonly<Record<string, (node: Node) => Children>>;
}

function forEachChild(node: Node, visit: (child: Node, selector: string, index?: number) => void): void {
  const edges = edgesOf(node);
  for (const selector in edges) {
    const children = edges[selector]?.(node);
    if (children === undefined) continue;
    if ("kind" in children) visit(children, selector);
    else for (const [index, child] of children.entries()) visit(child, selector, index);
  }
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** The children of a class, at which `childrenOf` stops. */
export function partsOfClass({
  modifiers,
  typeParameters,
  components,
  superclass,
  interfaces,
  members,
}: ClassNode): Node[] {
  return [
    ...modifiers.annotations,
    ...typeParameters,
    ...components,
    ...(superclass ? [superclass] : []),
    ...interfaces,
    ...members,
  ];
}

export function childAt(node: Node, { kind, selector, index }: AstStep): Node | undefined {
  const children = kind === node.kind ? edgesOf(node)[selector]?.(node) : undefined;
  return children === undefined || "kind" in children ? children : children[index ?? 0];
}

/**
 * Visits `root` and all below it in pre-order, without recursion, since chains of operators and `else if` can be
 * thousands deep. `next` gives the nodes to visit under each one.
 */
export function walk(root: Node, next: (node: Node) => readonly Node[]): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const children = next(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as Node);
  }
}

export interface Link {
  readonly parent: Node;
  readonly step: AstStep;
}

const linkCache = new WeakMap<MemberNode, Map<Node, Link>>();

/** The way up from each node of a member. */
export function linksOf(member: MemberNode): ReadonlyMap<Node, Link> {
  const known = linkCache.get(member);
  if (known) return known;
  const links = new Map<Node, Link>();
  walk(member, (parent) => {
    const children: Node[] = [];
    forEachChild(parent, (child, selector, index) => {
      links.set(child, { parent, step: { kind: parent.kind, selector, index } });
      children.push(child);
    });
    return children;
  });
  linkCache.set(member, links);
  return links;
}

/** The edges from a member down to one of its nodes. */
export function edgesTo(member: MemberNode, node: Node): AstPath {
  const links = linksOf(member);
  const steps: AstStep[] = [];
  for (let link = links.get(node); link; link = links.get(link.parent)) steps.push(link.step);
  return steps.reverse();
}

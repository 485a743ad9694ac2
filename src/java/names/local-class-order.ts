import { compilerOf } from "../../classfile/ecj/compiler.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { groupBy } from "../../support/maps.js";
import { childrenOf, walk } from "../syntax/edges.js";
import { isDiamond } from "../syntax/node-kinds.js";
import type { ClassNode, Expression, Node } from "../syntax/tree.js";

/** The numbers that the compiler of a class's class file gives to its local and anonymous classes, in that order. */
export function numbersOfLocalClasses(
  owner: ClassNode,
  findCompiled: () => ClassFile | undefined,
): Map<ClassNode, number> {
  const compiled = owner.localClasses.length > 0 ? findCompiled() : undefined;
  const ofEcj = compiled && compilerOf(compiled) === "ecj" ? compiled : undefined;
  const ordered = inNumberingOrder(owner, ofEcj !== undefined);
  const numbers = new Map(ordered.map((node) => [node, 0]));
  for (const [name, nodes] of groupBy(ordered, (node) => node.name)) {
    // ecj uses up numbers on trial copies of lambdas.
    const used = ofEcj ? numbersIn(ofEcj, name) : [];
    for (const [at, node] of nodes.entries()) numbers.set(node, (used.length === nodes.length && used[at]) || at + 1);
  }
  return numbers;
}

/** The local and anonymous classes in the order in which ecj numbers them, and the first that may follow a gap. */
export function orderOfEcj(owner: ClassNode, simpleName: string): { nodes: ClassNode[]; firstAfterGap: number } {
  const nodes = inNumberingOrder(owner, true).filter(({ name }) => name === simpleName);
  const inLambda = nodes.findIndex((node) => {
    const member = owner.members.find(({ start, end }) => start <= node.start && node.end <= end);
    return member && isInLambda(node, member);
  });
  return { nodes, firstAfterGap: inLambda < 0 ? Infinity : inLambda };
}

function isInLambda({ start, end }: ClassNode, member: Node): boolean {
  let isFound = false;
  walk(member, (node) => {
    isFound ||= node.kind === "LambdaExpression";
    return childrenOf(node).filter((child) => child.start <= start && end <= child.end);
  });
  return isFound;
}

function numbersIn({ name: outer, innerClasses }: ClassFile, simpleName: string): number[] {
  const numbers = innerClasses.flatMap(({ name }) => {
    const number = Number.parseInt(name.slice(outer.length + 1), 10);
    return name === `${outer}$${number}${simpleName}` ? number : [];
  });
  return numbers.sort((a, b) => a - b);
}

function inNumberingOrder(owner: ClassNode, isEcj: boolean): ClassNode[] {
  if (owner.localClasses.length < 2) return owner.localClasses.map(({ node }) => node);
  const members: Node[] = [];
  let passed = 0;
  for (const member of owner.members) {
    const before = passed;
    while ((owner.localClasses[passed]?.node.end ?? Infinity) <= member.end) passed++;
    if (passed > before) members.push(member);
  }
  if (isEcj) members.sort((a, b) => Number(a.kind === "Method") - Number(b.kind === "Method"));
  const ordered: ClassNode[] = [];
  for (const member of members) {
    walk(member, (node) => {
      if (node.kind === "Class") ordered.push(node);
      return isEcj ? inFlowOrder(node) : inAttributionOrder(node);
    });
  }
  return ordered;
}

/** ecj numbers classes as it analyses the flow of code: initializers before methods, and `finally` before `try`. */
function inFlowOrder(node: Node): readonly Node[] {
  if (node.kind === "Try" && node.finallyBlock)
    return [node.finallyBlock, ...node.resources, node.block, ...node.catches];
  if (node.kind !== "ForLoop") return childrenOf(node);
  return [...node.initializers, node.condition, node.statement, ...node.updates].filter((part) => part !== undefined);
}

/** javac looks at plain arguments first, then at what is called, and last at the arguments that need a target type. */
function inAttributionOrder(node: Node): readonly Node[] {
  if (node.kind !== "MethodInvocation" && node.kind !== "NewClass") return childrenOf(node);
  const plain = node.arguments.filter((argument) => !isDeferred(argument));
  const deferred = node.arguments.filter(isDeferred);
  if (node.kind === "MethodInvocation") return [...plain, node.method, ...deferred];
  const order = isDiamond(node) ? [...deferred, node.body] : [node.body, ...deferred];
  return [node.enclosing, ...plain, ...order].filter((child) => child !== undefined);
}

function isDeferred(argument: Expression): boolean {
  switch (argument.kind) {
    case "Parenthesized":
    case "ConditionalExpression":
    case "SwitchExpression":
    case "LambdaExpression":
    case "MemberReference":
      return true;
    case "MethodInvocation":
      return argument.typeArguments.length === 0;
    case "NewClass":
      return isDiamond(argument);
    default:
      return false;
  }
}

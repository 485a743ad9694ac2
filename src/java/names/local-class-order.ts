import { childrenOf, walk } from "../syntax/edges.js";
import { isDiamond } from "../syntax/node-kinds.js";
import type { ClassNode, Expression, Node } from "../syntax/tree.js";

/** A class's local and anonymous classes in the order in which javac attributes them, and so numbers them. */
export function inNumberingOrder(owner: ClassNode): ClassNode[] {
  if (owner.localClasses.length < 2) return owner.localClasses.map(({ node }) => node);
  const ordered: ClassNode[] = [];
  for (const member of owner.members) {
    const next = owner.localClasses[ordered.length];
    if (!next || member.end < next.node.end) continue;
    walk(member, (node) => {
      if (node.kind === "Class") ordered.push(node);
      return inAttributionOrder(node);
    });
  }
  return ordered;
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

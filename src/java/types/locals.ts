// The scopes of parameters, local variables and pattern bindings (JLS 6.3).

import { countWhile } from "../../support/count-while.js";
import { append, obtain } from "../../support/maps.js";
import { type Link, linksOf } from "../syntax/edges.js";
import type { MemberNode, Node, Span, Statement, VariableNode } from "../syntax/tree.js";

interface LocalScope extends Span {
  readonly variable: VariableNode;
  /** Set for a binding that reaches here only if an earlier statement cannot complete, which is not known. */
  readonly doubtful?: boolean;
}

type Links = ReadonlyMap<Node, Link>;
type Extent = Span & { readonly doubtful?: boolean };

const indexes = new WeakMap<MemberNode, Map<string, LocalScope[]>>();

/** The variable of this name that the member declares and that is in scope at the position. */
export function localAt(member: MemberNode, name: string, position: number): LocalScope | undefined {
  // Locals cannot shadow each other, so only the last scope that starts before the position can hold it.
  const scopes = obtain(indexes, member, () => scopesIn(member)).get(name) ?? [];
  const scope = scopes[countWhile(scopes, ({ start }) => start <= position) - 1];
  return scope && position < scope.end ? scope : undefined;
}

/** By name, in the order of their starts. */
function scopesIn(member: MemberNode): Map<string, LocalScope[]> {
  const index = new Map<string, LocalScope[]>();
  const links = linksOf(member);
  for (const [variable, { parent }] of links) {
    if (variable.kind !== "Variable") continue;
    for (const { start, end, doubtful } of extentsOf(variable, parent, links)) {
      if (start < end) append(index, variable.name, { variable, start, end, doubtful });
    }
  }
  for (const scopes of index.values()) scopes.sort((a, b) => a.start - b.start);
  return index;
}

function extentsOf({ nameStart: start }: VariableNode, parent: Node, links: Links): Extent[] {
  switch (parent.kind) {
    case "Method":
    case "LambdaExpression":
      return parent.body ? [parent.body] : [];
    case "EnhancedForLoop":
      return [parent.statement];
    case "Try":
      return [{ start, end: parent.block.end }];
    case "Case":
      return [{ start, end: (links.get(parent)?.parent ?? parent).end }];
    case "BindingPattern":
      return extentsOfBinding(parent, links);
    default:
      return [{ start, end: parent.end }];
  }
}

/** Follows a pattern up through the conditions that pass its bindings on (JLS 6.3.1). */
function extentsOfBinding(pattern: Node, links: Links): Extent[] {
  const extents: Extent[] = [];
  let when = true;
  for (let node = pattern, link = links.get(node); link; node = link.parent, link = links.get(node)) {
    const { parent } = link;
    if (parent.kind === "Unary" && parent.operator === "!") when = !when;
    else if (parent.kind === "Binary" && parent.operator === (when ? "&&" : "||")) {
      if (node === parent.left) extents.push(parent.right);
    } else if (parent.kind === "Case" && node !== parent.body) {
      return when ? [...extents, { start: node.end, end: parent.end }] : extents;
    } else if (link.step.selector === "condition") {
      return [...extents, ...extentsOfCondition(parent, when, links)];
    } else if (parent.kind !== "Parenthesized" && !node.kind.endsWith("Pattern")) break;
  }
  return extents;
}

/** JLS 6.3.2. */
function extentsOfCondition(owner: Node, when: boolean, links: Links): Extent[] {
  switch (owner.kind) {
    case "ConditionalExpression":
      return [when ? owner.whenTrue : owner.whenFalse];
    case "If": {
      const { thenStatement, elseStatement } = owner;
      const [matched, other] = when ? [thenStatement, elseStatement] : [elseStatement, thenStatement];
      const goesOn = other ? completesNormally(other) : true;
      return [...(matched ? [matched] : []), ...(goesOn ? [] : restOfBlock(owner, goesOn === undefined, links))];
    }
    case "WhileLoop":
    case "ForLoop":
      return when ? [{ start: owner.condition?.end ?? owner.end, end: owner.end }] : restOfBlock(owner, true, links);
    case "DoWhileLoop":
      return when ? [] : restOfBlock(owner, true, links);
    default:
      return [];
  }
}

function restOfBlock(statement: Node, doubtful: boolean, links: Links): Extent[] {
  let parent = links.get(statement)?.parent;
  while (parent?.kind === "LabeledStatement") parent = links.get(parent)?.parent;
  const isBlock = parent?.kind === "Block" || parent?.kind === "Case";
  return parent && isBlock ? [{ start: statement.end, end: parent.end, doubtful }] : [];
}

/** JLS 14.22, for the statements where a glance tells. */
export function completesNormally(statement: Statement): boolean | undefined {
  let known: false | undefined = false;
  const endings = [statement];
  for (const ending of endings) {
    switch (ending.kind) {
      case "Return":
      case "Throw":
      case "Break":
      case "Continue":
      case "Yield":
        break;
      case "Block":
        if (ending.statements.length === 0) return true;
        endings.push(...ending.statements.slice(-1));
        break;
      case "Synchronized":
        endings.push(ending.block);
        break;
      case "If":
        if (!ending.elseStatement) return true;
        endings.push(ending.thenStatement, ending.elseStatement);
        break;
      case "Try":
      case "Switch":
      case "WhileLoop":
      case "DoWhileLoop":
      case "ForLoop":
      case "LabeledStatement":
        known = undefined;
        break;
      default:
        return true;
    }
  }
  return known;
}

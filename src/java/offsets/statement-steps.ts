// How statements are laid out.

import type { BlockNode, CaseNode, Node, TryNode } from "../syntax/tree.js";
import { expressionSteps } from "./expression-steps.js";
import type { Script, Task } from "./script.js";
import { takeOver } from "./take-over.js";
import { declare, variableSteps } from "./variable-steps.js";

export function stepsOf(node: Node, script: Script): Task {
  const inside = (task: Task) => [script.within({ node, outer: script.enclosing }, task), script.join];
  const decides = (condition: Node | undefined) => {
    const isDecided = condition !== undefined && script.constants.mayBeDecided(condition);
    if (isDecided) script.decidedBranches++;
    return isDecided;
  };
  switch (node.kind) {
    case "Block":
      return script.sequence(node.statements);
    case "Variable":
      return variableSteps(node, script);
    case "ExpressionStatement":
    case "Throw":
      return node.expression;
    case "If": {
      const isDecided = decides(node.condition);
      const branches = [node.thenStatement, node.elseStatement];
      return [
        node.condition,
        branches.map((branch) => [isDecided && script.join, script.perhaps(branch, isDecided)]),
        script.join,
      ];
    }
    case "WhileLoop":
      return inside(loopSteps(node.condition, script.perhaps(node.statement, decides(node.condition)), script));
    case "DoWhileLoop":
      decides(node.condition);
      // The condition and the updates of a loop are dead if its body always jumps away.
      return inside([node.statement, script.perhaps(node.condition)]);
    case "ForLoop": {
      const round = [node.statement, script.perhaps(node.updates)];
      return inside([
        node.initializers,
        loopSteps(node.condition, script.perhaps(round, decides(node.condition)), script),
      ]);
    }
    case "EnhancedForLoop": {
      const offset = takeOver(node.expression, script);
      const element = ["read ?", "read ?", "load element"] as const;
      const next = script.either(
        [script.must("call next"), offset],
        script.either([offset, script.inRow(...element, "box")], script.inRow(...element)),
      );
      // ecj fetches no element that is not read.
      const fetch = script.perhaps(next, script.assumed.mayBeUnread(node.variable));
      return inside([node.expression, fetch, declare(node.variable, script), node.statement]);
    }
    case "LabeledStatement":
      return inside(node.statement);
    case "Switch":
    case "SwitchExpression":
      // A switch on strings is two switches.
      return [
        node.expression,
        script.may("switch"),
        node.cases.length > (script.isEcj ? 1 : 0) && script.must("switch"),
        inside(node.cases),
      ];
    case "Case":
      return caseSteps(node, script);
    case "Synchronized":
      return [node.expression, node.block];
    case "Try":
      return trySteps(node, script);
    case "Catch":
      return [declare(node.parameter, script), node.block];
    case "Assert": {
      const failure = [script.must("new AssertionError"), node.detail];
      const check = [node.condition, script.perhaps(failure, script.constants.mayBeDecided(node.condition))];
      return [script.may("read $assertionsDisabled"), check];
    }
    case "Return":
      return [node.expression, leave(script, () => false)];
    case "Yield":
      return [node.expression, leave(script, ({ kind }) => kind === "SwitchExpression")];
    case "Break":
    case "Continue":
      return leave(script, (target) => {
        if (node.label) return target.kind === "LabeledStatement" && target.label === node.label;
        return target.kind.endsWith("Loop") || (target.kind === "Switch" && node.kind === "Break");
      });
    case "Class":
    case "Empty":
    case "Initializer":
    case "Method":
    case "TypeParameter":
    case "PrimitiveType":
    case "NamedType":
    case "ArrayType":
    case "Wildcard":
    case "UnionType":
    case "IntersectionType":
      return undefined;
    default:
      return expressionSteps(node, script);
  }
}

/** ecj tests after the body, unless that always jumps away. */
function loopSteps(condition: Node | undefined, round: Task, script: Script): Task {
  return script.isEcj ? [script.perhaps(condition), round, script.perhaps(condition)] : [condition, round];
}

function caseSteps({ labels, guard, statements, body }: CaseNode, script: Script): Task {
  const patterns = labels.filter(({ kind }) => kind.endsWith("Pattern"));
  const isDecided = guard !== undefined && script.constants.mayBeDecided(guard);
  return [patterns, guard, script.join, script.perhaps(body ?? script.sequence(statements), isDecided)];
}

/** `finally` is copied to each way out: after the block, after each `catch`, for other exceptions, and at jumps. */
function trySteps(node: TryNode, script: Script): Task {
  const { resources, block, catches, finallyBlock } = node;
  const guarded = (task: Task) => script.within({ node, finallyBlock, outer: script.enclosing }, task);
  if (script.isEcj) {
    // ecj puts the normal way out last, and lets several ways share one copy.
    const copy = () => script.perhaps(finallyBlock);
    const handlers = catches.map((each) => [script.perhaps(guarded(each)), copy]);
    // Resources come after two variables for their exceptions.
    const exceptions = resources.length > 0 && script.inRow("constant", "write ?", "constant", "write ?");
    return [exceptions, guarded([resources, block]), handlers, copy, copy];
  }
  const decidedBefore = script.decidedBranches;
  const hasDecided = () => script.decidedBranches > decidedBefore;
  const copyAfter =
    ({ statements }: BlockNode) =>
    () =>
      script.perhaps(finallyBlock, hasDecided() || statements.at(-1)?.kind !== "ExpressionStatement");
  // A block without code has no handlers.
  const handlers = () =>
    script.perhaps(
      [catches.map((each) => [guarded(each), copyAfter(each.block)]), finallyBlock],
      hasDecided() || block.statements.every(mayHaveNoCode),
    );
  return [guarded([resources, block]), copyAfter(block), handlers, script.join];
}

function mayHaveNoCode({ kind }: Node): boolean {
  return kind !== "ExpressionStatement" && kind !== "Return" && kind !== "Throw";
}

/** The `finally` blocks between a jump and its target. */
function leave(script: Script, isTarget: (statement: Node) => boolean): Task {
  const copies: Task[] = [];
  for (let each = script.enclosing; each && !isTarget(each.node); each = each.outer) {
    if (each.finallyBlock) copies.push(script.perhaps(script.within(each.outer, each.finallyBlock)));
  }
  return copies;
}

// How expressions are compiled, and where javac notes their offsets (`Gen.setTypeAnnotationPositions`).

import { isExpression, isNullLiteral, withoutParentheses } from "../syntax/node-kinds.js";
import type {
  Expression,
  IdentifierNode,
  MemberReferenceNode,
  MemberSelectNode,
  MethodInvocationNode,
  NewArrayNode,
  NewClassNode,
  OperationNode,
  Pattern,
  SwitchNode,
  UnaryNode,
} from "../syntax/tree.js";
import { castSteps } from "./cast-steps.js";
import { lastName, type Token } from "./operations.js";
import { instanceOfSteps, labelSteps } from "./pattern-steps.js";
import type { Script, Task } from "./script.js";
import { takeOver } from "./take-over.js";
import { assignLocal, mayBeUnread } from "./variable-steps.js";

const ARITHMETIC = /^(?:[-+*/%&|^]|<<|>>>?)$/;

export function expressionSteps(node: Exclude<Expression, SwitchNode> | Pattern, script: Script): Task {
  switch (node.kind) {
    case "Literal":
      // Concatenation and comparison with zero also make constants vanish.
      return !script.constants.isAbsorbed(node) && script.may("constant");
    case "ClassLiteral":
      return script.may("constant", "read TYPE");
    case "Identifier":
    case "MemberSelect":
      return nameSteps(node, script, false);
    case "Parenthesized":
      return node.expression;
    case "ArrayAccess":
      return [node.expression, node.index, script.must("load element")];
    case "Unary":
      return unarySteps(node, script);
    case "Binary":
      return binarySteps(node, script);
    case "Assignment": {
      const assignment = assignmentSteps(node.left, script, node.right);
      const operand = script.isEcj && otherOperand(node.left, node.right);
      return operand ? script.either(assignment, updateSteps(node.left, script, operand)) : assignment;
    }
    case "CompoundAssignment":
      return updateSteps(node.left, script, [node.right, script.may(`operator ${node.operator.slice(0, -1)}`)]);
    case "ConditionalExpression": {
      const branches = [node.whenTrue, node.whenFalse];
      if (!script.constants.mayBeDecided(node.condition)) return [node.condition, branches];
      // The branch that remains is cast to the type of the whole.
      return [node.condition, branches.map((branch) => script.perhaps([branch, takeOver(branch, script)]))];
    }
    case "TypeCast":
      return castSteps(node, script);
    case "InstanceOf":
      return instanceOfSteps(node, script);
    case "MethodInvocation":
      return callSteps(node, script);
    case "NewClass":
      return creationSteps(node, script);
    case "NewArray":
      return arraySteps(node, script);
    case "LambdaExpression":
      return [
        script.point("lambda", node, "start"),
        script.take(["function"], false, { role: "lambda", node, convention: "instruction" }),
      ];
    case "MemberReference":
      return referenceSteps(node, script);
    case "BindingPattern":
    case "DeconstructionPattern":
    case "AnyPattern":
      return labelSteps(node, script);
    case "Annotation":
      return undefined;
  }
}

function readTokens(name: string, script: Script): Token[] {
  return name === "this" || script.assumed.mayBeLocal(name) ? [`read ${name}`, "read ?"] : [`read ${name}`];
}

/** A qualifier may be a package or a class, and then has no code. */
function qualifierSteps(node: Expression, script: Script): Task {
  return node.kind === "Identifier" || node.kind === "MemberSelect" ? nameSteps(node, script, true) : node;
}

function nameSteps(node: IdentifierNode | MemberSelectNode, script: Script, isQualifier: boolean): Task {
  const mayBeConstant = script.constants.mayBeConstant(node);
  const isSelf = node.name === "this" || node.name === "super";
  const tokens = readTokens(isSelf ? "this" : node.name, script);
  tokens.push("accessor");
  if (mayBeConstant && !isQualifier && !script.constants.isAbsorbed(node)) tokens.push("constant");
  const read = script.take(tokens, isQualifier || mayBeConstant || (isSelf && node.kind === "MemberSelect"));
  return [node.kind === "MemberSelect" && (() => qualifierSteps(node.expression, script)), read];
}

function unarySteps(node: UnaryNode, script: Script): Task {
  const { expression, operator } = node;
  if (operator === "++" || operator === "--") return updateSteps(expression, script, undefined);
  if (operator === "~") return [expression, script.may("operator ^")];
  return [expression, operator === "-" && script.may("operator -")];
}

function binarySteps(node: OperationNode, script: Script): Task {
  const { left, operator, right } = node;
  const { constants, tokens } = script;
  if (operator === "&&" || operator === "||") return [left, script.perhaps(right, constants.mayBeDecided(left))];
  // If the result is boxed, that call gives a folded cast the offset that it would otherwise lack.
  const isFoldedCast = left.kind === "TypeCast" && constants.mayBeConstant(left) && tokens.has("box");
  const operands = [isFoldedCast && takeOver(left, script), left, right];
  if (!ARITHMETIC.test(operator)) return operands;
  if (operator !== "+" || !tokens.has("concatenate")) {
    // ecj drops an operation with a neutral constant, as in `x & -1` or `x * 1`.
    const mayBeNeutral = script.isEcj && (constants.mayBeConstant(left) || constants.mayBeConstant(right));
    return [operands, script.take([`operator ${operator}`], mayBeNeutral || constants.mayBeConstant(node))];
  }
  const isFirst = left.kind !== "Binary" || left.operator !== "+";
  return [isFirst && script.may("new StringBuilder"), operands, script.may("operator +", "concatenate")];
}

function assignmentSteps(left: Expression, script: Script, value: Task): Task {
  const target = withoutParentheses(left);
  switch (target.kind) {
    case "ArrayAccess":
      return [target.expression, target.index, value, script.must("store element")];
    case "MemberSelect":
      return [qualifierSteps(target.expression, script), value, script.must(`write ${target.name}`, "accessor")];
    case "Identifier":
      return assignLocal(target.name, value, script);
    default:
      return [target, value];
  }
}

/** The `y` of `x = x + y` or `x = y + x`, which ecj may compile like `x += y`. */
function otherOperand(target: Expression, value: Expression): Expression | undefined {
  const operation = withoutParentheses(value);
  if (target.kind !== "Identifier" || operation.kind !== "Binary") return undefined;
  const isTarget = (operand: Expression) => {
    const name = withoutParentheses(operand);
    return name.kind === "Identifier" && name.name === target.name;
  };
  if (isTarget(operation.left)) return operation.right;
  return isTarget(operation.right) ? operation.left : undefined;
}

/** Of `x += y` and `x++`, which have many shapes. */
function updateSteps(left: Expression, script: Script, operand: Task): Task {
  const target = withoutParentheses(left);
  const builder = operand && script.may("new StringBuilder");
  if (target.kind === "ArrayAccess") {
    return [builder, target.expression, target.index, builder, operand, script.must("store element")];
  }
  if (target.kind !== "Identifier" && target.kind !== "MemberSelect") return [target, operand];
  return [
    builder,
    target.kind === "MemberSelect" && qualifierSteps(target.expression, script),
    script.may(...readTokens(target.name, script)),
    builder,
    operand,
    script.take([`write ${target.name}`, "write ?", "increment", "accessor"], mayBeUnread(target.name, script)),
  ];
}

/** Any tail of the arguments may be packed into an array. */
function argumentSteps(call: MethodInvocationNode | NewClassNode, script: Script): Task {
  const box = script.may("box");
  if (!script.tokens.has("varargs")) return call.arguments.map((value) => [value, box]);
  const create = script.inRow("constant", "varargs");
  if (call.arguments.length === 0) return script.perhaps([takeOver(call, script), create]);
  const index = script.inRow("dup", "constant");
  const before = () => script.perhaps([script.perhaps(create), index]);
  return [call.arguments.map((value) => [before, value, box, script.may("store element")]), script.perhaps(create)];
}

function callSteps(node: MethodInvocationNode, script: Script): Task {
  const { method } = node;
  const isGeneric = node.typeArguments.length > 0;
  const name = method.name === "this" || method.name === "super" ? "<init>" : method.name;
  const mark = isGeneric ? ({ role: "call", node, convention: "instruction" } as const) : undefined;
  return [
    isGeneric && script.point("call", node, "start"),
    method.kind === "MemberSelect" && qualifierSteps(method.expression, script),
    argumentSteps(node, script),
    script.take([`call ${name}`, "accessor"], false, mark),
    // The cast that erasure adds takes over the offset of the call.
    isGeneric && script.take(["cast ?"], true, { role: "call", node, convention: "taken-over" }),
  ];
}

function creationSteps(node: NewClassNode, script: Script): Task {
  const name = node.body ? "" : node.type ? script.nameOf(node.type) : lastName(script.owner.name);
  const isGeneric = node.typeArguments.length > 0;
  return [
    isGeneric && script.point("call", node, "start"),
    script.take([`new ${name}`], false, { role: "new", node, convention: "start" }),
    script.take(["dup"], script.isEcj),
    node.enclosing,
    argumentSteps(node, script),
    script.take(["call <init>"], false, isGeneric ? { role: "call", node, convention: "instruction" } : undefined),
  ];
}

function arraySteps(node: NewArrayNode, script: Script): Task {
  const { type, initializers } = node;
  return [
    type && script.point("new", node, "start"),
    initializers ? script.must("constant") : node.sizes,
    script.take([type ? `array ${script.nameOf(type)}` : "varargs"], false, {
      role: "new",
      node,
      convention: "instruction",
    }),
    initializers?.map((value) => {
      // ecj does not store a zero or a null.
      const mayBeDefault = script.constants.mayBeConstant(value) || isNullLiteral(withoutParentheses(value));
      const store = [script.inRow("dup", "constant"), value, script.must("store element")];
      return script.perhaps(store, script.isEcj && mayBeDefault);
    }),
  ];
}

function referenceSteps(node: MemberReferenceNode, script: Script): Task {
  const { qualifier } = node;
  return [
    script.point("reference", node, "start"),
    // A reference that becomes a lambda saves its receiver first.
    isExpression(qualifier) && [
      qualifierSteps(qualifier, script),
      script.perhaps([
        script.must("write ?"),
        script.point("reference", node, "taken-over"),
        takeOver(qualifier, script),
      ]),
    ],
    script.take(["function"], false, { role: "reference", node, convention: "instruction" }),
  ];
}

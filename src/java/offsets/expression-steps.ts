// How javac compiles expressions, and where it notes their offsets (`Gen.setTypeAnnotationPositions`).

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
  TypeNode,
  UnaryNode,
  VariableNode,
} from "../syntax/tree.js";
import { castSteps, withoutParentheses } from "./cast-steps.js";
import type { Script, Task } from "./script.js";
import { takeOver } from "./take-over.js";
import { lastName, type Token } from "./tokens.js";

const ARITHMETIC = /^(?:[-+*/%&|^]|<<|>>>?)$/;

export function expressionSteps(node: Exclude<Expression, SwitchNode> | Pattern, script: Script): Task {
  switch (node.kind) {
    case "Literal":
      // Concatenation, comparison with zero and folding all make constants vanish.
      return script.may("constant");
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
    case "Assignment":
      return assignmentSteps(node.left, script, node.right);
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
    case "InstanceOf": {
      const type = node.type ?? (node.pattern && typeOfPattern(node.pattern));
      const mark = { role: "instanceof", node, convention: node.type ? "exact" : "instruction" } as const;
      const test = script.take([type ? `instanceof ${script.nameOf(type)}` : "instanceof ?"], !node.type, mark);
      return [node.expression, test, node.pattern && matchSteps(node.pattern, script)];
    }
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
      return [script.may("instanceof ?"), matchSteps(node, script)];
    case "Annotation":
      return undefined;
  }
}

/** The first store to a variable, if `isStored`. */
export function declare(node: VariableNode, script: Script, isStored = true): Task {
  const mayBeDropped = node.name === "_" || (node.initializer && script.constants.mayBeConstant(node.initializer));
  const enter = (): undefined => {
    script.variables.set(node.name, node);
  };
  return [enter, isStored && storeSteps(node.name, node, script, mayBeDropped === true)];
}

function storeSteps(name: string, variable: VariableNode | undefined, script: Script, optional: boolean): Task {
  const mark = variable && ({ role: "variable", node: variable, convention: "exact" } as const);
  return script.take([`write ${name}`, "write ?", "accessor"], optional, mark);
}

function readTokens(name: string): Token[] {
  return [`read ${name}`, "read ?", "accessor"];
}

/** A qualifier may be a package or a class, and then has no code. */
function qualifierSteps(node: Expression, script: Script): Task {
  return node.kind === "Identifier" || node.kind === "MemberSelect" ? nameSteps(node, script, true) : node;
}

function nameSteps(node: IdentifierNode | MemberSelectNode, script: Script, isQualifier: boolean): Task {
  const mayBeConstant = script.constants.mayBeConstant(node);
  const isSelf = node.name === "this" || node.name === "super";
  const tokens = readTokens(isSelf ? "this" : node.name);
  if (mayBeConstant && !isQualifier) tokens.push("constant");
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
  if (operator !== "+" || !tokens.has("concatenate"))
    return [operands, script.take([`operator ${operator}`], constants.mayBeConstant(node))];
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
      return [value, storeSteps(target.name, script.variables.get(target.name), script, false)];
    default:
      return [target, value];
  }
}

/** Of `x += y` and `x++`, which have many shapes. */
function updateSteps(left: Expression, script: Script, operand: Task): Task {
  const target = withoutParentheses(left);
  const builder = operand && script.may("new StringBuilder");
  if (target.kind === "ArrayAccess")
    return [builder, target.expression, target.index, builder, operand, script.must("store element")];
  if (target.kind !== "Identifier" && target.kind !== "MemberSelect") return [target, operand];
  return [
    builder,
    target.kind === "MemberSelect" && qualifierSteps(target.expression, script),
    script.may(`read ${target.name}`, "read ?"),
    builder,
    operand,
    script.must(`write ${target.name}`, "write ?", "increment", "accessor"),
  ];
}

function typeOfPattern(pattern: Pattern): TypeNode | undefined {
  if (pattern.kind === "AnyPattern") return undefined;
  return pattern.kind === "BindingPattern" ? pattern.variable.type : pattern.type;
}

/** What follows the test of a pattern's type. */
function matchSteps(pattern: Pattern, script: Script): Task {
  if (pattern.kind === "AnyPattern") return undefined;
  if (pattern.kind === "BindingPattern") return declare(pattern.variable, script);
  return pattern.nested.map((nested) => [script.may("call ?"), nested]);
}

/** Any tail of the arguments may be packed into an array. */
function argumentSteps(call: MethodInvocationNode | NewClassNode, script: Script): Task {
  const box = script.may("box");
  if (!script.tokens.has("varargs")) return call.arguments.map((value) => [value, box]);
  const create = [script.must("constant"), script.must("varargs")];
  if (call.arguments.length === 0) return script.perhaps([takeOver(call, script), create]);
  const index = [script.must("dup"), script.must("constant")];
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
    script.must("dup"),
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
    initializers?.map((value) => [script.must("dup"), script.must("constant"), value, script.must("store element")]),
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

function isExpression(node: Expression | TypeNode): node is Expression {
  return !node.kind.endsWith("Type") && node.kind !== "Wildcard";
}

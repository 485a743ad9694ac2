// The static type of an expression (JLS 15). Everything here throws `Uncertain` rather than guess.

import type { SourceClass } from "../names/source-class.js";
import { isIncrement } from "../syntax/node-kinds.js";
import type { Expression, OperationNode } from "../syntax/tree.js";
import { typeOfBranches } from "./branches.js";
import { boxed, promoted, unboxed } from "./conversions.js";
import { thisType } from "./generic-declaration.js";
import { capture, withoutCapture } from "./hierarchy.js";
import { resultOf } from "./invocations.js";
import { typeOfFunction } from "./lambdas.js";
import { memoize } from "./memoize.js";
import { typeOfName } from "./name-types.js";
import { targetOf } from "./target-types.js";
import { classNamed, erasure, isNamed, NULL, primitive, type Type } from "./type.js";
import { ifCertain, Uncertain } from "./uncertain.js";
import { typeWritten } from "./written-types.js";

const STRING = "java.lang.String";
const BOOLEAN = primitive("boolean");

/** `owner` is the innermost class around the expression. Call `settleLambdasAround` before the first question. */
export const typeOf: (node: Expression, owner: SourceClass) => Type = memoize((node, owner) =>
  node.kind === "Parenthesized" ? typeOf(node.expression, owner) : capture(declaredTypeOf(node, owner), node.end - 1),
);

/** The type before capture, which is what an assignment to the expression must match. */
export function declaredTypeOf(node: Expression, owner: SourceClass): Type {
  const { finder } = owner.unit;
  switch (node.kind) {
    case "Literal":
      return node.text.startsWith('"') ? classNamed(STRING, finder) : typeOfScalar(node.text);
    case "Identifier":
    case "MemberSelect":
      return typeOfName(node, owner);
    case "Parenthesized":
      return declaredTypeOf(node.expression, owner);
    case "MethodInvocation":
      return resultOf(node, owner);
    case "NewClass": {
      const anonymous = node.body && owner.nested.find((each) => each.node === node.body);
      return anonymous ? thisType(anonymous) : resultOf(node, owner);
    }
    case "NewArray":
      return (node.type ? typeWritten(node.type, owner) : targetOf(node, owner)) ?? notAValue();
    case "ArrayAccess": {
      const array = withoutCapture(typeOf(node.expression, owner));
      return array.kind === "array" ? array.component : notAValue();
    }
    case "ClassLiteral": {
      const type = typeWritten(node.type, owner);
      const named = isNamed(type, "void") ? classNamed("java.lang.Void", finder) : boxed(type, finder);
      return classNamed("java.lang.Class", finder, erasure(named));
    }
    case "TypeCast":
      return typeWritten(node.type, owner);
    case "InstanceOf":
      return BOOLEAN;
    case "Unary":
      if (node.operator === "!") return BOOLEAN;
      return isIncrement(node) ? typeOf(node.expression, owner) : promoted(typeOf(node.expression, owner));
    case "Binary":
      return typeOfOperation(node, owner);
    case "Assignment":
    case "CompoundAssignment":
      return declaredTypeOf(node.left, owner);
    case "ConditionalExpression":
    case "SwitchExpression":
      return typeOfBranches(node, owner);
    case "LambdaExpression":
    case "MemberReference":
      return typeOfFunction(node, owner);
    case "Switch":
    case "Annotation":
      return notAValue();
  }
}

function notAValue(): never {
  throw new Uncertain("the code does not compile");
}

function typeOfScalar(text: string): Type {
  if (text === "null") return NULL;
  if (text === "true" || text === "false") return BOOLEAN;
  if (text.startsWith("'")) return primitive("char");
  const isFloating = /^0x/i.test(text) ? /p/i.test(text) : /[.def]/i.test(text);
  if (isFloating) return primitive(/f$/i.test(text) ? "float" : "double");
  return primitive(/l$/i.test(text) ? "long" : "int");
}

function typeOfOperation({ operator, left, right }: OperationNode, owner: SourceClass): Type {
  if (["==", "!=", "<", ">", "<=", ">=", "&&", "||"].includes(operator)) return BOOLEAN;
  if (["<<", ">>", ">>>"].includes(operator)) return promoted(typeOf(left, owner));
  // One operand is enough to tell a concatenation or a logical operation.
  const known = [left, right].flatMap((operand) => ifCertain(() => typeOf(operand, owner)) ?? []);
  if (operator === "+" && known.some((type) => isNamed(withoutCapture(type), STRING))) {
    return classNamed(STRING, owner.unit.finder);
  }
  if (operator !== "+" && known.some((type) => unboxed(type)?.name === "boolean")) return BOOLEAN;
  return promoted(typeOf(left, owner), typeOf(right, owner));
}

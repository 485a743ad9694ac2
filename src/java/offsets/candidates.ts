// The nodes that a target's numbers can mean in one compiled method.

import type { ExceptionHandler } from "../../classfile/structure/code.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import type { LiveRange, Target } from "../../scene/target.js";
import { Refusal } from "../../support/refusal.js";
import { resolveClass, writtenName } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { MemberNode, Node, TypeNode } from "../syntax/tree.js";
import { isCheckOf } from "./cast-check.js";
import type { MethodMap } from "./method-map.js";
import { lastName } from "./operations.js";
import type { Mark, Role } from "./script.js";

/** The expression or variable that a place in bytecode was compiled from. */
export interface NodeInMember {
  /** The member of the class whose text holds `node`. */
  readonly member: MemberNode;
  readonly node: Node;
  /** Which type of a multi-catch parameter. */
  readonly alternative?: number;
}

export type OffsetTarget = Extract<Target, { at: unknown }>;

/** What offsets mean in the code of one compiler. */
export interface Candidates {
  expressionsAt(target: OffsetTarget): Mark[];
  variablesIn(range: LiveRange): NodeInMember[];
  catchParametersAt(index: number): NodeInMember[];
}

export function javacCandidates(map: MethodMap): Candidates {
  return {
    expressionsAt: (target) => expressionsAt(map, target),
    variablesIn: (range) => variablesIn(map, range),
    catchParametersAt: (index) => catchParametersAt(map, index),
  };
}

const ROLES: Readonly<Record<OffsetTarget["kind"], Role>> = {
  typecast: "typecast",
  instanceof: "instanceof",
  new: "new",
  reference: "reference",
  "reference-type-argument": "reference",
  "call-type-argument": "call",
  "lambda-parameter": "lambda",
  "lambda-parameter-type": "lambda",
};
const GOTO_SIZE = 3;

function expressionsAt(map: MethodMap, target: OffsetTarget): Mark[] {
  const { code, owner } = map;
  const { value } = target.at;
  const marksAt = (offset: number) => {
    const index = code.indexAt(offset);
    // No operand ends in a test.
    const followsTest = code.instructions[index - 1]?.mnemonic.startsWith("if");
    return map.marksAt(index).filter((mark) => isMarkOf(mark, target) && !(followsTest && mark.convention === "exact"));
  };
  // javac may note an offset before it removes a `goto` to the very next instruction.
  const start = value - GOTO_SIZE;
  const shifted = marksAt(start).filter(({ node, convention, followsJump }) =>
    convention === "exact"
      ? endsInSwitch(node)
      : convention !== "instruction" && (followsJump || map.flow.isJumpedTo(start)),
  );
  const marks = marksAt(value);
  const check = code.instructions[code.indexAt(value)];
  if (check && marks.length > 0 && marks.every((mark) => isCheckOf(check, mark, owner) === false)) {
    const { name } = elementTypeOfDescriptor(check.type ?? "");
    throw new Refusal(`the class file casts to ${name} there, but the source does not; compile it again`);
  }
  return [...marks, ...shifted];
}

/** Whether the last code of a cast's or test's operand is a switch, whose last case loses its `goto`. */
function endsInSwitch(node: Node): boolean {
  let last = node.kind === "InstanceOf" ? node.expression : node;
  for (;;) {
    if (last.kind === "TypeCast" || last.kind === "Parenthesized") last = last.expression;
    else if (last.kind === "ConditionalExpression") last = last.whenFalse;
    else return last.kind === "SwitchExpression";
  }
}

/** Whether the marked node is of the target's kind, and has the type that it names. */
export function isMarkOf({ role, node, part }: Mark, target: Target): boolean {
  if (!("at" in target) || role !== ROLES[target.kind]) return false;
  if (node.kind === "TypeCast" && target.kind === "typecast") {
    if (part !== undefined) return part === target.part;
    return target.part === 0 || (node.type.kind === "IntersectionType" && target.part < node.type.parts.length);
  }
  return !("index" in target && "typeArguments" in node) || target.index < node.typeArguments.length;
}

/** A slot belongs to the variable that was stored there last. */
function variablesIn(map: MethodMap, range: LiveRange): NodeInMember[] {
  const store = map.storeBefore(range);
  return store === undefined ? [] : map.marksAt(store, "variable");
}

function catchParametersAt(map: MethodMap, index: number): NodeInMember[] {
  const rows = map.code.exceptionTable;
  const row = rows[index];
  if (!row) return [];
  // javac looks a handler up by its type and the start of its last row, and so may name that of an inner `try`.
  const isMistaken = (other: ExceptionHandler, at: number) =>
    at > index &&
    other.start === row.start &&
    other.catchType === row.catchType &&
    !rows.some(({ handler, start }) => handler === other.handler && start > other.start);
  return [row, ...rows.filter(isMistaken)].flatMap((each) => catchParametersOf(map, each));
}

export function catchParametersOf(map: MethodMap, { handler, catchType = "" }: ExceptionHandler): NodeInMember[] {
  return map.marksAt(map.code.indexAt(handler), "variable").flatMap(({ member, node }): NodeInMember[] => {
    if (node.kind !== "Variable" || node.role !== "catch" || !node.type) return [];
    const types = node.type.kind === "UnionType" ? node.type.parts : [node.type];
    return indexesOfClass(types, catchType, map.owner).map((alternative) => ({ member, node, alternative }));
  });
}

/** Which of the written types may be that class. Other files are read only if two have its simple name. */
function indexesOfClass(types: readonly TypeNode[], className: string, owner: SourceClass): number[] {
  const similar = [...types.entries()].filter(
    ([, type]) => type.kind === "NamedType" && lastName(writtenName(type)) === lastName(className),
  );
  const mayBeSame = (type: TypeNode) =>
    (resolveClass(type, owner.scopeAt(type.start))?.name ?? className) === className;
  return similar.filter(([, type]) => similar.length === 1 || mayBeSame(type)).map(([index]) => index);
}

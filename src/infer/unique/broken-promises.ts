import { innermostName } from "../../scene/descriptor.js";
import type { Finding } from "../inference.js";
import { describePlace } from "../inference.js";
import type { Callee, Implementation } from "../program/dispatch.js";
import { operandIn } from "../program/dispatch.js";
import type { MethodNode, Operand } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Statement } from "../program/statements.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { markableOperandsOf } from "./conclusions.js";
import type { Fate, Leaks } from "./leaks.js";
import type { Source, Sources } from "./sources.js";
import { aliasOf } from "./sources.js";
import { LEAKED_TO_RESULT, NON_LEAKED, UNIQUE } from "./stated.js";

/** Code that must keep the promises of a method. */
interface Keeper {
  readonly promiser: MethodNode;
  /** How it is named if it is not the method that has the annotation. */
  readonly name: string;
  fateOf(operand: Operand): Fate;
  result(): Source;
  link(cause: Step): Step;
}

/** Where a method, or a function that it makes, breaks a `@NonLeaked`, a `@LeakedToResult` or a `@Unique` result. */
export function brokenPromisesIn(
  method: MethodNode,
  leaks: Leaks,
  sources: Sources,
  isChecked: (statement: Statement) => boolean,
): Finding[] {
  const { stated } = leaks;
  return keepersIn(method, leaks, sources).flatMap(({ promiser, name, fateOf, result, link }) => {
    const check = (
      place: MethodNode | Operand,
      qualifier: string,
      problem: string,
      breach: () => Step | undefined,
    ): Finding[] => {
      const statement = stated.binding(place, qualifier).find(isChecked);
      const reason = statement && breach();
      if (!reason || statement.member.kind !== "method") return [];
      const { member } = statement;
      const marked = "method" in place ? (member.operands[place.index] ?? place) : member;
      const where = member === method && promiser === method ? "" : ` in ${name}`;
      return [
        {
          step: link(reason),
          statement,
          message: `${describePlace(marked)} is stated to be @${innermostName(qualifier)}, but ${problem}${where}`,
        },
      ];
    };
    const aliasOfResult = () => {
      if (promiser.isConstructor) return fateOf(promiser.operands[0] as Operand).leak;
      const source = result();
      const isUnique = (index: number) =>
        stated.own(promiser.operands[index] as Operand).some(({ annotation }) => annotation.type === UNIQUE);
      return aliasOf({ ...source, operands: source.operands.filter((index) => !isUnique(index)) }, promiser);
    };
    return [
      ...(promiser.isConstructor || isReference(promiser.result)
        ? check(promiser, UNIQUE, "it may not be the only reference", aliasOfResult)
        : []),
      ...markableOperandsOf(promiser).flatMap((operand) => [
        ...check(operand, NON_LEAKED, "it may leak", () => fateOf(operand).leak ?? fateOf(operand).returned),
        ...check(operand, LEAKED_TO_RESULT, "it may leak in another way", () => fateOf(operand).leak),
      ]),
    ];
  });
}

function keepersIn(method: MethodNode, leaks: Leaks, sources: Sources): Keeper[] {
  const { bodies, dispatch } = leaks.program;
  const standIn = (
    promiser: MethodNode,
    callee: Callee,
    implementation: Implementation,
    name: string,
    link: Keeper["link"],
  ): Keeper => ({
    promiser,
    name,
    link,
    fateOf({ index }) {
      const operand = operandIn(implementation, index);
      return operand && isReference(operand.descriptor) ? leaks.ofImplementation(operand, callee) : {};
    },
    result: () => sources.ofImplementation(implementation, () => sources.ofCall(callee)),
  });
  const graph = bodies.graphOf(method);
  const own = dispatch.calleeOf(method, false);
  const keepers: Keeper[] = graph
    ? [
        {
          promiser: method,
          name: `its override ${method.label}`,
          fateOf: ({ index }) => leaks.found(own, index),
          result: () => sources.found(own),
          link: (cause) => cause,
        },
      ]
    : [];
  for (const each of leaks.calls.inheritedImplementationsOf(method)) {
    const link = (cause: Step) => step(method, undefined, "is implemented by {}", each, cause);
    keepers.push(
      standIn(method, dispatch.calleeOf(each, false), { method: each, shift: 0, isFunction: false }, each.label, link),
    );
  }
  for (const { at, implemented, callee, implementation } of leaks.calls.functionsIn(method)) {
    const link = (cause: Step) => step(method, at, "makes a function of {}", callee.method, cause);
    keepers.push(standIn(implemented, callee, implementation, `a function of ${method.label}`, link));
  }
  return keepers;
}

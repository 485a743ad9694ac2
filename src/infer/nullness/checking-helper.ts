import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Operand } from "../program/nodes.js";
import { isCall, operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import type { Outcomes } from "./outcomes.js";

/**
 * Whether a method only tests an argument and returns it, as `requireNonNull` does. Its callers use it on values that may
 * be null, so to demand a value of them would flag every useful call.
 */
export function isCheckingHelper(
  program: Program,
  outcomes: Outcomes,
  operand: Operand,
  callers: readonly Operand[] = [],
): boolean {
  const { method } = operand;
  const graph = program.bodies.graphOf(method);
  if (!graph || method.result !== operand.descriptor || outcomes.traceOf(operand)?.isDereferenced !== false)
    return false;
  const { instructions } = graph.method;
  const changesSomething = (instruction: Instruction) => {
    const operation = operationOf(instruction);
    if (operation !== "call") return operation === "write field" || instruction.mnemonic === "monitorenter";
    const { isStatic, isConstructor, result } = program.calleeAt(instruction).method;
    return (
      !isStatic && !isConstructor && (result === "V" || instructions[instruction.index + 1]?.mnemonic.startsWith("pop"))
    );
  };
  const usual = graph.order.filter((block) => program.exits.canReturnFrom(method, block));
  if (usual.some(({ start, end }) => instructions.slice(start, end).some(changesSomething))) return false;
  let returnsOther = false;
  program.bodies.interpret<boolean>(method, () => ({
    join: (a, b) => a && b,
    parameter: (index) => index === operand.index,
    unknown: () => false,
    evaluate(instruction, frame) {
      if (instruction.mnemonic === "areturn" && !frame.operand(0)) returnsOther = true;
      const callee = isCall(instruction) ? program.calleeAt(instruction) : undefined;
      const passedAs = callee?.method.operands.find(({ index }) => frame.operand(index));
      if (
        !callee?.isExact ||
        !passedAs ||
        callee.method === method ||
        (passedAs.index === 0 && !callee.method.isStatic)
      )
        return undefined;
      return handsBack(program, outcomes, passedAs, [...callers, operand]);
    },
  }));
  return !returnsOther;
}

/** Without its code, a method that rejects null and has one type variable for the operand and its result is taken for a helper. */
function handsBack(program: Program, outcomes: Outcomes, operand: Operand, callers: readonly Operand[]): boolean {
  const { method } = operand;
  if (callers.includes(operand) || callers.length > 20 || !outcomes.rejection(operand)) return false;
  if (!method.declaration) return method.isStatic && method.result === operand.descriptor;
  return isCheckingHelper(program, outcomes, operand, callers);
}

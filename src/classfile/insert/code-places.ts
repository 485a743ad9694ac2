import type { LiveRange, Target } from "../../scene/target.js";
import { Refusal } from "../../support/refusal.js";
import type { ClassFile } from "../structure/class-file.js";
import { implementationOf } from "../structure/class-file.js";
import type { Code } from "../structure/code.js";
import { indexProblem } from "./check-index.js";

/** JVMS 5.4.3.5. */
const REF_NEW_INVOKE_SPECIAL = 8;
/** Instructions that use up a value without calling anything on it. */
const ENDS_EXPRESSION = /^(?:astore|pop|areturn|athrow|put)/;
const GOTO_SIZE = 3;

/**
 * Throws a `Refusal` unless the code has that place, which must be given by numbers.
 *
 * javac copies initializers into each constructor, but gives all copies of an annotation the numbers of one. So the
 * numbers may also fit one of the `twins`: the code of the other constructors that get the same annotation there.
 */
export function checkCodePlace(code: Code, twins: readonly Code[], target: Target): void {
  const check = (problemIn: (code: Code) => string | undefined) => {
    const problem = problemIn(code);
    if (problem && twins.every(problemIn)) throw new Refusal(problem);
  };
  if (target.kind === "catch") {
    check(({ exceptionTable }) => indexProblem(target.index, exceptionTable.length, "exception handlers"));
  } else if ("at" in target) {
    const { value } = target.at;
    const isAtStart = target.kind !== "typecast" && target.kind !== "instanceof";
    check((code) => {
      const problem = offsetProblem(code, value);
      return problem && isAtStart && followsRemovedGoto(code, value) ? undefined : problem;
    });
  } else if ("variable" in target && target.variable.by === "ranges") {
    for (const range of target.variable.ranges) check((code) => rangeProblem(code, range));
  }
}

function rangeProblem(code: Code, { slot, start, length }: LiveRange): string | undefined {
  const endProblem = (offset: number) => (offset === code.length ? undefined : offsetProblem(code, offset));
  return indexProblem(slot, code.maxLocals, "local variable slots") ?? endProblem(start) ?? endProblem(start + length);
}

function offsetProblem(code: Code, offset: number): string | undefined {
  if (offset >= code.length) return `offset ${offset} is past the ${code.length} bytes of code`;
  return code.indexAt(offset) < 0 ? `offset ${offset} is not the start of an instruction` : undefined;
}

/** For an expression right after an `if`, javac may note the offset before it removes a needless `goto`. */
function followsRemovedGoto(code: Code, offset: number): boolean {
  const start = offset - GOTO_SIZE;
  return code.instructions.some((jump) => jump.offset < start && jump.targets?.includes(start));
}

/** Whether the code leaves no doubt that the call or reference at an offset is to a constructor. */
export function isOfConstructor(classFile: ClassFile, code: Code, offset: number, isCall: boolean): boolean {
  const index = code.indexAt(offset);
  const instruction = code.instructions[index];
  if (!instruction) return false;
  if (!isCall) return implementationOf(classFile, instruction)?.referenceKind === REF_NEW_INVOKE_SPECIAL;
  if (instruction.mnemonic !== "new") return instruction.member?.name === "<init>";
  // javac gives a method call the offset where its receiver or arguments start, and that may be a `new` too.
  for (let at = index, open = 0; at < code.instructions.length; at++) {
    const { mnemonic, member } = code.instructions[at] ?? instruction;
    if (mnemonic === "new") open++;
    else if (member?.name === "<init>" && --open === 0) {
      return ENDS_EXPRESSION.test(code.instructions[at + 1]?.mnemonic ?? "");
    }
  }
  return false;
}

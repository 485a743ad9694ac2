import type { LiveRange, Target } from "../scene/target.js";
import type { ClassFile } from "./class-file.js";
import type { Code } from "./code.js";
import type { MethodHandle } from "./constant-pool.js";
import type { Instruction } from "./instructions.js";
import { checkIndex, Unplaceable } from "./unplaceable.js";

/** JVMS 5.4.3.5. */
const REF_NEW_INVOKE_SPECIAL = 8;
/** Instructions that use up a value without calling anything on it. */
const ENDS_EXPRESSION = /^(?:astore|pop|areturn|athrow|put)/;

/** Throws `Unplaceable` unless the code has that place, which must be given by numbers. */
export function checkCodePlace(code: Code, target: Target): void {
  if (target.kind === "catch") checkIndex(target.index, code.exceptionTable.length, "exception handlers");
  else if ("at" in target) checkBoundary(code, target.at.value);
  else if ("variable" in target && target.variable.by === "ranges") {
    for (const range of target.variable.ranges) checkRange(code, range);
  }
}

function checkRange(code: Code, { slot, start, length }: LiveRange): void {
  checkIndex(slot, code.maxLocals, "local variable slots");
  for (const offset of [start, start + length]) if (offset !== code.length) checkBoundary(code, offset);
}

function checkBoundary(code: Code, offset: number): void {
  if (offset >= code.length) throw new Unplaceable(`offset ${offset} is past the ${code.length} bytes of code`);
  if (code.indexAt(offset) < 0) throw new Unplaceable(`offset ${offset} is not the start of an instruction`);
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

/** The method behind the `invokedynamic` of a lambda or a method reference. */
export function implementationOf(classFile: ClassFile, { dynamic }: Instruction): MethodHandle | undefined {
  const bootstrap = dynamic && classFile.bootstrapMethods[dynamic.bootstrap];
  const handle = bootstrap?.method.owner === "java.lang.invoke.LambdaMetafactory" ? bootstrap.arguments[1] : undefined;
  return handle?.kind === "method-handle" ? handle : undefined;
}

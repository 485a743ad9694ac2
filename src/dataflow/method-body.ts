import { Access } from "../classfile/structure/access.js";
import type { ClassFile } from "../classfile/structure/class-file.js";
import { parseClassFile } from "../classfile/structure/class-file.js";
import type { ExceptionHandler } from "../classfile/structure/code.js";
import { Code } from "../classfile/structure/code.js";
import type { Instruction } from "../classfile/structure/instructions.js";
import type { Method } from "../classfile/structure/members.js";

/** The code of one method, with what an analysis needs to know of its header. */
export interface MethodBody {
  /** A binary name with dots, as in `shop.Cart$Item`. */
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  readonly isStatic: boolean;
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly instructions: readonly Instruction[];
  /** The exception table, in the order in which the JVM searches it. */
  readonly handlers: readonly ExceptionHandler[];
  /** The source line, if the class has line numbers. */
  lineAt(offset: number): number | undefined;
}

/** Code that the JVM's verifier would refuse (JVMS 4.10). */
export class VerifyError extends Error {
  constructor(
    reason: string,
    readonly offset: number,
  ) {
    super(`${reason} at offset ${offset}`);
    this.name = "VerifyError";
  }
}

/** Nothing for an abstract or native method. */
export function bodyOf(classFile: ClassFile, method: Method): MethodBody | undefined {
  const attribute = method.attribute("Code");
  if (!attribute) return undefined;
  // Not `method.code`, which would keep the instructions for as long as the class.
  const code = new Code(method.open(attribute), attribute);
  return {
    owner: classFile.name,
    name: method.name,
    descriptor: method.descriptor,
    isStatic: (method.flags & Access.STATIC) !== 0,
    maxStack: method.open(attribute).u2(),
    maxLocals: code.maxLocals,
    instructions: code.instructions,
    handlers: code.exceptionTable,
    lineAt: (offset) => lineAt(code, offset),
  };
}

export function lineAt({ lineNumbers }: Code, offset: number): number | undefined {
  const earlier = lineNumbers.filter(({ start }) => start <= offset);
  return earlier.sort((a, b) => a.start - b.start).at(-1)?.line;
}

/** The methods of a class file that have code. It throws if the file is damaged, naming `file` and the byte. */
export function readMethods(bytes: Uint8Array, file = "input.class"): MethodBody[] {
  const classFile = parseClassFile(bytes, file);
  return classFile.methods.flatMap((method) => bodyOf(classFile, method) ?? []);
}

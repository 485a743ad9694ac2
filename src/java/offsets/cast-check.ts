// javac adds and drops `checkcast` instructions, so an alignment may pass over them even if the class file is stale.

import type { Code } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { countWhile } from "../../support/count-while.js";
import { erase } from "../names/erasure.js";
import type { SourceClass } from "../names/source-class.js";
import { lastName } from "./operations.js";
import type { Mark } from "./script.js";

/** Whether some cast fits the checks of two different lines, so that the source must lack one of those. */
export function hasSpareCheck(marks: ReadonlyMap<number, readonly Mark[]>, code: Code, owner: SourceClass): boolean {
  const lines = code.lineNumbers.sort((a, b) => a.start - b.start);
  const lineOfCheck = new Map<Mark, number | undefined>();
  for (const [index, instruction] of code.instructions.entries()) {
    if (instruction.mnemonic !== "checkcast") continue;
    const line = lines[countWhile(lines, ({ start }) => start <= instruction.offset) - 1]?.line;
    for (const mark of marks.get(index) ?? []) {
      if (isCheckOf(instruction, mark, owner) !== true) continue;
      if (lineOfCheck.has(mark) && lineOfCheck.get(mark) !== line) return true;
      lineOfCheck.set(mark, line);
    }
  }
  return false;
}

/** Whether the instruction checks the class of a cast. There is no answer for casts that may have other checks. */
export function isCheckOf(check: Instruction, { node, convention }: Mark, owner: SourceClass): boolean | undefined {
  if (check.mnemonic !== "checkcast" || node.kind !== "TypeCast" || convention !== "exact") return undefined;
  if (node.type.kind !== "NamedType" && node.type.kind !== "ArrayType") return undefined;
  const { written, variable } = erase(node.type, owner.scopeAt(node.start));
  const isSame = lastName(written) === lastName(elementTypeOfDescriptor(check.type ?? "").name);
  return isSame || variable === undefined ? isSame : undefined;
}

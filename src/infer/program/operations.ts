import type { Instruction } from "../../classfile/structure/instructions.js";
import { MNEMONICS } from "../../classfile/structure/instructions.js";

/** What an instruction does with references, in the few classes that the analyses tell apart. */
export type Operation =
  | "call"
  | "dynamic call"
  | "read field"
  | "write field"
  | "read element"
  | "write element"
  | "allocate"
  | "constant"
  | "return"
  | "throw"
  | "cast"
  | "instanceof"
  | "other";

/** What an `invokedynamic` does. A record's method calls the one of the same name on each component. */
export type Linkage = "function" | "concatenation" | "record method" | "switch" | "unknown";

const PATTERNS: readonly [RegExp, Operation][] = [
  [/^invokedynamic/, "dynamic call"],
  [/^invoke/, "call"],
  [/^get/, "read field"],
  [/^put/, "write field"],
  [/^.aload/, "read element"],
  [/^.astore/, "write element"],
  [/^new|newarray$/, "allocate"],
  [/^(.const|.ipush|ldc)/, "constant"],
  [/return$/, "return"],
  [/^athrow/, "throw"],
  [/^checkcast/, "cast"],
  [/^instanceof/, "instanceof"],
];

const OPERATIONS = MNEMONICS.map((mnemonic) => PATTERNS.find(([pattern]) => pattern.test(mnemonic))?.[1] ?? "other");
const DEREFERENCES = MNEMONICS.map((mnemonic) =>
  /^(invoke(virtual|special|interface)|...field|.aload|.astore|arraylength|athrow|monitor)/.test(mnemonic),
);

export function operationOf({ opcode }: Instruction): Operation {
  return OPERATIONS[opcode] as Operation;
}

/** Any `invoke` but `invokedynamic`. */
export function isCall(instruction: Instruction): boolean {
  return operationOf(instruction) === "call";
}

/** Whether it throws a `NullPointerException` when its first operand is null. */
export function dereferences({ opcode }: Instruction): boolean {
  return DEREFERENCES[opcode] === true;
}

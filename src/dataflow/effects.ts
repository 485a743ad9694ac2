// What each instruction does to the operand stack (JVMS 6.5).

import type { Instruction } from "../classfile/structure/instructions.js";
import { MNEMONICS } from "../classfile/structure/instructions.js";
import { isResultDescriptor, parseMethodDescriptor } from "../scene/descriptor.js";
import { obtain } from "../support/maps.js";
import { VerifyError } from "./method-body.js";

/** The computational types (JVMS 2.11.1): int, long, float, double, reference, and the address that `jsr` pushes. */
export type Kind = "I" | "J" | "F" | "D" | "A" | "R";

export interface Effect {
  /** `shuffle` is `pop`, `dup`, `swap` and their kin. `compute` is all that makes or uses values. */
  readonly action: "load" | "store" | "shuffle" | "compute";
  /** The kind of each operand, deepest first. A receiver is the first operand of its call. */
  readonly operands: readonly Kind[];
  /** How many slots lie below each operand, among those that are popped. */
  readonly offsets: readonly number[];
  readonly result: Kind | undefined;
  /** In slots, of which a long or a double takes two. */
  readonly pops: number;
  readonly pushes: number;
  /** For a shuffle, the slots that it pushes, as indexes into those that it pops. */
  readonly order: readonly number[];
  /** Errors that the JVM may throw anywhere, such as `OutOfMemoryError`, do not count. */
  readonly canThrow: boolean;
}

export function kindOfDescriptor(descriptor: string): Kind | undefined {
  const first = descriptor.charAt(0);
  if (first === "L" || first === "[") return "A";
  return first === "J" || first === "F" || first === "D" ? first : first === "V" ? undefined : "I";
}

export function slotsOf(kind: Kind | undefined): number {
  return kind === undefined ? 0 : kind === "J" || kind === "D" ? 2 : 1;
}

/** `form` is the operands and the result, as in `AI>J`, with a `!` for an instruction that can throw. */
function effectIn(form: string, action: Effect["action"] = "compute"): Effect {
  const [before = "", after = ""] = form.replace("!", "").split(">");
  const operands = [...before] as Kind[];
  const result = (after || undefined) as Kind | undefined;
  const offsets: number[] = [];
  let pops = 0;
  for (const kind of operands) {
    offsets.push(pops);
    pops += slotsOf(kind);
  }
  return { action, operands, offsets, result, pops, pushes: slotsOf(result), order: [], canThrow: form.includes("!") };
}

const SHUFFLES: Readonly<Record<string, readonly [pops: number, ...order: number[]]>> = {
  pop: [1],
  pop2: [2],
  dup: [1, 0, 0],
  dup_x1: [2, 1, 0, 1],
  dup_x2: [3, 2, 0, 1, 2],
  dup2: [2, 0, 1, 0, 1],
  dup2_x1: [3, 1, 2, 0, 1, 2],
  dup2_x2: [4, 2, 3, 0, 1, 2, 3],
  swap: [2, 1, 0],
};

/** The first that matches holds. `T` is the type that the mnemonic starts with, and `U` the one that it ends with. */
const FORMS: readonly [RegExp, string, Effect["action"]?][] = [
  [/^(nop|goto|goto_w|ret|return|iinc)$/, ">"],
  [/^.load/, ">T", "load"],
  [/^.store/, "T>", "store"],
  [/^(.const|.ipush)/, ">T"],
  [/^.aload/, "AI>T!"],
  [/^.astore/, "AIT>!"],
  [/^[il](div|rem)/, "TT>T!"],
  [/^.(add|sub|mul|div|rem|and|or|xor)/, "TT>T"],
  [/^.u?sh[lr]/, "TI>T"],
  [/^.neg/, "T>T"],
  [/^.2.$/, "T>U"],
  [/^.cmp/, "TT>I"],
  [/^if_a/, "AA>"],
  [/^if_i/, "II>"],
  [/^if(non)?null/, "A>"],
  [/^if|switch$/, "I>"],
  [/^jsr/, ">R"],
  [/^.return/, "T>"],
  [/^new$/, ">A!"],
  [/^a?newarray/, "I>A!"],
  [/^arraylength/, "A>I!"],
  [/^(athrow|monitor)/, "A>!"],
  [/^checkcast/, "A>A!"],
  [/^instanceof/, "A>I"],
];

function kindOfLetter(letter: string): string {
  return { l: "J", f: "F", d: "D", a: "A" }[letter] ?? "I";
}

/** By opcode, for the instructions whose effect does not depend on an operand. */
const FIXED = MNEMONICS.map((mnemonic): Effect | undefined => {
  const shuffle = SHUFFLES[mnemonic];
  if (shuffle)
    return { ...effectIn(">", "shuffle"), pops: shuffle[0], pushes: shuffle.length - 1, order: shuffle.slice(1) };
  const [, form, action] = FORMS.find(([pattern]) => pattern.test(mnemonic)) ?? [];
  const typed = form?.replaceAll("T", kindOfLetter(mnemonic.charAt(0))).replace("U", kindOfLetter(mnemonic.slice(-1)));
  return typed === undefined ? undefined : effectIn(typed, action);
});

const byForm = new Map<string, Effect>();
/** By opcode, then by descriptor. */
const byDescriptor = MNEMONICS.map(() => new Map<string, Effect>());

function effectOfForm(form: string): Effect {
  return obtain(byForm, form, () => effectIn(form));
}

function formOfAccess({ mnemonic, offset }: Instruction, descriptor: string): string {
  const receiver = mnemonic.endsWith("static") || mnemonic === "invokedynamic" ? "" : "A";
  if (mnemonic.startsWith("invoke")) {
    const type = parseMethodDescriptor(descriptor);
    if (!type) throw new VerifyError("a call has a malformed descriptor", offset);
    return `${receiver}${type.parameters.map(kindOfDescriptor).join("")}>${kindOfDescriptor(type.result) ?? ""}!`;
  }
  if (descriptor === "V" || !isResultDescriptor(descriptor))
    throw new VerifyError("a field has a malformed descriptor", offset);
  const kind = kindOfDescriptor(descriptor);
  return mnemonic.startsWith("get") ? `${receiver}>${kind}!` : `${receiver}${kind}>!`;
}

function learnAccess(instruction: Instruction, descriptor: string): Effect {
  const effect = effectOfForm(formOfAccess(instruction, descriptor));
  byDescriptor[instruction.opcode]?.set(descriptor, effect);
  return effect;
}

const CONSTANT_FORMS: Readonly<Record<string, string>> = {
  int: ">I",
  long: ">J",
  float: ">F",
  double: ">D",
  string: ">A",
};

export function effectOf(instruction: Instruction): Effect {
  const fixed = FIXED[instruction.opcode];
  if (fixed) return fixed;
  const { opcode, member, dynamic, constant, amount, offset } = instruction;
  const descriptor = member ? member.descriptor : dynamic?.descriptor;
  if (descriptor !== undefined) return byDescriptor[opcode]?.get(descriptor) ?? learnAccess(instruction, descriptor);
  if (constant?.kind === "dynamic") return effectOfForm(`>${kindOfDescriptor(constant.descriptor) ?? "A"}!`);
  if (constant) return effectOfForm(CONSTANT_FORMS[constant.kind] ?? ">A!");
  if (!amount) throw new VerifyError(`${instruction.mnemonic} lacks its operand`, offset);
  return effectOfForm(`${"I".repeat(amount)}>A!`);
}

const SHORT_CONSTANTS = MNEMONICS.map((mnemonic) => {
  const digits = /^[ilfd]const_(.*)/.exec(mnemonic)?.[1];
  return digits === undefined ? undefined : Number(digits.replace("m", "-"));
});

/** The number that an instruction pushes, in whichever form it holds it. A long is a bigint. */
export function numberPushedBy({ opcode, mnemonic, constant }: Instruction): number | bigint | undefined {
  const short = SHORT_CONSTANTS[opcode];
  if (short !== undefined) return mnemonic.startsWith("l") ? BigInt(short) : short;
  const value = constant && "value" in constant ? constant.value : undefined;
  return typeof value === "number" || typeof value === "bigint" ? value : undefined;
}

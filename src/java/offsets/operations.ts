// The words in which instructions and source are compared.

import type { ClassFile } from "../../classfile/structure/class-file.js";
import { implementationOf } from "../../classfile/structure/class-file.js";
import type { Code, LocalVariableRow } from "../../classfile/structure/code.js";
import type { MemberReference } from "../../classfile/structure/constant-pool.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { elementTypeOfDescriptor, PRIMITIVE_NAMES } from "../../scene/descriptor.js";
import { countWhile } from "../../support/count-while.js";
import { groupBy } from "../../support/maps.js";
import type { CodeFlow } from "./code-flow.js";

/** `?` stands for a local variable whose name the class file does not have, or may have made up. */
export type Token =
  | `${"read" | "write" | "catch" | "call" | "new" | "array" | "cast" | "instanceof" | "convert to" | "operator"} ${string}`
  | "accessor"
  | "box"
  | "unbox"
  | "concatenate"
  | "constant"
  | "discard exception"
  | "dup"
  | "function"
  | "increment"
  | "load element"
  | "store element"
  | "switch"
  | "varargs";

export interface Operation {
  readonly tokens: readonly Token[];
  /** Whether only an expression of the source can explain it. Compilers write all the others on their own too. */
  readonly isWritten?: boolean;
}

/** What compilers call for boxing, null checks, loops, switches, resources, assertions and constructors. */
const IMPLIED_CALL =
  /^(?:<init>|valueOf|requireNonNull|getClass|iterator|hasNext|next|hashCode|equals|ordinal|toString|close|addSuppressed|desiredAssertionStatus|\$values|\$closeResource|\$SWITCH_TABLE\$.*)$/;
const IMPLIED_ALLOCATION = /^Ljava\/lang\/(?:MatchException|IncompatibleClassChangeError);$/;
const WRAPPER = /^java\.lang\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number)$/;
const OPERATORS: Readonly<Record<string, string>> = {
  ...{ add: "+", sub: "-", mul: "*", div: "/", rem: "%", neg: "-" },
  ...{ shl: "<<", shr: ">>", ushr: ">>>", and: "&", or: "|", xor: "^" },
};

/** The last name of a class, without the number of a local class. It is empty for an anonymous class. */
export function lastName(className: string): string {
  return className.replace(/^.*[.$]\d*/s, "");
}

export function operationsOf(classFile: ClassFile, code: Code, flow: CodeFlow): Operation[] {
  const bySlot = groupBy(code.localVariables, ({ slot }) => slot);
  for (const rows of bySlot.values()) rows.sort((a, b) => a.start - b.start);
  const handlers = groupBy(code.exceptionTable, ({ handler }) => handler);
  const caughtAt = (offset: number) =>
    (handlers.get(offset) ?? []).flatMap(({ catchType }): Token | [] =>
      catchType ? `catch ${lastName(catchType)}` : [],
    );
  const loaded = flow.loadedStores();
  const values = arrayOfEnumConstants(code);
  return code.instructions.map((instruction, index): Operation => {
    if (instruction === values) return { tokens: [] };
    const { mnemonic, offset, slot } = instruction;
    if (mnemonic === "pop" && handlers.has(offset)) return { tokens: [...caughtAt(offset), "discard exception"] };
    if (slot === undefined) return operationOf(classFile, instruction);
    if (mnemonic === "iinc") return { tokens: ["increment"] };
    if (mnemonic.includes("load")) return { tokens: [`read ${nameAt(bySlot.get(slot), offset)}`] };
    // A variable's range starts after its first store.
    const name = nameAt(bySlot.get(slot), code.instructions[index + 1]?.offset ?? offset);
    const tokens: Token[] = [...caughtAt(offset), `write ${name}`];
    if (name === "?" && !loaded.has(index)) tokens.push("write unused ?");
    // javac's own handlers for resources may name their variable.
    return { tokens, isWritten: name !== "?" && !handlers.has(offset) };
  });
}

/** ecj and older releases of javac create it in the enum's initializer. */
function arrayOfEnumConstants({ instructions }: Code): Instruction | undefined {
  const store = instructions.findIndex(
    ({ mnemonic, member }) => mnemonic === "putstatic" && member?.name.endsWith("$VALUES"),
  );
  if (instructions[store - 1]?.mnemonic.startsWith("invoke")) return undefined;
  return instructions.findLast(({ mnemonic }, index) => index < store && mnemonic === "anewarray");
}

function nameAt(rows: readonly LocalVariableRow[] = [], offset: number): string {
  const row = rows[countWhile(rows, ({ start }) => start <= offset) - 1];
  const name = row && offset < row.start + row.length ? sourceName(row.name) : "?";
  return name.includes("$") ? "?" : name;
}

/** A local class keeps a captured variable `x` as `val$x`. */
function sourceName(name: string): string {
  return name.startsWith("val$") ? name.slice("val$".length) : name;
}

function operationOf(classFile: ClassFile, instruction: Instruction): Operation {
  const { mnemonic, member, type, dynamic } = instruction;
  if (member) return memberOperation(mnemonic, member, classFile.superclass === "java.lang.Record");
  if (type) return typeOperation(mnemonic, type);
  if (dynamic) {
    if (implementationOf(classFile, instruction)) return { tokens: ["function"], isWritten: true };
    return { tokens: dynamic.name.startsWith("makeConcat") ? ["concatenate"] : [] };
  }
  const token = plainToken(mnemonic);
  return { tokens: token ? [token] : [] };
}

function plainToken(mnemonic: string): Token | undefined {
  if (mnemonic === "dup") return "dup";
  if (mnemonic.endsWith("switch")) return "switch";
  if (mnemonic === "arraylength") return "read length";
  if (/const|push|ldc/.test(mnemonic)) return "constant";
  const rest = mnemonic.slice(1);
  if (rest === "aload") return "load element";
  if (rest === "astore") return "store element";
  if (rest.startsWith("2")) return `convert to ${PRIMITIVE_NAMES[rest.charAt(1).toUpperCase()] ?? "long"}`;
  return OPERATORS[rest] ? `operator ${OPERATORS[rest]}` : undefined;
}

function typeOperation(mnemonic: string, type: string): Operation {
  const name = lastName(elementTypeOfDescriptor(type).name);
  switch (mnemonic) {
    case "new":
      return { tokens: [`new ${name}`], isWritten: !IMPLIED_ALLOCATION.test(type) };
    case "checkcast":
      return { tokens: [`cast ${name}`, "cast ?"] };
    case "instanceof":
      return { tokens: [`instanceof ${name}`, "instanceof ?"], isWritten: true };
    default:
      return { tokens: [`array ${name}`, "varargs"], isWritten: true };
  }
}

function memberOperation(mnemonic: string, { owner, name, descriptor }: MemberReference, isRecord: boolean): Operation {
  if (mnemonic.startsWith("get")) return { tokens: [`read ${sourceName(name)}`] };
  if (mnemonic.startsWith("put")) return { tokens: [`write ${name}`], isWritten: !isRecord && !name.includes("$") };
  if (name.startsWith("access$")) return { tokens: ["accessor"] };
  const call: Token = `call ${name}`;
  if (WRAPPER.test(owner)) {
    if (name === "valueOf") return { tokens: [call, "box"] };
    if (name.endsWith("Value")) return { tokens: [call, "unbox"] };
  }
  if (owner === "java.lang.StringBuilder" && (name === "append" || name === "toString")) {
    return { tokens: [call, "concatenate"] };
  }
  // A record pattern calls accessors that it does not name.
  const tokens: Token[] = descriptor.startsWith("()") ? [call, "call ?"] : [call];
  return { tokens, isWritten: !IMPLIED_CALL.test(name) };
}

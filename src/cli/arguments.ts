// What the system leaves undone in the arguments that it hands over.

import { readBytes } from "../files/input.js";
import { IS_WINDOWS, nameOfBytes } from "../files/names.js";
import { pathsMatching } from "../files/wildcards.js";
import { unlessBadInput } from "../support/diagnostic.js";

/** Node has put U+FFFD for bytes that are not UTF-8. Linux still knows what they were. */
export function withTheirBytes(args: readonly string[]): readonly string[] {
  if (!args.some((arg) => arg.includes("\ufffd"))) return args;
  const line = unlessBadInput(() => readBytes({ name: "/proc/self/cmdline" }).toString("latin1")) ?? "";
  const words = line.split("\0").slice(-args.length - 1, -1);
  return args.map((arg, index) => {
    const bytes = Buffer.from(words[index] ?? "", "latin1");
    return bytes.toString() === arg ? nameOfBytes(bytes) : arg;
  });
}

/** The shells of Windows leave `*.jaif` to the program. As in `java`, a pattern that matches nothing stays as it is. */
export function expandPatterns(operands: readonly string[]): string[] {
  return operands.flatMap((operand) => {
    const matches = IS_WINDOWS && /[*?]/.test(operand) ? pathsMatching(operand) : [];
    return matches.length > 0 ? matches : operand;
  });
}

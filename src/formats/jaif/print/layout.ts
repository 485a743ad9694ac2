import { type ClauseKind, EXTENSION_MARKER } from "../syntax/clauses.js";

const INDENTS = Array.from({ length: 8 }, (_, level) => "    ".repeat(level));

/** The indentation of a clause, as AFU's writer has it. `level` is 0 for a class, 1 for a member, and so on. */
export function levelOf(kind: ClauseKind, parent: ClauseKind | undefined, level: number): number {
  if (kind === "lambda") return 0;
  return kind === "inner-type" && parent?.startsWith("insert-") ? 1 : level;
}

export function lineStart(level: number, isExtension: boolean): string {
  const indent = INDENTS[level] ?? "";
  return isExtension ? `${indent}${EXTENSION_MARKER} ` : indent;
}

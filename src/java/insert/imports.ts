import type { SourceUnit } from "../names/source-unit.js";
import { indentationBefore, lineEndAt } from "../syntax/source-text.js";

/** The text of new import lines, and where it goes: before the first import, else after the package line. */
export function importBlock(
  { source: { text }, node }: SourceUnit,
  lines: readonly string[],
): { offset: number; text: string } {
  const starts = node.imports.map((each) => (each.comment ?? each).start);
  const start = starts.find((each) => indentationBefore(text, each) !== undefined) ?? starts[0];
  const packageEnd = node.package?.end;
  const lineEnd = lineEndAt(text, start ?? packageEnd ?? 0);
  const block = lines.map((line) => line + lineEnd).join("");
  if (start !== undefined) return { offset: start - (indentationBefore(text, start)?.length ?? 0), text: block };
  if (packageEnd === undefined) return { offset: 0, text: block };
  const restOfLine = /[ \t]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n])*\*\/[ \t]*)?(?:\r\n?|\n)/y;
  restOfLine.lastIndex = packageEnd;
  return restOfLine.test(text)
    ? { offset: restOfLine.lastIndex, text: block }
    : { offset: packageEnd, text: lineEnd + block };
}

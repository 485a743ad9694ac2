import type { Span, VariableNode } from "../syntax/tree.js";
import { type Holder, wholeOf } from "./places.js";
import type { TextEdit } from "./text-edits.js";

/**
 * Turns `String a, b[];` into `String a; String b[];`, on the same lines. It gives no edit where that cannot be done
 * safely: in a `for`, or where a line comment or a text block would have to be repeated.
 */
export function splitDeclaration(text: string, { variables, types, isInLoopHeader }: Holder): TextEdit[] {
  const [first] = variables as [VariableNode];
  const header = text.slice(first.start, first.nameStart).trim();
  const hasOwnBrackets = types.map((type) => wholeOf(type).start > first.nameStart);
  const gaps = variables.slice(1).flatMap(({ nameStart }, index): Span | [] => {
    const start = variables[index]?.end ?? 0;
    return hasOwnBrackets[index] === hasOwnBrackets[index + 1] ? [] : { start, end: nameStart };
  });
  const gapTexts = gaps.map(({ start, end }) => text.slice(start, end));
  if (isInLoopHeader || /\/\/|"""/.test(header) || gapTexts.some((gap) => !/^\s*,/.test(gap))) return [];
  const repeated = header.replace(/\s*[\r\n]\s*/g, " ");
  return gaps.map((gap, index) => ({
    ...gap,
    text: `${gapTexts[index]?.replace(",", ";").replace(/;$/, "; ")}${repeated} `,
  }));
}

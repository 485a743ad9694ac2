import { endOfLine, indentationBefore, lineEndAt } from "../syntax/source-text.js";
import type { CompilationUnit, Span } from "../syntax/tree.js";
import { type Import, importText, sortedPlace } from "./sorted-place.js";

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** An import with the place where it stands, or where it is going to. */
interface Line extends Import, Span {
  readonly isNew?: boolean;
}

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/;
const PLAIN_COMMENT = /\s*(?:\/\/[^\r\n]*|\/\*(?!\*)[\s\S]*?\*\/)((?:[ \t]*\r?\n){2,})?/gy;

/**
 * The insertions that put new imports in their sorted places, in the file's own grouping. Those at one offset are in
 * order. `wrap` may put each `import a.B;` in a comment.
 */
export function sortedImportLines(
  text: string,
  unit: CompilationUnit,
  added: readonly Import[],
  wrap = (line: string) => line,
): Insertion[] {
  const lineOf = (each: Import) => wrap(`import ${importText(each)};`);
  const groups = groupsOf(text, unit);
  const sorted = added.toSorted((a, b) => (importText(a) < importText(b) ? -1 : 1));
  for (const each of sorted) addTo(groups, each);
  const lines = groups.flatMap((group) => group.map((line, index) => ({ line, startsGroup: index === 0 })));
  const insertions: Insertion[] = [];
  const lineEnd = lineEndAt(text, unit.imports[0]?.start ?? unit.package?.end ?? 0);
  const indentation = indentationBefore(text, unit.imports[0]?.start ?? 0) ?? "";
  const separator = (startsGroup = false) => lineEnd.repeat(startsGroup ? 2 : 1) + indentation;
  for (const [index, { line, startsGroup }] of lines.entries()) {
    if (!line.isNew) continue;
    const previous = lines.slice(0, index).findLast((each) => !each.line.isNew)?.line;
    const next = lines.slice(index).find((each) => !each.line.isNew)?.line;
    const leadsGroup =
      next && groups.some((group) => group.includes(line) && group.find(({ isNew }) => !isNew) === next);
    const anchor = leadsGroup ? undefined : (previous ?? (next ? undefined : unit.package));
    if (anchor) {
      insertions.push({
        offset: endOfLine(text, anchor.end) ?? anchor.end,
        text: separator(startsGroup) + lineOf(line),
      });
    } else {
      const offset = next?.start ?? endOfHeader(text);
      const endsGroup = lines[index + 1]?.startsGroup ?? !/[\r\n]/.test(text.charAt(offset));
      insertions.push({ offset, text: lineOf(line) + separator(endsGroup) });
    }
  }
  return insertions;
}

/** Past the comments at the top of a file that a blank line parts from its first declaration. */
function endOfHeader(text: string): number {
  const last = [...text.matchAll(PLAIN_COMMENT)].findLast(([, blankLines]) => blankLines);
  return last ? last.index + last[0].length : 0;
}

function groupsOf(text: string, { imports }: CompilationUnit): Line[][] {
  const groups: Line[][] = [];
  for (const each of imports) {
    const line = { ...each, ...each.comment };
    const previous = groups.at(-1)?.at(-1);
    if (previous && !BLANK_LINE.test(text.slice(previous.end, line.start))) groups.at(-1)?.push(line);
    else groups.push([line]);
  }
  return groups;
}

function addTo(groups: Line[][], added: Import): void {
  const line = { ...added, start: 0, end: 0, isNew: true };
  const place = sortedPlace(added, groups);
  const index = place ? groups.findIndex((group) => group.includes(place.neighbour)) : 0;
  const step = Number(place?.side === "after");
  const group = groups[index];
  if (!place || !group || place.apart) groups.splice(index + step, 0, [line]);
  else group.splice(group.indexOf(place.neighbour) + step, 0, line);
}

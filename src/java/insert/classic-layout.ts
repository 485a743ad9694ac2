// The layout of the Annotation File Utilities, which the classic commands keep.

import type { Scope } from "../names/resolve.js";
import type { SourceUnit } from "../names/source-unit.js";
import { type ClassSpelling, fullSpelling, printJavaAnnotation } from "../syntax/print-java-annotation.js";
import { endOfLine, indentationBefore, lineEndAt } from "../syntax/source-text.js";
import { Abbreviation } from "./abbreviation.js";
import { importInComment, inComment } from "./comments.js";
import { Rank } from "./draft.js";
import { isObscured } from "./obscuring.js";
import type { Placer } from "./placer.js";

const FULL_NAMES = fullSpelling();

/** Adds the placed annotations and their imports to the file's draft. */
export function writeInClassicLayout({ unit, scene, file, placed, options }: Placer): void {
  const { abbreviate, comments } = options;
  const names = new Abbreviation(unit, scene.definitions, comments);
  const annotations = placed.map(({ annotation }) => annotation);
  if (abbreviate) names.shorten(annotations, new Set(placed.flatMap(({ scope }) => scope.owner ?? [])));
  for (const { annotation, spot, scope, hasOwnLine } of placed) {
    const text = printJavaAnnotation(annotation, spellingAt(scope, names));
    spot.draft.add({
      offset: spot.offset,
      rank: hasOwnLine ? Rank.ownLineAnnotation : Rank.annotation,
      order: spot.keepsOrder ? undefined : printJavaAnnotation(annotation, FULL_NAMES),
      content: { annotation, text: comments ? inComment(text) : text, hasOwnLine },
    });
  }
  // AFU lists imports in the order in which they are first needed, going from the end of the file to its start.
  const fromTheEnd = file.annotationsByPiece().reverse().flat();
  const imports = new Set([...new Set(fromTheEnd.map(({ type }) => type))].flatMap((type) => names.importsFor(type)));
  const lines = [...imports].map((name) => (comments ? importInComment(`import ${name};`) : `import ${name};`));
  if (lines.length === 0) return;
  const { offset, text } = importBlock(unit, lines);
  file.add({ offset, rank: Rank.imports, content: text });
}

function spellingAt(scope: Scope, names: Abbreviation): ClassSpelling {
  return {
    annotationType: (type) => names.annotationType(type),
    enumType: (value) => {
      const written = names.enumType(value);
      return isObscured(written, scope) ? names.fullName(value.type) : written;
    },
    fullName: names.fullName,
  };
}

/** The text of new import lines, and where it goes: before the first import, else after the package line. */
function importBlock(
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
  const end = endOfLine(text, packageEnd);
  if (end === undefined) return { offset: packageEnd, text: lineEnd + block };
  return { offset: end + lineEndAt(text, end).length, text: block };
}

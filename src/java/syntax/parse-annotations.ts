import { unlessBadInput } from "../../support/diagnostic.js";
import { Cursor, NONE } from "./cursor.js";
import { parseBraces, parseExpression } from "./parse-expressions.js";
import { END, IDENTIFIER } from "./tokens.js";
import type { AnnotationNode, Expression, Modifiers, Span } from "./tree.js";

const MODIFIERS = new Set(
  "public protected private static final abstract native synchronized transient volatile strictfp default".split(" "),
);

/** Parses the annotations here, and those written in comments among them, which are marked as such. */
export function parseAnnotations(cursor: Cursor): readonly AnnotationNode[] {
  if (!cursor.at("@") && cursor.markedComments.length === 0) return NONE;
  const annotations: AnnotationNode[] = [];
  for (;;) {
    for (const comment of cursor.markedComments) {
      const inComment = parseComment(cursor, comment, parseAnnotation);
      annotations.push(...inComment.map((annotation) => ({ ...annotation, comment })));
    }
    cursor.dropMarkedComments();
    if (!cursor.at("@") || cursor.peek() === "interface") break;
    annotations.push(parseAnnotation(cursor));
  }
  for (const node of annotations) cursor.annotations.push({ node, anchor: cursor.start });
  return annotations;
}

/** Parses a comment as a list of items. One that holds anything else is an ordinary comment, and gives none. */
export function parseComment<T>({ source }: Cursor, comment: Span, parseItem: (cursor: Cursor) => T): readonly T[] {
  const parseItems = () => {
    const cursor = new Cursor(source, { start: comment.start + 2, end: comment.end - 2 });
    while (cursor.accept(">"));
    const items: T[] = [];
    while (!cursor.at(END)) items.push(parseItem(cursor));
    return items;
  };
  return unlessBadInput(parseItems) ?? NONE;
}

function parseAnnotation(cursor: Cursor): AnnotationNode {
  const { start } = cursor;
  cursor.expect("@");
  const name = cursor.qualifiedName();
  const list = cursor.at("(") ? cursor.parenthesizedList(parseArgument) : NONE;
  return { kind: "Annotation", start, end: cursor.end, name, arguments: list };
}

function parseArgument(cursor: Cursor): AnnotationNode["arguments"][number] {
  const isNamed = cursor.at(IDENTIFIER) && cursor.peek() === "=";
  const name = isNamed ? cursor.take() : "value";
  if (isNamed) cursor.take();
  return { name, value: parseElementValue(cursor) };
}

export function parseElementValue(cursor: Cursor): Expression {
  if (cursor.at("{")) return parseBraces(cursor, parseElementValue);
  cursor.descend();
  return cursor.ascend(cursor.at("@") ? parseAnnotation(cursor) : parseExpression(cursor));
}

/** How many tokens the `sealed` or `non-sealed` here takes: 0 when it is neither, or is used as a name. */
function sealedModifierLength(cursor: Cursor): number {
  const isNonSealed = cursor.atWord("non") && cursor.peek() === "-" && cursor.textAt(cursor.index + 2) === "sealed";
  if (!isNonSealed && !cursor.atWord("sealed")) return 0;
  const length = isNonSealed ? 3 : 1;
  const next = cursor.peek(length);
  return next === "class" || next === "interface" || next === "@" || MODIFIERS.has(next) ? length : 0;
}

export function parseModifiers(cursor: Cursor): Modifiers {
  const { start } = cursor;
  let annotations = parseAnnotations(cursor);
  let keywords: readonly string[] = NONE;
  for (;;) {
    let length = MODIFIERS.has(cursor.type) ? 1 : sealedModifierLength(cursor);
    if (length === 0) return { start, keywords, annotations };
    let keyword = "";
    while (length-- > 0) keyword += cursor.take();
    keywords = [...keywords, keyword];
    const more = parseAnnotations(cursor);
    if (more.length > 0) annotations = [...annotations, ...more];
  }
}

// A row is a stretch of source within which an annotation means the same wherever it stands: the modifiers of a
// declaration, or the annotations in front of one part of a type, with the comments among them.

import { countWhile } from "../../../support/count-while.js";
import { tokenize } from "../../syntax/lexer.js";
import type { SourceText } from "../../syntax/source-text.js";
import type { Tokens } from "../../syntax/tokens.js";
import type { AnnotationNode } from "../../syntax/tree.js";
import type { Placed } from "../placer.js";

/** A modifier, an annotation, a comment or type parameters. The last item of a row is the token that ends it. */
export interface Item {
  readonly start: number;
  /** Tells it from the others of its row. */
  readonly label: string;
}

const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g;
const LONGEST_LABEL = 30;

/** Labels each text by how it starts, and numbers those that start alike. */
export function labelled<T extends { readonly text: string }>(items: readonly T[]): (T & { label: string })[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const label = item.text
      .slice(0, LONGEST_LABEL)
      .replace(/[\r\n].*/s, "")
      .trimEnd();
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return { ...item, label: count > 1 ? `${label} #${count}` : label };
  });
}

/** The comments in a stretch of source that has no tokens. */
export function commentsBetween(text: string, start: number, end: number): { start: number; text: string }[] {
  return Array.from(text.slice(start, end).matchAll(COMMENT), (match) => ({
    start: start + match.index,
    text: match[0],
  }));
}

/** The rows of one file. */
export class Rows {
  private known?: { tokens: Tokens; starts: number[] };

  constructor(private readonly source: SourceText) {}

  /** The row that holds an annotation's default place. */
  around({ spot, site }: Placed): Item[] {
    const { modifiers, offset } = spot;
    const existing = spot.existing.filter(({ comment }) => !comment);
    if (modifiers) {
      const isGeneric = site?.node.kind === "Method" && site.node.typeParameters.length > 0;
      const row = this.scan(modifiers.start, existing, modifiers.keywords, isGeneric);
      if (row.some(({ start }) => start === offset)) return row;
    }
    const own = existing.filter((node) => !modifiers?.annotations.includes(node));
    return this.scan(Math.min(own[0]?.start ?? offset, offset), own, [], false);
  }

  private scan(from: number, annotations: readonly AnnotationNode[], keywords: readonly string[], isGeneric: boolean) {
    const { tokens, starts } = this.tokenized;
    const indexAt = (offset: number) => countWhile(starts, (start) => start < offset);
    const items: { start: number; text: string }[] = [];
    let hasTypeParameters = isGeneric;
    for (let index: number | undefined = indexAt(from); index !== undefined; ) {
      const start = tokens.startAt(index);
      const annotation = annotations.find((node) => node.start === start);
      const word = tokens.textAt(index);
      items.push(...commentsBetween(this.source.text, index > 0 ? tokens.endAt(index - 1) : 0, start));
      items.push({ start, text: annotation ? `@${annotation.name}` : word });
      if (annotation) index = indexAt(annotation.end);
      else if (keywords.includes(word)) index++;
      else if (word === "non" && keywords.includes("non-sealed")) index += 3;
      else if (word === "<" && hasTypeParameters) {
        index = pastTypeParameters(tokens, index);
        hasTypeParameters = false;
      } else index = undefined;
    }
    return labelled(items);
  }

  private get tokenized(): { tokens: Tokens; starts: number[] } {
    if (this.known) return this.known;
    const tokens = tokenize(this.source);
    this.known = { tokens, starts: Array.from({ length: tokens.count }, (_, index) => tokens.startAt(index)) };
    return this.known;
  }
}

function pastTypeParameters(tokens: Tokens, first: number): number {
  let [angles, parentheses, index] = [0, 0, first];
  do {
    const type = tokens.typeAt(index++);
    parentheses += Number(type === "(") - Number(type === ")");
    if (parentheses === 0) angles += Number(type === "<") - Number(type === ">");
  } while (angles > 0 && index < tokens.count);
  return index;
}

import type { Annotation } from "../../scene/annotation.js";
import { countWhile } from "../../support/count-while.js";
import {
  indentationBefore,
  indentationOfLine,
  lineEndAt,
  whiteSpaceBefore,
  wouldMerge,
} from "../syntax/source-text.js";
import type { Span } from "../syntax/tree.js";

/** The order of what is inserted at one offset. */
export const Rank = {
  imports: 0,
  closingParentheses: 1,
  /** A bound, a superclass, a receiver or a constructor. */
  declaration: 2,
  cast: 3,
  arrayType: 4,
  ownLineAnnotation: 5,
  /** One whose place among the others was recorded. */
  orderedAnnotation: 6,
  annotation: 7,
  block: 8,
} as const;

export interface WrittenAnnotation {
  readonly annotation: Annotation;
  readonly text: string;
  /** Whether a line end follows it, if it starts a line. */
  readonly hasOwnLine: boolean;
  /** Replaces the white space in front of the offset. */
  readonly lead?: string;
  readonly trail?: string;
}

export interface Fragment {
  readonly offset: number;
  /** Where the white space that it replaces ends. */
  readonly end?: number;
  readonly rank: (typeof Rank)[keyof typeof Rank];
  /** Orders fragments of one rank. Fragments that are equal in this too stay in the order in which they were added. */
  readonly order?: string | number;
  readonly content: Draft | WrittenAnnotation | string;
}

/**
 * A text with insertions, addressed by offsets in the unchanged text. The file is a draft, and so is each piece of
 * generated code, which joins the draft around it only once something is inserted into it.
 */
export class Draft {
  private readonly fragments: Fragment[] = [];

  constructor(
    readonly text: string,
    private join?: (draft: Draft) => void,
  ) {}

  get isChanged(): boolean {
    return this.fragments.length > 0;
  }

  add(piece: Fragment): void {
    this.fragments.push(piece);
    this.keep();
  }

  /** Makes generated code appear even with nothing inserted into it. */
  keep(): void {
    this.join?.(this);
    this.join = undefined;
  }

  /** The annotations of each insertion, in the order in which they will be written. */
  annotationsByPiece(): Annotation[][] {
    return this.fragments.sort(compareFragments).map(({ content }) => {
      if (typeof content === "string") return [];
      return content instanceof Draft ? content.annotationsByPiece().flat() : [content.annotation];
    });
  }

  /** A copy in which those of the blocks that nothing is inserted into are empty. */
  abridged(blocks: readonly Span[]): Draft {
    const fragments = this.fragments.sort(compareFragments);
    const copy = new Draft(this.text);
    for (const fragment of fragments) copy.add(fragment);
    for (const { start, end } of blocks) {
      const next = fragments[countWhile(fragments, ({ offset }) => offset <= start)];
      if (!next || next.offset >= end) copy.add({ offset: start, end, rank: Rank.block, content: "{}" });
    }
    return copy;
  }

  /** Generated code has no line ends of its own, so it is given those of the place where it goes. */
  render(outerLineEnd?: () => string): string {
    const { text } = this;
    const output: string[] = [];
    let position = 0;
    let last = "";
    let followsAnnotation = false;
    const write = (part: string): void => {
      if (followsAnnotation && wouldMerge(last, part.charAt(0))) output.push(" ");
      output.push(part);
      last = part.at(-1) ?? last;
      followsAnnotation &&= part === "";
    };
    let indentation: string | undefined;
    const fragments = this.fragments.sort(compareFragments);
    for (const [index, { offset, end = offset, rank, content }] of fragments.entries()) {
      const isFirst = offset !== fragments[index - 1]?.offset;
      if (isFirst) indentation = indentationBefore(text, offset);
      const lineEnd = outerLineEnd ?? (() => lineEndAt(text, offset));
      if (typeof content === "string" || content instanceof Draft) {
        write(text.slice(position, offset));
        if (rank === Rank.cast && !/^[\s(<.[]?$/.test(last)) write(" ");
        write(typeof content === "string" ? content : content.render(lineEnd));
        if (rank !== Rank.imports) indentation = undefined;
      } else {
        const lead = isFirst && (position < offset || index === 0 || last.trim()) ? content.lead : undefined;
        write(text.slice(position, lead === undefined ? offset : whiteSpaceBefore(text, offset)));
        write(lead ?? (followsAnnotation ? "" : spaceAfter(last)));
        if (lead !== undefined) indentation = indentationAfter(lead, text, offset);
        const trail = content.trail ?? defaultTrail(content.hasOwnLine, indentation, lineEnd);
        write(content.text + trail);
        indentation = indentationAfter(trail, text, offset);
        followsAnnotation = true;
      }
      position = Math.max(position, end);
    }
    write(text.slice(position));
    return output.join("");
  }
}

/** What an annotation needs in front of it after this character. */
export function spaceAfter(character: string): string {
  return /^[\s(<.]?$/.test(character) ? "" : " ";
}

/** `indentation` is missing unless the annotation starts its line. */
export function defaultTrail(hasOwnLine: boolean, indentation: string | undefined, lineEnd: () => string): string {
  return hasOwnLine && indentation !== undefined ? lineEnd() + indentation : " ";
}

/** The indentation of the offset's line, if what follows the white space starts a line. */
export function indentationAfter(space: string, text: string, offset: number): string | undefined {
  return /[\r\n]/.test(space) ? indentationOfLine(text, offset) : undefined;
}

export function compareFragments(a: Fragment, b: Fragment): number {
  const [left = "", right = ""] = [a.order, b.order];
  return a.offset - b.offset || a.rank - b.rank || (left < right ? -1 : Number(left > right));
}

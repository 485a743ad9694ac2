import type { Annotation } from "../../scene/annotation.js";
import { indentationBefore, lineEndAt } from "../syntax/source-text.js";

/** The order of what is inserted at one offset. */
export const Rank = {
  imports: 0,
  closingParentheses: 1,
  /** A bound, a superclass, a receiver or a constructor. */
  declaration: 2,
  cast: 3,
  arrayType: 4,
  ownLineAnnotation: 5,
  annotation: 6,
} as const;

export interface Fragment {
  readonly offset: number;
  readonly rank: (typeof Rank)[keyof typeof Rank];
  /** Orders fragments of one rank. Fragments that are equal in this too stay in the order in which they were added. */
  readonly order?: string | number;
  readonly content: Draft | Annotation | string;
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
      return content instanceof Draft ? content.annotationsByPiece().flat() : [content];
    });
  }

  /** Generated code has no line ends of its own, so it is given those of the place where it goes. */
  render(print: (annotation: Annotation) => string, outerLineEnd?: () => string): string {
    const { text } = this;
    const output: string[] = [];
    let position = 0;
    let last = "";
    const write = (part: string): void => {
      output.push(part);
      last = part.at(-1) ?? last;
    };
    let indentation: string | undefined;
    for (const [index, { offset, rank, content }] of this.fragments.sort(compareFragments).entries()) {
      if (index === 0 || offset > position) indentation = indentationBefore(text, offset);
      write(text.slice(position, offset));
      position = offset;
      const lineEnd = outerLineEnd ?? (() => lineEndAt(text, offset));
      if (typeof content === "string" || content instanceof Draft) {
        if (rank === Rank.cast && !/^[\s(<.[]?$/.test(last)) write(" ");
        write(typeof content === "string" ? content : content.render(print, lineEnd));
      } else if (rank === Rank.ownLineAnnotation && indentation !== undefined) {
        write(print(content) + lineEnd() + indentation);
        continue;
      } else write(`${/^[\s(<.]?$/.test(last) ? "" : " "}${print(content)} `);
      if (rank !== Rank.imports) indentation = undefined;
    }
    write(text.slice(position));
    return output.join("");
  }
}

function compareFragments(a: Fragment, b: Fragment): number {
  const [left = "", right = ""] = [a.order, b.order];
  return a.offset - b.offset || a.rank - b.rank || (left < right ? -1 : Number(left > right));
}

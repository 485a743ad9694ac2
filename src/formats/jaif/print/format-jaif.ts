import type { IToken } from "chevrotain";
import { InputError } from "../../../support/diagnostic.js";
import { type Clause, type ClauseKind, EXTENSION_MARKER, type Head } from "../syntax/clauses.js";
import { type JaifInput, JaifText } from "../syntax/jaif-text.js";
import { depthOf, isQualifier, MEMBERS, misplacedMessage } from "../syntax/nesting.js";
import { parseClauses, sectionsOf } from "../syntax/parse-clauses.js";
import { splitDescriptor, tokenizeJaif } from "../syntax/tokenize.js";
import { Descriptor } from "../syntax/vocabulary.js";
import { levelOf, lineStart } from "./layout.js";
import { Spacing } from "./spacing.js";

/** Where a line of the canonical layout starts: at a clause, or at an element of a definition. */
interface Start {
  readonly kind: ClauseKind | "element";
  readonly level: number;
  /** For the rest of the clause, when a comment or an `//ext:` marker breaks it. */
  readonly continuationLevel: number;
}

/**
 * Lays a JAIF out as the printer would. Only white space changes: comments, the order of clauses, the spelling of
 * names and values, and what is on `//ext:` lines all stay, so no definitions are needed. The first line end sets
 * the style of all. Throws an `InputError` for a syntax error.
 */
export function formatJaif(input: JaifInput): string {
  const source = new JaifText(input);
  const clauses = sectionsOf(source).flatMap((section) => parseClauses(source, section));
  const starts = source.errors.length === 0 && startsOf(clauses, source);
  if (!starts || source.errors.length > 0) throw new InputError(source.errors);
  const lines = new Formatter(source.text).format(starts);
  const lineEnd = /\r\n?|\n/.exec(input.text)?.[0] ?? "\n";
  const mark = input.text.startsWith("\ufeff") ? "\ufeff" : "";
  return mark + lines.map((line) => line + lineEnd).join("");
}

function startsOf(clauses: readonly Clause[], source: JaifText): Map<number, Start> {
  const starts = new Map<number, Start>();
  const open: Head[] = [];
  for (const { head, offset } of clauses) {
    const { kind } = head;
    const depth = depthOf(kind, open);
    if (depth < 0) {
      source.error(offset, misplacedMessage(kind));
      break;
    }
    open.length = depth;
    const parent = open.at(-1)?.kind;
    // Classes and definitions are not indented under their package.
    const nesting = depth === 1 && isQualifier(kind) ? 1 : Math.max(depth - 1, 0);
    starts.set(offset, { kind, level: levelOf(kind, parent, nesting), continuationLevel: nesting + 1 });
    if (!isQualifier(kind)) open.push(head);
    for (const element of head.kind === "annotation" ? head.elements : []) {
      starts.set(element.offset, { kind: "element", level: 1, continuationLevel: 2 });
    }
  }
  return starts;
}

class Formatter {
  private readonly lines: string[] = [];
  /** Comments on lines of their own, which take the indentation of what follows. An empty one is a blank line. */
  private pending: string[] = [];
  /** Where the last token or comment ended. */
  private end = 0;
  private isExtension = false;
  private endsInComment = false;
  private current: Start | undefined;
  private spacing: Spacing | undefined;
  private isInClass = false;

  constructor(private readonly text: string) {}

  format(starts: ReadonlyMap<number, Start>): string[] {
    const { tokens, comments } = tokenizeJaif(this.text);
    let next = 0;
    const addCommentsBefore = (offset: number) => {
      for (let comment = comments[next]; comment && comment.startOffset < offset; comment = comments[++next]) {
        this.addComment(comment);
      }
    };
    for (const token of tokens) {
      addCommentsBefore(token.startOffset);
      this.addToken(token, starts.get(token.startOffset));
    }
    addCommentsBefore(Infinity);
    if (this.pending.length > 0) this.flushComments(0, this.lines.length > 0);
    else if (this.isInClass) this.lines.push("");
    return this.lines;
  }

  /** Moves past a token or comment, and returns the white space and markers before it. */
  private passGap({ startOffset, image }: IToken): string {
    const gap = this.text.slice(this.end, startOffset);
    this.end = startOffset + image.length;
    return gap;
  }

  private addComment(comment: IToken): void {
    const gap = this.passGap(comment);
    const text = comment.image.trimEnd();
    if (this.lines.length > 0 && !gap.includes("\n")) {
      this.append(` ${text}`);
      this.endsInComment = true;
      return;
    }
    this.keepBlankLine(gap);
    // At the start of a line, this comment would become a marker.
    this.pending.push(text.startsWith(EXTENSION_MARKER) ? `// ${text}` : text);
  }

  private keepBlankLine(gap: string): void {
    if (this.pending.length > 0 && /\n\s*\n/.test(gap)) this.pending.push("");
  }

  private addToken(token: IToken, start: Start | undefined): void {
    const gap = this.passGap(token);
    const isFirstOnLine = gap.includes("\n") || this.lines.length === 0;
    const isExtension = isFirstOnLine ? gap.includes(EXTENSION_MARKER, gap.lastIndexOf("\n")) : this.isExtension;
    const { descriptor = token.image, comments = [] } =
      token.tokenType === Descriptor ? splitDescriptor(token.image) : {};
    const space = start ? "" : (this.spacing?.before(token, gap) ?? "");
    if (start) this.keepBlankLine(gap);
    if (start || isExtension !== this.isExtension || this.endsInComment || this.pending.length > 0) {
      const level = start?.level ?? this.current?.continuationLevel ?? 0;
      this.flushComments(level, start !== undefined && this.wantsBlankLine(start, isExtension));
      this.lines.push(lineStart(level, isExtension) + descriptor);
    } else {
      this.append(space + descriptor);
    }
    for (const comment of comments) this.pending.push(`// ${comment.slice(2).trim()}`);
    this.isExtension = isExtension;
    this.endsInComment = false;
    if (!start) return;
    this.current = start;
    this.spacing = new Spacing(token);
    if (start.level === 0 && start.kind !== "lambda") this.isInClass = start.kind === "class";
  }

  private wantsBlankLine({ kind }: Start, isExtension: boolean): boolean {
    if (MEMBERS.some((member) => member === kind)) return !isExtension;
    if (kind !== "package" && kind !== "module" && kind !== "class" && kind !== "annotation") return false;
    return this.isInClass || this.current?.kind === "annotation" || this.current?.kind === "element";
  }

  private flushComments(level: number, afterBlankLine: boolean): void {
    if (afterBlankLine) this.lines.push("");
    for (const comment of this.pending) this.lines.push(comment && lineStart(level, false) + comment);
    this.pending = [];
  }

  private append(text: string): void {
    this.lines[this.lines.length - 1] += text;
  }
}

import type { InputError } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { tokenize } from "./lexer.js";
import { errorAt, type SourceText } from "./source-text.js";
import { END, IDENTIFIER, type Tokens } from "./tokens.js";
import type { AnchoredAnnotation, LocalClass, Span } from "./tree.js";

export const NONE: readonly never[] = [];

/** The parser's place among the tokens. It never goes back: where Java is ambiguous, the parser looks ahead. */
export class Cursor {
  index = 0;
  /** The type of the current token. */
  type: string;
  /** Collects the local and anonymous classes of the class being parsed. */
  localClasses: LocalClass[] = [];
  /** While a case's labels are parsed, the index of the arrow that ends them and so starts no lambda. */
  caseArrow = -1;
  /** Collects the annotations of the unit being parsed. */
  readonly annotations: AnchoredAnnotation[] = [];
  /** Whether to accept what only stub files may have. */
  isStub = false;
  private depth = 0;
  private readonly tokens: Tokens;

  constructor(
    readonly source: SourceText,
    part?: Span,
  ) {
    this.tokens = tokenize(source, part);
    this.type = this.typeAt(0);
  }

  get text(): string {
    return this.tokens.textAt(this.index);
  }

  get start(): number {
    return this.tokens.startAt(this.index);
  }

  /** The end of the last token taken. */
  get end(): number {
    return this.tokens.endAt(this.index - 1);
  }

  typeAt(index: number): string {
    return this.tokens.typeAt(index);
  }

  startAt(index: number): number {
    return this.tokens.startAt(index);
  }

  endAt(index: number): number {
    return this.tokens.endAt(index);
  }

  textAt(index: number): string {
    return this.tokens.textAt(index);
  }

  peek(distance = 1): string {
    return this.tokens.typeAt(this.index + distance);
  }

  /** Whether the token at this distance follows the one before it with nothing between. */
  touches(distance: number): boolean {
    return this.startAt(this.index + distance) === this.tokens.endAt(this.index + distance - 1);
  }

  at(type: string): boolean {
    return this.type === type;
  }

  /** For words such as `record`, which are keywords only in some places. */
  atWord(word: string): boolean {
    return this.type === IDENTIFIER && this.text === word;
  }

  /** Moves on, and returns the text of the token it leaves. */
  take(): string {
    const { text } = this;
    this.type = this.tokens.typeAt(++this.index);
    return text;
  }

  accept(type: string): boolean {
    if (this.type !== type) return false;
    this.type = this.tokens.typeAt(++this.index);
    return true;
  }

  expect(type: string): void {
    if (!this.accept(type)) throw this.expected(`'${type}'`);
  }

  identifier(): string {
    if (this.type !== IDENTIFIER) throw this.expected("a name");
    return this.take();
  }

  qualifiedName(): string {
    let name = this.identifier();
    while (this.type === "." && this.peek() === IDENTIFIER) name += this.take() + this.take();
    return name;
  }

  /** Parses one or more items with `separator` between them. */
  separated<T>(separator: string, parseItem: (cursor: Cursor) => T): T[] {
    const items = [parseItem(this)];
    while (this.accept(separator)) items.push(parseItem(this));
    return items;
  }

  /** Parses `(a, b)` or `()`. */
  parenthesizedList<T>(parseItem: (cursor: Cursor) => T): readonly T[] {
    this.expect("(");
    const items = this.at(")") ? NONE : this.separated(",", parseItem);
    this.expect(")");
    return items;
  }

  /** The index after the bracket that closes the one at `index`. */
  afterBrackets(index: number): number {
    let [position, open] = [index, 0];
    do {
      const type = this.typeAt(position++);
      if (type === "(" || type === "[" || type === "{") open++;
      else if (type === ")" || type === "]" || type === "}") open--;
      else if (type === END) break;
    } while (open > 0);
    return position;
  }

  /** The marked comments before the current token. */
  get markedComments(): readonly Span[] {
    return this.tokens.markedComments.size === 0 ? NONE : (this.tokens.markedComments.get(this.index) ?? NONE);
  }

  hasMarkedCommentsUpTo(end: number): boolean {
    for (let index = this.index; index < end; index++) if (this.tokens.markedComments.has(index)) return true;
    return false;
  }

  /** Keeps the marked comments before the current token from being read twice. */
  dropMarkedComments(): void {
    this.tokens.markedComments.delete(this.index);
  }

  /** Call before parsing something nested, so that deep input is refused before the stack overflows. */
  descend(): void {
    if (++this.depth <= LIMITS.sourceDepth) return;
    throw errorAt(this.source, this.start, `code is nested more than ${LIMITS.sourceDepth} levels deep`);
  }

  ascend<T>(result: T): T {
    this.depth--;
    return result;
  }

  expected(what: string): InputError {
    const found = this.type === END ? "the end of the file" : `'${this.text.slice(0, 40)}'`;
    return errorAt(this.source, this.start, `expected ${what} but found ${found}`);
  }
}

import { EmbeddedActionsParser, type IOrAlt, type IToken, type TokenType, tokenMatcher } from "chevrotain";
import { LIMITS } from "../../../support/limits.js";
import { cite } from "../../../support/wording.js";
import type { WrittenName } from "./clauses.js";
import { SYNTAX_MESSAGES } from "./error-messages.js";
import { FirstTokenLookahead } from "./first-token-lookahead.js";
import { JaifText } from "./jaif-text.js";
import { decodeUnicodeEscapes, unquote } from "./quoting.js";
import { Dot, Numeral, Quoted, VOCABULARY, Word } from "./vocabulary.js";

const MAX_INDEX = 2 ** 31 - 1;

/** Ends the parse of a file that nests past `LIMITS.valueDepth`, before the stack does. */
export class TooDeep extends Error {}

/**
 * The lowest layer of the grammar: names and whole numbers.
 *
 * Chevrotain first runs each rule on dummy tokens to record the grammar. Actions are written to bear that, since
 * wrapping each in `ACTION` would cost a closure per token. Lists of alternatives are built once for the same reason.
 */
export class NameParser extends EmbeddedActionsParser {
  protected source = new JaifText({ file: "", text: "" });
  protected depth = 0;

  constructor(validate: boolean) {
    super(VOCABULARY, {
      maxLookahead: 1,
      lookaheadStrategy: new FirstTokenLookahead({ maxLookahead: 1 }),
      skipValidations: !validate,
      errorMessageProvider: SYNTAX_MESSAGES,
    });
  }

  /** Reports a problem that does not stop the parse. */
  protected report(offset: number, message: string): void {
    if (!this.RECORDING_PHASE) this.source.error(offset, message);
  }

  private occurrences = 0;

  /** Chevrotain wants a number for each use of a token or rule within a rule, but only while it records. */
  protected occurrence(): number {
    return this.RECORDING_PHASE ? 10 + this.occurrences++ : 0;
  }

  protected sees(distance: number, type: TokenType): boolean {
    return tokenMatcher(this.LA(distance), type);
  }

  protected nextOffset(): number {
    // The end of the file is at NaN, and one NaN would make V8 box every offset from then on.
    return this.LA(1).startOffset | 0;
  }

  /** Whoever calls this lowers `depth` again. */
  protected descend(): void {
    if (++this.depth <= LIMITS.valueDepth) return;
    this.report(this.LA(0).startOffset, `values and types may nest at most ${LIMITS.valueDepth} deep`);
    throw new TooDeep();
  }

  protected textOf({ image, startOffset }: IToken): string {
    if (!image.includes("\\") || image === "\\") return image;
    const text = decodeUnicodeEscapes(image);
    if (text.includes("\\")) this.report(startOffset, `malformed \\u escape in ${cite(image)}`);
    return text;
  }

  private dottedText = "";
  private readonly furtherSegment = () => {
    this.CONSUME(Dot);
    this.dottedText += `.${this.textOf(this.CONSUME2(Word))}`;
  };

  /** Consumes words with dots between them. It is not a rule, to save a call for each annotation. */
  protected dottedWords(): string {
    this.dottedText = this.textOf(this.CONSUME(Word));
    this.MANY9(this.furtherSegment);
    return this.dottedText;
  }

  private readonly nameForms: IOrAlt<WrittenName>[] = [
    { ALT: () => ({ offset: this.nextOffset(), text: this.dottedWords(), quoted: false }) },
    { ALT: () => ({ offset: this.nextOffset(), text: unquote(this.CONSUME(Quoted).image), quoted: true }) },
  ];

  protected readonly name = this.RULE("name", (): WrittenName => this.OR(this.nameForms));

  /** Consumes a name that may have no dots. */
  protected simpleName(hint = ""): string {
    const { offset, text, quoted } = this.subrule(this.occurrence(), this.name);
    if (this.RECORDING_PHASE) return "";
    if (!quoted && text.includes(".")) this.report(offset, `expected a name without dots, found ${cite(text)}${hint}`);
    return text;
  }

  /** Consumes a whole number. */
  protected index(least = 0): number {
    const { image, startOffset } = this.consume(this.occurrence(), Numeral);
    const value = Number(image);
    if (/^-?\d+$/.test(image) && value >= least && value <= MAX_INDEX) return value || 0;
    this.report(startOffset, `expected a whole number from ${least} to ${MAX_INDEX}, found ${cite(image)}`);
    return 0;
  }
}

// Chevrotain's own lexer takes longer to set up than a small job takes to run, so this one feeds its parser.

import type { IToken, TokenType } from "chevrotain";
import { EXTENSION_MARKER } from "./clauses.js";
import { startsLine } from "./jaif-text.js";
import * as T from "./vocabulary.js";

const LETTER = String.raw`A-Za-z_$\\\u00a1-\u167f\u1681-\u1fff\u200c-\u2027\u2030-\u205e\u2060-\u2fff\u3001-\ufefe\uff00-\uffff`;
const SEGMENT = String.raw`[${LETTER}][${LETTER}\d-]*`;
/** A word takes the `.word` parts that follow it directly, which makes a qualified name one token. */
const WORD = new RegExp(String.raw`${SEGMENT}(?:\.${SEGMENT})*`, "y");
const NUMERAL = /-?(?:0[xX][\w.]*[pP][+-]\w+|\.?\d[\d_.]*[eE][+-]\w+|\.?\d[\w.]*)/y;
const QUOTED = /"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"/y;
const CHARACTER = /'(?:[^'\\\n]{1,2}|\\[^\n]\w*)'/y;
/** All from the `(` after a method's name up to the `:`. */
const DESCRIPTOR = /\((?:[^:/]+|\/\/ext:|\/\/[^\n]*|\/)*/y;
const COMMENT = /\/\/[^\n]*/y;
const WHITE_SPACE = /\s+/y;
/** An unclosed string is taken whole, unless its quote may be a `char` as AFU writes them. */
const UNCLOSED = /(?<![={,])"[^\n]*/y;

const LONGEST_KEYWORD = "insert-annotation".length;

class Tokenizer {
  readonly tokens: IToken[] = [];
  readonly comments: IToken[] = [];
  private start = 0;
  private end = 0;

  constructor(
    private readonly text: string,
    private readonly offsetInFile: number,
  ) {
    for (; this.start < text.length; this.start = this.end) {
      this.end = this.start + 1;
      const first = text.charAt(this.start);
      if (first !== " " && first !== "\n") this.readFrom(first);
    }
  }

  private readFrom(first: string): void {
    const punctuation = T.PUNCTUATION.get(first);
    if (first === "(" && this.followsMethodName() && this.sees(DESCRIPTOR)) this.add(T.Descriptor);
    else if (punctuation && first !== "-" && first !== ".") this.add(punctuation);
    else if (this.sees(WORD)) this.addWord();
    else if (this.sees(NUMERAL)) this.add(T.Numeral);
    else if (this.sees(QUOTED)) this.add(T.Quoted);
    else if (this.sees(CHARACTER)) this.add(T.Character);
    else if (this.seesMarker()) this.end = this.start + EXTENSION_MARKER.length;
    else if (this.sees(COMMENT)) this.comments.push(this.token(T.Comment));
    else if (this.sees(UNCLOSED) || !this.sees(WHITE_SPACE)) this.add(punctuation ?? T.Stray);
  }

  /** A match becomes the token's extent. */
  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private seesMarker(): boolean {
    return this.text.startsWith(EXTENSION_MARKER, this.start) && startsLine(this.text, this.start);
  }

  private followsMethodName(): boolean {
    const last = this.tokens.at(-1);
    if (!last || last.image === ">") return last !== undefined;
    const isName = last.tokenType === T.Word || last.tokenType === T.Quoted || T.KEYWORDS.has(last.image);
    return isName && this.tokens.at(-2)?.image === "method";
  }

  private addWord(): void {
    const image = this.text.slice(this.start, this.end);
    this.tokens.push(this.token((image.length <= LONGEST_KEYWORD && T.KEYWORDS.get(image)) || T.Word, image));
  }

  private add(type: TokenType): void {
    this.tokens.push(this.token(type));
  }

  private token(tokenType: TokenType, image = this.text.slice(this.start, this.end)): IToken {
    return { image, startOffset: this.offsetInFile + this.start, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType };
  }
}

/** `start` is where `text` starts in its file. */
export function tokenizeJaif(text: string, start = 0): { tokens: IToken[]; comments: IToken[] } {
  return new Tokenizer(text, start);
}

/** The text of a `Descriptor` token without its white space, and the comments that were inside it. */
export function splitDescriptor(image: string): { descriptor: string; comments: string[] } {
  if (!/\s|\/\//.test(image)) return { descriptor: image, comments: [] };
  const comments: string[] = [];
  const descriptor = image.replace(/\n[^\S\n]*\/\/ext:|(\/\/[^\n]*)|\s/g, (_, comment?: string) => {
    if (comment) comments.push(comment);
    return "";
  });
  return { descriptor, comments };
}

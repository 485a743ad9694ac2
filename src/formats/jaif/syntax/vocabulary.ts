import { createToken, type TokenType } from "chevrotain";
import { SCALAR_TYPES } from "./clauses.js";
import { CLAUSE_KEYWORDS } from "./keywords.js";

export const VOCABULARY: TokenType[] = [];
/** By their character. */
export const PUNCTUATION = new Map<string, TokenType>();

function token(name: string, label: string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name, label, categories });
  VOCABULARY.push(type);
  return type;
}

/** Any one character that is not part of a word, number or literal. */
export const Punctuation = token("Punctuation", "punctuation");

function punctuation(name: string, character: string): TokenType {
  const type = token(name, `'${character}'`, Punctuation);
  PUNCTUATION.set(character, type);
  return type;
}

export const Comment = token("Comment", "a comment");
export const Word = token("Word", "a name");
export const Numeral = token("Number", "a number");
export const Quoted = token("String", "a string");
export const Character = token("Character", "a character");
export const Descriptor = token("Descriptor", "a method descriptor such as (I)V");

export const At = punctuation("At", "@");
export const Colon = punctuation("Colon", ":");
export const Comma = punctuation("Comma", ",");
export const Dot = punctuation("Dot", ".");
export const Semicolon = punctuation("Semicolon", ";");
export const Equals = punctuation("Equals", "=");
export const Hash = punctuation("Hash", "#");
export const Star = punctuation("Star", "*");
export const Plus = punctuation("Plus", "+");
export const Minus = punctuation("Minus", "-");
export const Ampersand = punctuation("Ampersand", "&");
export const Question = punctuation("Question", "?");
export const OpenParen = punctuation("OpenParen", "(");
export const CloseParen = punctuation("CloseParen", ")");
export const OpenBrace = punctuation("OpenBrace", "{");
export const CloseBrace = punctuation("CloseBrace", "}");
export const OpenBracket = punctuation("OpenBracket", "[");
export const CloseBracket = punctuation("CloseBracket", "]");
export const OpenAngle = punctuation("OpenAngle", "<");
export const CloseAngle = punctuation("CloseAngle", ">");

/** What nothing else matches, so that only the parser reports errors. */
export const Stray = token("Stray", "punctuation", Punctuation);

const LAYOUT_KEYWORDS = ["text", "before", "after", "order", "lead", "trail", "margin"] as const;
const OTHER_KEYWORDS = ["enum", "annotation-field", "super", "as", ...LAYOUT_KEYWORDS] as const;
export type Keyword = (typeof CLAUSE_KEYWORDS | typeof OTHER_KEYWORDS)[number] | keyof typeof SCALAR_TYPES;

/** `createToken` would list all of a category's members again for each new one. The parser does that once. */
const asWord = (type: TokenType): TokenType => Object.assign(type, { CATEGORIES: [Word] });

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map(
  [...CLAUSE_KEYWORDS, ...OTHER_KEYWORDS, ...Object.keys(SCALAR_TYPES)].map((word) => [
    word,
    asWord(token(`Keyword-${word}`, `'${word}'`)),
  ]),
);

export function keyword(word: Keyword): TokenType {
  return KEYWORDS.get(word) ?? Word;
}

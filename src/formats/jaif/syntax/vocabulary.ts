import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import { EXTENSION_MARKER, SCALAR_TYPES } from "./clauses.js";
import { startsLine } from "./jaif-text.js";
import { CLAUSE_KEYWORDS } from "./keywords.js";

// Every pattern lists its first characters, which spares chevrotain from analysing the patterns at start-up.
function codes(from: number, to: number, step = 1): number[] {
  return Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
}

/** Chevrotain files the characters above 255 in groups of 255, so one of each group will do. */
const NON_ASCII = [...codes(128, 255), ...codes(256, 0xffff, 255), 0xffff];
const LETTER = String.raw`A-Za-z_$\\\u00a1-\u167f\u1681-\u1fff\u200c-\u2027\u2030-\u205e\u2060-\u2fff\u3001-\ufefe\uff00-\uffff`;
const SEGMENT = String.raw`[${LETTER}][${LETTER}\d-]*`;

function token(name: string, label: string, pattern: RegExp, first: Iterable<string | number>): TokenType {
  return createToken({ name, label, pattern, start_chars_hint: [...first], line_breaks: false });
}

/** Any one character that is not part of a word, number or literal. */
export const Punctuation = createToken({ name: "Punctuation", label: "punctuation", pattern: Lexer.NA });

function punctuation(name: string, character: string): TokenType {
  return createToken({ name, label: `'${character}'`, pattern: character, categories: Punctuation });
}

/** A word takes the `.word` parts that follow it directly, which makes a qualified name one token. */
export const Word = token("Word", "a name", new RegExp(String.raw`${SEGMENT}(?:\.${SEGMENT})*`), [
  ...codes(65, 90),
  ...codes(97, 122),
  ..."_$\\",
  ...NON_ASCII,
]);
export const Numeral = token(
  "Number",
  "a number",
  /-?(?:0[xX][\w.]*[pP][+-]\w+|\.?\d[\d_.]*[eE][+-]\w+|\.?\d[\w.]*)/,
  "-.0123456789",
);
export const Quoted = token("String", "a string", /"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"/, '"');
export const Character = token("Character", "a character", /'(?:[^'\\\n]{1,2}|\\[^\n]\w*)'/, "'");

const DESCRIPTOR = /\((?:[^:/]+|\/\/ext:|\/\/[^\n]*|\/)*/y;

/** All from the `(` after a method's name up to the `:`. */
export const Descriptor = createToken({
  name: "Descriptor",
  label: "a method descriptor such as (I)V",
  start_chars_hint: ["("],
  line_breaks: false,
  pattern: (text: string, offset: number, tokens: IToken[]) => {
    const last = tokens[tokens.length - 1];
    const followsName = last?.tokenType === Word || last?.tokenType === Quoted;
    if (followsName ? tokens[tokens.length - 2]?.image !== "method" : last?.image !== ">") return null;
    DESCRIPTOR.lastIndex = offset;
    return DESCRIPTOR.exec(text);
  },
});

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

/**
 * Matches what nothing else does, so that only the parser reports errors. An unclosed string is taken whole, unless
 * its quote may be a `char` as AFU writes them.
 */
const Stray = createToken({
  name: "Stray",
  pattern: /(?<![={,])"[^\n]*|[^\n]/,
  categories: Punctuation,
  start_chars_hint: [...codes(0, 127), ...NON_ASCII],
  line_breaks: false,
});

const WhiteSpace = createToken({
  name: "WhiteSpace",
  pattern: /\s+/,
  group: Lexer.SKIPPED,
  start_chars_hint: [..." \t\n\v\f\u00a0\u1680\u2000\u2028\u205f\u3000\ufeff"],
  line_breaks: false,
});

const Marker = createToken({
  name: "Marker",
  pattern: (text: string, offset: number): [string] | null =>
    text.startsWith(EXTENSION_MARKER, offset) && startsLine(text, offset) ? [EXTENSION_MARKER] : null,
  group: Lexer.SKIPPED,
  start_chars_hint: ["/"],
  line_breaks: false,
});

const Comment = createToken({
  name: "Comment",
  pattern: /\/\/[^\n]*/,
  group: "comments",
  start_chars_hint: ["/"],
  line_breaks: false,
});

const LEXED = [
  ...[WhiteSpace, Marker, Comment, Word, Numeral, Quoted, Character, Descriptor],
  ...[At, Colon, Comma, Dot, Semicolon, Equals, Hash, Star, Plus, Minus, Ampersand, Question],
  ...[OpenParen, CloseParen, OpenBrace, CloseBrace, OpenBracket, CloseBracket, OpenAngle, CloseAngle, Stray],
];

const LAYOUT_KEYWORDS = ["text", "before", "after", "order", "lead", "trail", "margin"] as const;
const OTHER_KEYWORDS = ["enum", "annotation-field", "super", "as", ...LAYOUT_KEYWORDS] as const;
export type Keyword = (typeof CLAUSE_KEYWORDS | typeof OTHER_KEYWORDS)[number] | keyof typeof SCALAR_TYPES;

const KEYWORDS = new Map(
  [...CLAUSE_KEYWORDS, ...OTHER_KEYWORDS, ...Object.keys(SCALAR_TYPES)].map((word) => [
    word,
    createToken({ name: `Keyword-${word}`, label: `'${word}'`, pattern: Lexer.NA, categories: Word }),
  ]),
);

export function keyword(word: Keyword): TokenType {
  return KEYWORDS.get(word) ?? Word;
}

export const VOCABULARY = [Punctuation, ...LEXED, ...KEYWORDS.values()];

const LONGEST_KEYWORD = "insert-annotation".length;
let lexer: Lexer | undefined;

/** `start` is where `text` starts in its file. */
export function tokenizeJaif(text: string, start = 0): { tokens: IToken[]; comments: IToken[] } {
  lexer ??= new Lexer(LEXED, { positionTracking: "onlyOffset", skipValidations: true });
  const { tokens, groups } = lexer.tokenize(text);
  for (const word of tokens) {
    word.startOffset += start;
    // One look-up for each word is much cheaper than a pattern for each keyword.
    const type = word.tokenType === Word && word.image.length <= LONGEST_KEYWORD && KEYWORDS.get(word.image);
    if (!type) continue;
    word.tokenType = type;
    word.tokenTypeIdx = type.tokenTypeIdx ?? 0;
  }
  return { tokens, comments: groups.comments ?? [] };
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

import { errorAt, type SourceText } from "./source-text.js";
import type { Span } from "./tree.js";
import { translateUnicodeEscapes } from "./unicode-escapes.js";

export const IDENTIFIER = "<identifier>";
export const LITERAL = "<literal>";
export const END = "<end>";

/** Parallel arrays, since an object for each token would double the time to parse. The last token is `END`. */
export interface Tokens {
  /** A keyword or punctuation is its own type. `>` always stands alone, as it may close type arguments. */
  readonly types: string[];
  readonly texts: string[];
  readonly starts: number[];
  readonly ends: number[];
  /** Block comments that start with `@` or `>>>`, by the index of the token after them. */
  readonly markedComments: Map<number, Span[]>;
}

const KEYWORDS = `abstract assert boolean break byte case catch char class const continue default do double else enum
  extends final finally float for goto if implements import instanceof int interface long native new package private
  protected public return short static strictfp super switch synchronized this throw throws transient try void
  volatile while`.split(/\s+/);

// Going through an object's keys makes V8 intern the strings, so that the parser compares pointers.
const interned = (words: string[]): string[] => Object.keys(Object.fromEntries(words.map((word) => [word, 0])));

const WORD_TYPES = new Map([
  ...interned(KEYWORDS).map((keyword) => [keyword, keyword] as const),
  ...["true", "false", "null"].map((literal) => [literal, LITERAL] as const),
]);

/** By first character, longest first. */
const PUNCTUATION: string[][] = [];
for (const mark of interned(
  "... <<= :: -> ++ -- && || == != <= << += -= *= /= &= |= ^= %= ( ) { } [ ] ; , . @ = > < ! ~ ? : + - * / & | ^ %".split(
    " ",
  ),
)) {
  PUNCTUATION[mark.charCodeAt(0)] = [...(PUNCTUATION[mark.charCodeAt(0)] ?? []), mark];
}

const WORD = /[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]*/uy;
const NUMBER =
  /0[xX][\da-fA-F_.]+(?:[pP][+-]?[\d_]+)?[fFdDlL]?|0[bB][01_]+[lL]?|[\d_]*\.?[\d_]*(?:[eE][+-]?[\d_]+)?[fFdDlL]?/y;
const LINE_END = /[\r\n]|$/g;
const COMMENT_MARK = /\s*(?:@|>>>)/y;

export function isReservedWord(word: string): boolean {
  return WORD_TYPES.has(word);
}

export function isJavaName(word: string): boolean {
  return matchEnd(WORD, word, 0) === word.length && !WORD_TYPES.has(word);
}

function isAsciiWordPart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || isDigit(code) || code === 95 || code === 36;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The end of the string, text block or character literal at `start`, or -1 if it has none. */
function quotedEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  const isBlock = text.startsWith('"""', start);
  for (let i = start + (isBlock ? 3 : 1); i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 92) i++;
    else if (isBlock) {
      if (code === quote && text.startsWith('"""', i)) return i + 3;
    } else if (code === quote) return i + 1;
    else if (code === 10 || code === 13) break;
  }
  return -1;
}

function punctuationAt(text: string, start: number): string | undefined {
  const marks = PUNCTUATION[text.charCodeAt(start)];
  if (marks) for (const mark of marks) if (mark.length === 1 || text.startsWith(mark, start)) return mark;
  return undefined;
}

/** Splits the source, or only the given part of it, into tokens (JLS 3). */
export function tokenize(source: SourceText, part?: Span): Tokens {
  const original = part ? source.text.slice(part.start, part.end) : source.text;
  const translation = translateUnicodeEscapes(original);
  const text = translation?.text ?? original;
  const base = part?.start ?? 0;
  const toSource = (offset: number) => base + (translation ? translation.originalOffset(offset) : offset);
  const tokens: Tokens = { types: [], texts: [], starts: [], ends: [], markedComments: new Map() };
  const { types, texts, starts, ends, markedComments } = tokens;
  let position = 0;
  while (position < text.length) {
    const start = position;
    const code = text.charCodeAt(start);
    // JLS 3.5 allows a final Ctrl-Z.
    if (code === 32 || code === 10 || code === 9 || code === 13 || code === 12 || code === 26) {
      position++;
      continue;
    }
    const next = text.charCodeAt(start + 1);
    if (code === 47 && next === 47) {
      position = matchEnd(LINE_END, text, start);
      continue;
    }
    if (code === 47 && next === 42) {
      position = text.indexOf("*/", start + 2) + 2;
      if (position === 1) throw errorAt(source, toSource(start), "this comment is never closed");
      if (text.charCodeAt(start + 2) !== 42 && matchEnd(COMMENT_MARK, text, start + 2) >= 0) {
        const comments = markedComments.get(types.length) ?? [];
        comments.push({ start: toSource(start), end: toSource(position) });
        markedComments.set(types.length, comments);
      }
      continue;
    }
    let type: string | undefined = LITERAL;
    let spelling: string | undefined;
    if (isDigit(code) || (code === 46 && isDigit(next))) {
      position = matchEnd(NUMBER, text, start);
    } else if (isAsciiWordPart(code) || code > 127) {
      while (isAsciiWordPart(text.charCodeAt(position))) position++;
      if (text.charCodeAt(position) > 127) position = matchEnd(WORD, text, start);
      spelling = text.slice(start, position);
      type = position < 0 ? undefined : (WORD_TYPES.get(spelling) ?? IDENTIFIER);
    } else if (code === 34 || code === 39) {
      position = quotedEnd(text, start);
      if (position < 0) throw errorAt(source, toSource(start), "this literal is never closed");
    } else {
      type = spelling = punctuationAt(text, start);
      position += type?.length ?? 0;
    }
    if (type === undefined) {
      const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
      throw errorAt(source, toSource(start), `the character ${name} is not allowed here`);
    }
    types.push(type);
    texts.push(spelling ?? text.slice(start, position));
    starts.push(toSource(start));
    ends.push(toSource(position));
  }
  types.push(END);
  texts.push("");
  starts.push(toSource(text.length));
  ends.push(toSource(text.length));
  return tokens;
}

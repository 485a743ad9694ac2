import { append } from "../../support/maps.js";
import { errorAt, type SourceText } from "./source-text.js";
import { IDENTIFIER, KEYWORDS, LITERAL, PUNCTUATION, TOKEN_TYPES, Tokens } from "./tokens.js";
import type { Span } from "./tree.js";
import { translateUnicodeEscapes } from "./unicode-escapes.js";

const IDENTIFIER_CODE = TOKEN_TYPES.indexOf(IDENTIFIER);
const LITERAL_CODE = TOKEN_TYPES.indexOf(LITERAL);

interface Spelling {
  readonly text: string;
  readonly code: number;
}

function byFirstCharacter(texts: readonly string[]): Spelling[][] {
  const table = Array.from({ length: 128 }, (): Spelling[] => []);
  for (const text of texts) {
    const code = TOKEN_TYPES.indexOf(text);
    table[text.charCodeAt(0)]?.push({ text, code: code < 0 ? LITERAL_CODE : code });
  }
  return table;
}

const RESERVED_WORDS = byFirstCharacter([...KEYWORDS, "true", "false", "null"]);
const MARKS = byFirstCharacter(PUNCTUATION);

const IS_WORD_PART = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const WORD = /[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]*/uy;
const NUMBER =
  /0[xX][\da-fA-F_.]+(?:[pP][+-]?[\d_]+)?[fFdDlL]?|0[bB][01_]+[lL]?|[\d_]*\.?[\d_]*(?:[eE][+-]?[\d_]+)?[fFdDlL]?/y;
const LINE_END = /[\r\n]|$/g;
const COMMENT_MARK = /\s*(?:@|>>>)/y;

export function isJavaName(word: string): boolean {
  const isWord = word !== "" && !isDigit(word.charCodeAt(0)) && wordEnd(word, 0) === word.length;
  return isWord && codeOfWord(word, 0, word.length) === IDENTIFIER_CODE;
}

/** The end of the word at `start`, or -1. Most words are ASCII, and merely compiling `WORD` takes milliseconds. */
function wordEnd(text: string, start: number): number {
  for (let position = start; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code > 127) return matchEnd(WORD, text, start);
    if (!IS_WORD_PART[code]) return position;
  }
  return text.length;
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

function punctuationAt(text: string, start: number): Spelling | undefined {
  for (const mark of MARKS[text.charCodeAt(start)] ?? []) {
    if (mark.text.length === 1 || text.startsWith(mark.text, start)) return mark;
  }
  return undefined;
}

function codeOfWord(text: string, start: number, end: number): number {
  for (const word of RESERVED_WORDS[text.charCodeAt(start)] ?? []) {
    if (word.text.length === end - start && text.startsWith(word.text, start)) return word.code;
  }
  return IDENTIFIER_CODE;
}

/** Splits the source, or only the given part of it, into tokens (JLS 3). */
export function tokenize(source: SourceText, part?: Span): Tokens {
  const original = part ? source.text.slice(part.start, part.end) : source.text;
  const translation = translateUnicodeEscapes(original);
  const text = translation?.text ?? original;
  const base = part?.start ?? 0;
  const toSource = (offset: number) => base + (translation ? translation.originalOffset(offset) : offset);
  const tokens = new Tokens(text, toSource);
  let position = 0;
  while (position < text.length) {
    const start = position;
    const code = text.charCodeAt(start);
    // JLS 3.5 allows a final Ctrl-Z.
    if (code === 32 || code === 10 || code === 9 || code === 13 || code === 12 || code === 26) {
      position++;
      continue;
    }
    // Reading past the end, even once, would make V8 discard the optimised loop.
    const next = start + 1 < text.length ? text.charCodeAt(start + 1) : 0;
    if (code === 47 && next === 47) {
      position = matchEnd(LINE_END, text, start);
      continue;
    }
    if (code === 47 && next === 42) {
      position = text.indexOf("*/", start + 2) + 2;
      if (position === 1) throw errorAt(source, toSource(start), "this comment is never closed");
      if (text.charCodeAt(start + 2) !== 42 && matchEnd(COMMENT_MARK, text, start + 2) >= 0) {
        append(tokens.markedComments, tokens.count, { start: toSource(start), end: toSource(position) });
      }
      continue;
    }
    let type: number | undefined = LITERAL_CODE;
    if (isDigit(code) || (code === 46 && isDigit(next))) {
      position = matchEnd(NUMBER, text, start);
    } else if (code > 127 || IS_WORD_PART[code]) {
      position = wordEnd(text, start);
      type = position < 0 ? undefined : codeOfWord(text, start, position);
    } else if (code === 34 || code === 39) {
      position = quotedEnd(text, start);
      if (position < 0) throw errorAt(source, toSource(start), "this literal is never closed");
    } else {
      const mark = punctuationAt(text, start);
      type = mark?.code;
      position += mark?.text.length ?? 0;
    }
    if (type === undefined) {
      const name = `U+${(text.codePointAt(start) ?? code).toString(16).toUpperCase().padStart(4, "0")}`;
      throw errorAt(source, toSource(start), `the character ${name} is not allowed here`);
    }
    tokens.add(type, start, position);
  }
  return tokens;
}

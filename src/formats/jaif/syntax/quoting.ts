import { escapeCharacter } from "../../../support/escapes.js";

const UNESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  b: "\b",
  f: "\f",
  a: "\x07",
  v: "\v",
  s: " ",
};

/** Only half a surrogate pair, which UTF-8 cannot hold, needs `\u`. */
export function quote(text: string, mark = '"'): string {
  return mark + text.replace(/[\\'"\p{Cc}\p{Cs}]/gu, escapeCharacter) + mark;
}

export function hasLoneSurrogate(text: string): boolean {
  return /\p{Cs}/u.test(text);
}

/** Reads Java's escapes and AFU's, for which a backslash before any other character gives that character. */
export function unquote(literal: string): string {
  const text = literal.slice(1, -1);
  if (!text.includes("\\")) return text;
  return text.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(.))/gs,
    (_, hex: string | undefined, octal: string | undefined, other: string) => {
      if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
      return octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (UNESCAPES[other] ?? other);
    },
  );
}

/** Replaces the `\uXXXX` escapes of a name that is not in quotes. */
export function decodeUnicodeEscapes(word: string): string {
  return word.replace(/\\u+([\da-fA-F]{4})/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

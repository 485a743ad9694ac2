// Java's escapes in string and character literals (JLS 3.10.7), which JAIFs have too.

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\b": "\\b",
  "\f": "\\f",
  "\\": "\\\\",
  "'": "\\'",
  '"': '\\"',
};

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Control characters become octal: AFU reads those, and javac would turn a `\u000a` back into a line break. */
export function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return ESCAPES[character] ?? (code < 256 ? `\\${code.toString(8).padStart(3, "0")}` : unicodeEscape(character));
}

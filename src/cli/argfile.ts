import { statOf } from "../files/input.js";
import { readText } from "../files/text.js";
import { InputError } from "../support/diagnostic.js";

const QUOTED = String.raw`"(?:\\(?:\r\n|[^])|[^"\\\r\n])*"?|'(?:\\(?:\r\n|[^])|[^'\\\r\n])*'?`;
const COMMENT_OR_WORD = new RegExp(String.raw`#[^\r\n]*|(?:${QUOTED}|[^ \t\f\r\n"'])+`, "g");
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f" };

/** Within quotes a backslash escapes, and at the end of a line it joins the next one. */
function unquote(quoted: string): string {
  const body = quoted.slice(1, quoted.length > 1 && quoted.endsWith(quoted.charAt(0)) ? -1 : undefined);
  return body.replace(/\\(?:[\r\n]\s*|(.))/g, (_, escaped = "") => ESCAPES[escaped] ?? escaped);
}

/** Splits as javac does: white space separates, quotes group, and `#` starts a comment. */
function wordsOf(text: string): string[] {
  const words = (text.match(COMMENT_OR_WORD) ?? []).filter((word) => !word.startsWith("#"));
  return words.map((word) => word.replace(new RegExp(QUOTED, "g"), unquote));
}

/** Replaces each `@file` by the words in that file. `@@x` stands for `@x`. */
export function expandArgfiles(args: readonly string[]): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith("@") || arg === "@") return arg;
    const name = arg.slice(1);
    if (name.startsWith("@")) return name;
    if (!statOf(name)) {
      throw InputError.at({ file: name }, `no such argfile; to pass ${arg} itself, write @${arg} or OPTION=${arg}`);
    }
    return wordsOf(readText({ name }).text);
  });
}

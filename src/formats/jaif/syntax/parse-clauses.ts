import { EOF, type IRecognitionException, type IToken } from "chevrotain";
import { LIMITS } from "../../../support/limits.js";
import { ClauseParser } from "./clause-parser.js";
import type { Clause } from "./clauses.js";
import { END_OF_FILE } from "./error-messages.js";
import { type JaifText, startsLine } from "./jaif-text.js";
import { isClauseKeyword } from "./keywords.js";
import { TooDeep } from "./name-parser.js";
import { tokenizeJaif } from "./tokenize.js";

let sharedParser: ClauseParser | undefined;

/** A stretch of a JAIF that starts with a `package` line, and so can be read by itself. */
interface Section {
  readonly start: number;
  readonly text: string;
}

/** Short enough that a section's tokens and clauses are garbage before the collector has to move them. */
const SECTION_LENGTH = 8192;

export function sectionsOf(source: JaifText): Section[] {
  const { text } = source;
  if (text.length > LIMITS.textBytes) {
    source.error(0, `a JAIF may have at most ${LIMITS.textBytes} characters`);
    return [];
  }
  const sections: Section[] = [];
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf("\npackage ", start + SECTION_LENGTH) + 1 || text.length;
    sections.push({ start, text: text.slice(start, end) });
    start = end;
  }
  return sections;
}

/** Syntax errors go to `source`. After each, the parse goes on at the next line that starts with a keyword. */
export function parseClauses(source: JaifText, section: Section): Clause[] {
  const clauses: Clause[] = [];
  sharedParser ??= new ClauseParser();
  let tokens = tokensOf(source, section);
  try {
    while (tokens.length > 0 && !source.hasTooManyErrors) {
      sharedParser.parse(source, tokens, clauses);
      const [error] = sharedParser.errors;
      if (!error) break;
      const isLast = section.start + section.text.length === source.text.length;
      source.error(
        offsetOf(error, tokens, source),
        isLast ? error.message : error.message.replace(END_OF_FILE, "'package'"),
      );
      tokens = tokensAfter(error.token, tokens, source);
    }
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
  }
  return clauses;
}

function tokensOf(source: JaifText, { text, start }: Section): IToken[] {
  try {
    return tokenizeJaif(text, start).tokens;
  } catch (error) {
    // A regular expression runs out of stack on a token of many megabytes.
    if (!(error instanceof RangeError)) throw error;
    source.error(start, "a name, string or descriptor after this point is too long");
    return [];
  }
}

/** Something missing at the end of a line is reported there, and not at the clause that comes next. */
function offsetOf({ token, name }: IRecognitionException, tokens: IToken[], source: JaifText): number {
  const previous = token.tokenType === EOF ? tokens.at(-1) : tokens[tokens.indexOf(token) - 1];
  if (!previous || name === "NotAllInputParsedException") return token.startOffset;
  const end = previous.startOffset + previous.image.trimEnd().length;
  return token.tokenType === EOF || source.text.slice(end, token.startOffset).includes("\n") ? end : token.startOffset;
}

function tokensAfter(bad: IToken, tokens: IToken[], { text }: JaifText): IToken[] {
  const next = tokens.findIndex(
    ({ image, startOffset }, index) =>
      index > 0 && startOffset >= bad.startOffset && isClauseKeyword(image) && startsLine(text, startOffset),
  );
  return next < 0 ? [] : tokens.slice(next);
}

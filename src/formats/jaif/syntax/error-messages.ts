import { EOF, type IParserErrorMessageProvider, type IToken, type TokenType, tokenMatcher } from "chevrotain";
import { anyOf, cite, didYouMean } from "../../../support/wording.js";
import { CLAUSE_KEYWORDS } from "./keywords.js";
import { Punctuation } from "./vocabulary.js";

export const END_OF_FILE = "the end of the file";

function describe(token: IToken | undefined): string {
  if (!token || token.tokenType === EOF) return END_OF_FILE;
  if (tokenMatcher(token, Punctuation) && /^["']/.test(token.image)) return `a ${token.image[0]} that is not closed`;
  return cite(token.image);
}

function expected(what: string, found: IToken | undefined): string {
  return `expected ${what}, found ${describe(found)}`;
}

function firstOf(paths: TokenType[][]): string {
  return anyOf([...new Set(paths.flatMap(([first]) => first?.LABEL ?? []))]);
}

export const SYNTAX_MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected: type, actual }) => expected(firstOf([[type]]), actual),
  buildNoViableAltMessage: ({ expectedPathsPerAlt, actual, ruleName }) =>
    expected(ruleName === "value" ? "a value" : firstOf(expectedPathsPerAlt.flat()), actual[0]),
  buildEarlyExitMessage: ({ expectedIterationPaths, actual }) => expected(firstOf(expectedIterationPaths), actual[0]),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => {
    const message = expected("an annotation or a keyword such as 'class', 'field' or 'method'", firstRedundant);
    return message + didYouMean(firstRedundant.image, CLAUSE_KEYWORDS, "'");
  },
};

import { EOF, type IParserErrorMessageProvider, type IToken, type TokenType } from "chevrotain";
import { nearest } from "../scene/nearest.js";
import { CLAUSE_KEYWORDS } from "./keywords.js";
import { cite } from "./source-text.js";

function describe(token: IToken | undefined): string {
  if (!token || token.tokenType === EOF) return "the end of the file";
  if (token.image === '"' || token.image === "'") return `a ${token.image} that is not closed`;
  return cite(token.image);
}

function expected(what: string, found: IToken | undefined): string {
  return `expected ${what}, found ${describe(found)}`;
}

function anyOf(paths: TokenType[][]): string {
  const labels = [...new Set(paths.flatMap(([first]) => first?.LABEL ?? []))];
  return labels.length > 1 ? `${labels.slice(0, -1).join(", ")} or ${labels.at(-1)}` : labels.join("");
}

export const SYNTAX_MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected: type, actual }) => expected(anyOf([[type]]), actual),
  buildNoViableAltMessage: ({ expectedPathsPerAlt, actual, ruleName }) =>
    expected(ruleName === "value" ? "a value" : anyOf(expectedPathsPerAlt.flat()), actual[0]),
  buildEarlyExitMessage: ({ expectedIterationPaths, actual }) => expected(anyOf(expectedIterationPaths), actual[0]),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => {
    const meant = nearest(firstRedundant.image, CLAUSE_KEYWORDS);
    const message = expected("an annotation or a keyword such as 'class', 'field' or 'method'", firstRedundant);
    return meant ? `${message}; did you mean '${meant}'?` : message;
  },
};

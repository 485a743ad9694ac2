/** The words that start a clause. None is reserved: each may also be a name. */
export const CLAUSE_KEYWORDS = [
  "package",
  "module",
  "annotation",
  "class",
  "field",
  "component",
  "method",
  "staticinit",
  "instanceinit",
  "typeparam",
  "bound",
  "extends",
  "implements",
  "type",
  "return",
  "receiver",
  "parameter",
  "throws",
  "local",
  "range",
  "resource",
  "alternative",
  "catch",
  "typecast",
  "instanceof",
  "new",
  "call",
  "reference",
  "constructor",
  "typearg",
  "lambda",
  "insert-annotation",
  "insert-typecast",
  "inner-type",
  "visible",
  "invisible",
  "with-names",
  "source-layout",
  "source-imports",
] as const;

const CLAUSE_KEYWORD_SET: ReadonlySet<string> = new Set(CLAUSE_KEYWORDS);

export function isClauseKeyword(word: string): boolean {
  return CLAUSE_KEYWORD_SET.has(word);
}

/** Puts printed annotation text in a comment that nothing in it can close. */
export function inComment(text: string): string {
  return `/*${text.replaceAll("*/", "*\\057")}*/`;
}

export function importInComment(line: string): string {
  return inComment(`>>> ${line} `);
}

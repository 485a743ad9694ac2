const DOC_COMMENT = /\/\*\*[\s\S]*?\*\/|\/\/\/[^\r\n]*(?:[\r\n]\s*\/\/\/[^\r\n]*)*/g;
const MARGIN = /^[ \t]*(?:\*+|\/\/\/)/gm;
const MEMBER = String.raw`[\p{L}\p{N}_$.#]+(?:\([^)]*)?`;
const REFERENCE = new RegExp(
  [
    // The label starts at the first space outside brackets.
    String.raw`\{@(?:link|linkplain|value|inheritDoc)\s+(?:\([^)}]*|<[^}]*>|[^\s}])*`,
    String.raw`@(?:see|throws|exception|uses|provides|serialField\s+\S+)\s+${MEMBER}`,
    // A link in Markdown, and one in a snippet.
    String.raw`\[${MEMBER}`,
    String.raw`\btarget\s*=\s*["']?${MEMBER}`,
  ].join("|"),
  "gu",
);
const FIRST_NAME = /(?<![\p{L}\p{N}_$.#@])[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** The simple names that documentation comments refer to, and for which `javadoc` needs the imports. */
export function namesInDocumentation(text: string): string[] {
  const comments = text.match(DOC_COMMENT) ?? [];
  const references = comments.flatMap((comment) => comment.replace(MARGIN, " ").match(REFERENCE) ?? []);
  return references.join(" ").match(FIRST_NAME) ?? [];
}

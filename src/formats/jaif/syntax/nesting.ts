import { anyOf } from "../../../support/wording.js";
import type { ClauseKind } from "./clauses.js";

/** In the order that they are printed. */
export const MEMBERS = ["component", "field", "staticinit", "instanceinit", "method"] as const;

const INITIALIZERS: ClauseKind[] = ["staticinit", "instanceinit"];
const CODE: ClauseKind[] = ["method", "field", ...INITIALIZERS];
const VARIABLES: ClauseKind[] = ["field", "component", "parameter", "local", ...INITIALIZERS];
const TYPES: ClauseKind[] = [
  ...(["type", "type-parameter", "bound", "extends", "implements", "return", "receiver", "throws"] as const),
  ...(["alternative", "catch", "typecast", "instanceof", "new", "call", "reference", "typearg"] as const),
  ...(["insert-annotation", "insert-typecast"] as const),
];
const ANNOTATED: ClauseKind[] = ["package", "module", "class", "method", "inner-type", ...VARIABLES, ...TYPES];

/** A clause belongs to the nearest open clause of one of these kinds, and closes all that were opened after that. */
export const PARENTS: Readonly<Record<ClauseKind, readonly ClauseKind[]>> = {
  package: [],
  module: [],
  annotation: ["package"],
  class: ["package"],
  field: ["class"],
  component: ["class"],
  method: ["class"],
  staticinit: ["class"],
  instanceinit: ["class"],
  "type-parameter": ["class", "method"],
  bound: ["class", "method"],
  extends: ["class"],
  implements: ["class"],
  type: VARIABLES,
  return: ["method"],
  receiver: ["method"],
  parameter: ["method", "lambda"],
  throws: ["method"],
  local: CODE,
  range: ["local"],
  resource: ["local"],
  alternative: ["local"],
  catch: CODE,
  typecast: CODE,
  instanceof: CODE,
  new: CODE,
  call: CODE,
  reference: CODE,
  lambda: CODE,
  constructor: ["call", "reference"] as const,
  typearg: ["call", "reference"],
  "insert-annotation": ["class", "lambda", ...CODE],
  "insert-typecast": ["class", "lambda", ...CODE],
  "inner-type": [...TYPES, ...VARIABLES],
  visible: ANNOTATED,
  invisible: ANNOTATED,
  "with-names": ANNOTATED,
  "source-layout": ANNOTATED,
  "source-imports": ["package", "module", "class"],
};

const PARENT_SETS = new Map(Object.entries(PARENTS).map(([kind, parents]) => [kind, new Set(parents)]));

export function mayComeUnder(kind: ClauseKind, parent: ClauseKind): boolean {
  return PARENT_SETS.get(kind)?.has(parent) === true;
}

const QUALIFIERS = new Set<ClauseKind>([
  ...(["range", "resource", "constructor", "visible", "invisible"] as const),
  ...(["with-names", "source-layout", "source-imports"] as const),
]);

/** Whether the clause only adds to the one before it, which stays the last one open. */
export function isQualifier(kind: ClauseKind): boolean {
  return QUALIFIERS.has(kind);
}

export function keywordOf(kind: ClauseKind): string {
  return kind === "type-parameter" ? "typeparam" : kind;
}

/** How many of the `open` clauses stay open when this one comes, or -1 when it can belong to none of them. */
export function depthOf(kind: ClauseKind, open: readonly { readonly kind: ClauseKind }[]): number {
  const parents = PARENT_SETS.get(kind);
  if (!parents?.size) return 0;
  // AFU writes a `return:` right after each `lambda`, which must not end the lambda.
  if (kind === "return" && open.at(-1)?.kind === "lambda") return open.length;
  for (let depth = open.length; depth > 0; depth--) {
    const parent = open[depth - 1];
    if (parent && parents.has(parent.kind)) return depth;
    if (isQualifier(kind)) break;
  }
  return -1;
}

export function misplacedMessage(kind: ClauseKind): string {
  const parents = PARENTS[kind].map((parent) => `'${keywordOf(parent)}'`);
  const list = anyOf(parents.length > 6 ? [...parents.slice(0, 5), "the like"] : parents);
  return `'${keywordOf(kind)}' must come ${isQualifier(kind) ? "directly after" : "under"} ${list}`;
}

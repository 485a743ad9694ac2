const ON_TYPES = ["TYPE_USE", "TYPE_PARAMETER"];

const ROWS: readonly [folder: string, names: readonly string[], targets: readonly string[]][] = [
  ["dataflow", ["Pure", "SideEffectFree", "Deterministic"], ["METHOD", "CONSTRUCTOR"]],
  ["checker.index", ["Positive", "NonNegative", "GTENegativeOne"], ON_TYPES],
  ["checker.tainting", ["Tainted", "Untainted", "PolyTainted"], ON_TYPES],
  ["common.aliasing", ["Unique"], ON_TYPES],
  ["common.aliasing", ["NonLeaked", "LeakedToResult"], ["TYPE_USE"]],
];

/** The `@Target` of each of the Checker Framework's qualifiers that inference knows, beside those for nullness. */
export const CHECKER_TARGETS: ReadonlyMap<string, readonly string[]> = new Map(
  ROWS.flatMap(([folder, names, targets]) =>
    names.map((name) => [`org.checkerframework.${folder}.qual.${name}`, targets]),
  ),
);

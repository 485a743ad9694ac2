// Aligns the steps that a source predicts with the operations that a class file has.

import { countWhile } from "../../support/count-while.js";
import { append } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { Operation, Token } from "./operations.js";

export interface Step<Mark> {
  /** It takes one operation that has any of these. With none it takes nothing. */
  readonly tokens: readonly Token[];
  readonly optional: boolean;
  /** Whether its operation comes right after that of the step before. */
  readonly isAdjacent?: boolean;
  /** A later step to go on with instead. */
  skipTo?: number;
  readonly mark?: Mark;
}

/** Far more than code needs that is not both huge and the same all over. */
const MAX_CELLS = 30_000_000;
const UNREACHED = -1;

/** For one step: the best score with each number of operations behind it, from `first` on. */
class Row {
  private readonly scores: number[] = [];

  constructor(readonly first: number) {}

  get end(): number {
    return this.first + this.scores.length;
  }

  at(column: number): number {
    return column >= this.first && column < this.end ? (this.scores[column - this.first] ?? UNREACHED) : UNREACHED;
  }

  raise(column: number, score: number): void {
    while (this.end <= column) this.scores.push(UNREACHED);
    if (score > this.at(column)) this.scores[column - this.first] = score;
  }
}

/**
 * An alignment takes every step that is not optional, and every written operation; the best ones take the most.
 * Returns the marks that any best alignment has at each operation, or nothing if there is no alignment.
 */
export function align<Mark>(
  steps: readonly Step<Mark>[],
  operations: readonly Operation[],
): Map<number, Mark[]> | undefined {
  const rows = scoreForwards(steps, operations);
  const score = rows[steps.length]?.at(operations.length) ?? UNREACHED;
  return score === UNREACHED ? undefined : marksOnBestPaths(steps, operations, rows);
}

/** A name counts for more than a few constants that happen to fit. */
function gain({ tokens }: Step<unknown>, operation: Operation | undefined): number {
  for (const token of tokens) {
    if (operation?.tokens.includes(token)) return token.endsWith("?") ? 1 : token.includes(" ") ? 8 : 2;
  }
  return 0;
}

function mayPassOver(next: Step<unknown> | undefined, operation: Operation | undefined): boolean {
  return !operation?.isWritten && !next?.isAdjacent;
}

function scoreForwards(steps: readonly Step<unknown>[], operations: readonly Operation[]): (Row | undefined)[] {
  const lasts = lastColumns(steps, operations);
  const rows = new Array<Row | undefined>(steps.length + 1);
  const skipsTo = new Map<number, Row[]>();
  let cells = 0;
  for (let index = 0; index <= steps.length; index++) {
    const [before, above, last] = [steps[index - 1], rows[index - 1], lasts[index] ?? -1];
    const skipped = skipsTo.get(index) ?? [];
    const sources = above ? [above, ...skipped] : skipped;
    const end = sources.reduce((end, source) => Math.max(end, source.end), 0);
    const first = sources.reduce((first, source) => Math.min(first, source.first), end);
    let row: Row | undefined;
    for (let column = first; column <= last; column++) {
      let score = index === 0 && column === 0 ? 0 : UNREACHED;
      if (row && mayPassOver(steps[index], operations[column - 1])) score = row.at(column - 1);
      if (before && above) {
        if (before.optional) score = Math.max(score, above.at(column));
        const gained = above.at(column - 1) === UNREACHED ? 0 : gain(before, operations[column - 1]);
        if (gained) score = Math.max(score, above.at(column - 1) + gained);
      }
      for (const source of skipped) score = Math.max(score, source.at(column));
      if (++cells > MAX_CELLS) throw new Refusal("the method is too large and repetitive to match with its bytecode");
      if (score !== UNREACHED) {
        row ??= new Row(column);
        row.raise(column, score);
      } else if (column >= end) break;
    }
    rows[index] = row;
    const skipTo = steps[index]?.skipTo;
    if (row && skipTo !== undefined) append(skipsTo, skipTo, row);
  }
  return rows;
}

/** For each step, the last operation at which the remaining steps still find theirs. This keeps the rows short. */
function lastColumns(steps: readonly Step<unknown>[], operations: readonly Operation[]): Int32Array {
  const columnsOf = new Map<Token, number[]>();
  for (const [column, { tokens }] of operations.entries()) {
    for (const token of tokens) append(columnsOf, token, column);
  }
  const lasts = new Int32Array(steps.length + 1).fill(operations.length);
  for (let index = steps.length - 1; index >= 0; index--) {
    const { tokens, optional, skipTo } = steps[index] as Step<unknown>;
    const next = lasts[index + 1] ?? -1;
    let last = optional ? next : -1;
    if (!optional) for (const token of tokens) last = Math.max(last, greatestBelow(columnsOf.get(token) ?? [], next));
    lasts[index] = skipTo === undefined ? last : Math.max(last, lasts[skipTo] ?? -1);
  }
  return lasts;
}

function greatestBelow(sorted: readonly number[], limit: number): number {
  return sorted[countWhile(sorted, (value) => value < limit) - 1] ?? -1;
}

/** Walks back from the end along the moves that gave a cell its score. */
function marksOnBestPaths<Mark>(
  steps: readonly Step<Mark>[],
  operations: readonly Operation[],
  rows: readonly (Row | undefined)[],
): Map<number, Mark[]> {
  const marks = new Map<number, Mark[]>();
  // These rows keep only the cells that are on a best path.
  const best = new Array<Row | undefined>(rows.length);
  for (let index = steps.length; index >= 0; index--) {
    const [row, step, below] = [rows[index], steps[index], best[index + 1]];
    if (!row) continue;
    const kept = new Row(row.first);
    const afterSkip = step?.skipTo === undefined ? undefined : best[step.skipTo];
    for (let column = row.end - 1; column >= row.first; column--) {
      const score = row.at(column);
      if (score === UNREACHED) continue;
      const gained = step ? gain(step, operations[column]) : 0;
      const takes = gained > 0 && below?.at(column + 1) === score + gained;
      const passes = step ? step.optional && below?.at(column) === score : column === operations.length;
      const waits = mayPassOver(step, operations[column]) && kept.at(column + 1) === score;
      if (takes || passes || waits || afterSkip?.at(column) === score) kept.raise(column, score);
      if (step?.mark && (step.tokens.length > 0 ? takes : passes)) append(marks, column, step.mark);
    }
    best[index] = kept;
  }
  return marks;
}

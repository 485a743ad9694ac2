import { NodeMap, type Numbered } from "../program/node-map.js";

/** How one kind of fact is worked out. Facts start at the bottom of their lattice, the boldest claim, and only rise. */
export interface Rule<Key, Fact> {
  initial(key: Key): Fact;
  /** May ask any table of the solver. It is run again whenever one of the answers rises, so it must be monotone. */
  compute(key: Key): Fact;
  /** Whether `a` adds nothing to `b`. */
  isBelow(a: Fact, b: Fact): boolean;
  /** By default the newer fact is taken, which is right for a chain, and for a rule to which nothing is contributed. */
  join?(known: Fact, found: Fact): Fact;
}

/** A fact for each key, computed when it is first asked for. */
export interface Table<Key, Fact> {
  /** Inside a rule of the same solver, this is the fact so far. Elsewhere it is the final one. */
  get(key: Key): Fact;
  /** Has the fact computed, and leaves what that unsettles for later. */
  request(key: Key): void;
  /** Joins a fact in from outside, as a store does to its field. It needs a `join` unless the lattice is a chain. */
  contribute(key: Key, fact: Fact): void;
}

interface Cell<Key = unknown, Fact = unknown> {
  readonly rule: Rule<Key, Fact>;
  readonly key: Key;
  fact: Fact;
  isComputed: boolean;
  isQueued: boolean;
  /** The cells that used this fact since it last rose. */
  users: Cell[] | undefined;
}

/** Deeper than this, a fact is queued rather than computed at once, so that no chain of calls overflows the stack. */
const MAX_DEPTH = 60;

/**
 * Finds the least solution of rules that depend on each other. A fact is computed before the one that asks for it, which
 * is the order of the call graph's strongly connected components, so only what lies on a cycle is computed again.
 *
 * A rule that needs the *absence* of a fact must take it from another solver, which settles before it answers.
 */
export class Solver {
  private queue: Cell[] = [];
  private current: Cell | undefined;
  private depth = 0;

  table<Key, Fact>(rule: Rule<Key, Fact>): Table<Key, Fact> {
    const [numbered, others] = [new NodeMap<never, Cell<Key, Fact>>(), new Map<Key, Cell<Key, Fact>>()];
    const cellOf = (key: Key) => {
      const cells = ((key as Partial<Numbered>).serial === undefined ? others : numbered) as typeof others;
      const known = cells.get(key);
      if (known) return known;
      const cell = { rule, key, fact: rule.initial(key), isComputed: false, isQueued: false, users: undefined };
      cells.set(key, cell);
      if (this.depth < MAX_DEPTH) this.compute(cell);
      else this.enqueue(cell);
      return cell;
    };
    return {
      get: (key) => this.use(cellOf(key)),
      request: (key) => void cellOf(key),
      contribute: (key, fact) => this.raise(cellOf(key), fact),
    };
  }

  /** A table of yes-or-no facts, each of which is the first reason that was found for a yes. */
  reasons<Key, Reason>(compute: (key: Key) => Reason | undefined): Table<Key, Reason | undefined> {
    return this.table({ initial: () => undefined, compute, isBelow: (a, b) => a === undefined || b !== undefined });
  }

  private use<Fact>(cell: Cell<unknown, Fact>): Fact {
    if (this.current === undefined) this.settle();
    else if (cell.users === undefined) cell.users = [this.current];
    else if (cell.users.at(-1) !== this.current) cell.users.push(this.current);
    return cell.fact;
  }

  private settle(): void {
    while (this.queue.length > 0) {
      const round = this.queue;
      this.queue = [];
      for (const cell of round) {
        cell.isQueued = false;
        this.compute(cell);
      }
    }
  }

  private compute(cell: Cell): void {
    const outer = this.current;
    const initial = cell.fact;
    this.current = cell;
    this.depth++;
    try {
      const found = cell.rule.compute(cell.key);
      // The first result carries the reason, even when it only confirms the initial fact.
      const confirms = !cell.isComputed && cell.fact === initial && cell.rule.isBelow(initial, found);
      if (confirms && cell.rule.isBelow(found, initial)) cell.fact = found;
      else this.raise(cell, found);
      cell.isComputed = true;
    } finally {
      this.current = outer;
      this.depth--;
    }
  }

  private raise(cell: Cell, found: unknown): void {
    const { rule, fact, users = [] } = cell;
    if (rule.isBelow(found, fact)) return;
    cell.fact = rule.join ? rule.join(fact, found) : found;
    cell.users = undefined;
    for (const user of users) this.enqueue(user);
  }

  private enqueue(cell: Cell): void {
    if (!cell.isQueued) this.queue.push(cell);
    cell.isQueued = true;
  }
}

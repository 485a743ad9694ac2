// The steps that a compiler is expected to make of some source, in the order of its bytecode.

import type { Compiler } from "../../classfile/ecj/compiler.js";
import { Refusal } from "../../support/refusal.js";
import { erase } from "../names/erasure.js";
import type { SourceClass } from "../names/source-class.js";
import type { BlockNode, MemberNode, Node, TypeNode, VariableNode } from "../syntax/tree.js";
import type { Step } from "./align.js";
import type { Constants } from "./constants.js";
import { lastName, type Token } from "./operations.js";

export type Role = "typecast" | "instanceof" | "new" | "call" | "reference" | "lambda" | "variable";

/** Says that an offset names a node. */
export interface Mark {
  readonly role: Role;
  readonly member: MemberNode;
  readonly node: Node;
  /**
   * `start` is javac's offset for most expressions, and `exact` its offset for the rest, unless it is `taken-over` by
   * code that javac made up. `instruction` is what other tools write: the instruction that does the work. `added` is
   * where ecj puts a `checkcast` if the cast is annotated.
   */
  readonly convention: "start" | "exact" | "taken-over" | "instruction" | "added";
  /** Which type of an intersection cast, where each has its own offset. */
  readonly part?: number;
  /** Whether a statement that may have lost its last `goto` comes just before. */
  readonly followsJump: boolean;
}

/** A node to compile, something to do at that point, which may give a further task, or a list of those. */
export type Task = Node | (() => Task) | readonly Task[] | undefined | false;

/** A statement that a jump can leave. */
interface Enclosing {
  readonly node: Node;
  readonly finallyBlock?: BlockNode;
  readonly outer: Enclosing | undefined;
}

/** What is taken for granted about a method's code. */
export interface Assumptions {
  readonly compiler: Compiler;
  readonly constants: Constants;
  /** All that the bytecode has. */
  readonly tokens: ReadonlySet<Token>;
  mayBeLocal(name: string): boolean;
  /** ecj gives a variable that is never read no slot, and leaves out what it can of its values. */
  mayBeUnread(variable: VariableNode): boolean;
  /** If such a variable has a store at all, it is one whose value is not used. */
  isNeverLoaded(variable: VariableNode): boolean;
}

/** A method has at most 65,535 bytes, so only nested `finally` blocks in dead code can come near this. */
const MAX_STEPS = 2_000_000;

export class Script {
  readonly steps: Step<Mark>[] = [];
  readonly isEcj: boolean;
  readonly constants: Constants;
  readonly tokens: ReadonlySet<Token>;
  /** The latest declaration of each name. */
  readonly variables = new Map<string, VariableNode>();
  enclosing: Enclosing | undefined;
  /** How many branches so far may have been decided by the compiler. */
  decidedBranches = 0;
  private member?: MemberNode;
  private followsJump = false;
  /** How many values around the current step may be unused. */
  private unusedValues = 0;

  constructor(
    readonly owner: SourceClass,
    readonly assumed: Assumptions,
  ) {
    this.isEcj = assumed.compiler === "ecj";
    this.constants = assumed.constants;
    this.tokens = assumed.tokens;
  }

  /** Works without recursion, since chains of operators and `else if` can be thousands deep. */
  run(member: MemberNode, task: Task, expand: (node: Node, script: Script) => Task): void {
    this.member = member;
    const pending = [task];
    while (pending.length > 0) {
      const next = pending.pop();
      if (!next) continue;
      if (typeof next === "function") pending.push(next());
      else if ("kind" in next) pending.push(expand(next, this));
      else for (let index = next.length - 1; index >= 0; index--) pending.push(next[index]);
    }
  }

  /** The name that a written type has in tokens. */
  nameOf(type: TypeNode): string {
    const first = type.kind === "IntersectionType" ? (type.parts[0] ?? type) : type;
    return lastName(erase(first, this.owner.scopeAt(type.start)).written);
  }

  must(...tokens: Token[]): Task {
    return this.take(tokens, false);
  }

  may(...tokens: Token[]): Task {
    return this.take(tokens, true);
  }

  /** Instructions with nothing between them. */
  inRow(first: Token, ...rest: Token[]): Task {
    return [
      this.must(first),
      rest.map((token) => () => this.add({ tokens: [token], optional: false, isAdjacent: true })),
    ];
  }

  /** One instruction; or with no tokens, the point between two. */
  take(tokens: readonly Token[], optional: boolean, mark?: Omit<Mark, "member" | "followsJump">): Task {
    if (optional && tokens.length > 0 && !tokens.some((token) => this.tokens.has(token))) return undefined;
    return () => {
      const { member, followsJump } = this;
      if (!optional) this.followsJump = false;
      const isNoted = mark && member && !(this.isEcj && isOnlyJavacs(mark.convention, tokens));
      return this.add({
        // These would fit the code of the next statement just as well.
        tokens: this.unusedValues > 0 ? tokens.filter((token) => token !== "read ?" && token !== "constant") : tokens,
        optional: optional || this.unusedValues > 0,
        mark: isNoted ? { ...mark, member, followsJump } : undefined,
      });
    };
  }

  point(role: Role, node: Node, convention: Mark["convention"]): Task {
    return this.take([], true, { role, node, convention });
  }

  /** A point that jumps may lead to. */
  readonly join = (): undefined => {
    this.followsJump = true;
  };

  /** Code that is either all there or all left out. */
  perhaps(task: Task, isOptional = true): Task {
    if (!isOptional || !task) return task;
    const fork: Step<Mark> = { tokens: [], optional: true };
    return [() => this.add(fork), task, this.land(fork)];
  }

  /** A value and its store. If the variable has no slot, only the parts of the value that have an effect remain. */
  stored(value: Task, store: Task, mayLackSlot: boolean): Task {
    if (!mayLackSlot || this.unusedValues > 0) return [value, store];
    const count = (change: number) => (): undefined => {
      this.unusedValues += change;
    };
    return this.either([value, store], [count(1), value, count(-1)]);
  }

  either(first: Task, second: Task): Task {
    const fork: Step<Mark> = { tokens: [], optional: true };
    const jump: Step<Mark> = { tokens: [], optional: false };
    return [() => this.add(fork), first, () => this.add(jump), this.land(fork), second, this.land(jump)];
  }

  /** Runs a task as if it stood directly in that statement. */
  within(enclosing: Enclosing | undefined, task: Task): Task {
    const before = this.enclosing;
    const enter = (next: Enclosing | undefined) => (): undefined => {
      this.enclosing = next;
    };
    return [enter(enclosing), task, enter(before)];
  }

  /** Code that is dead from the first decided branch on, if that branch jumps away. */
  sequence(statements: readonly Task[]): Task {
    const forks: Step<Mark>[] = [];
    let seen = this.decidedBranches;
    const forkIfDecided = (): undefined => {
      if (seen === this.decidedBranches) return;
      seen = this.decidedBranches;
      const fork = { tokens: [], optional: true };
      forks.push(fork);
      this.add(fork);
    };
    return [statements.map((statement) => [forkIfDecided, statement]), () => forks.map((fork) => this.land(fork))];
  }

  private land(jump: Step<Mark>): Task {
    return (): undefined => {
      jump.skipTo = this.steps.length;
    };
  }

  private add(step: Step<Mark>): undefined {
    if (this.steps.push(step) > MAX_STEPS) throw new Refusal("the method is too large to match with its bytecode");
  }
}

function isOnlyJavacs(convention: Mark["convention"], tokens: readonly Token[]): boolean {
  return convention === "taken-over" || (convention === "start" && tokens.length === 0);
}

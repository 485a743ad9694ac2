import type { ClassFile } from "../../classfile/class-file.js";
import type { Code } from "../../classfile/code.js";
import { groupBy } from "../../classfile/grouping.js";
import type { Instruction } from "../../classfile/instructions.js";
import type { LiveRange } from "../../scene/target.js";
import type { SourceClass } from "../names/source-class.js";
import { Refusal } from "../refusal.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { MemberNode, Node } from "../syntax/tree.js";
import { align } from "./align.js";
import { hasSpareCheck } from "./cast-check.js";
import { Constants } from "./constants.js";
import { countWhile } from "./count-while.js";
import { type Mark, type Role, Script } from "./script.js";
import { stepsOf } from "./statement-steps.js";
import { operationsOf } from "./tokens.js";

/** A stretch of source that is compiled into a method. */
export interface Piece {
  readonly member: MemberNode;
  readonly nodes: readonly Node[];
}

/** The marks of one compiled method, by the index of their instruction. */
export class MethodMap {
  private readonly marks: ReadonlyMap<number, readonly Mark[]>;
  private knownJumpTargets?: Set<number>;
  private knownStores?: Map<number | undefined, Instruction[]>;
  private knownRanges?: Set<string>;

  /** Throws a `Refusal` if the code cannot have been compiled from the pieces. */
  constructor(
    readonly owner: SourceClass,
    classFile: ClassFile,
    readonly code: Code,
    pieces: readonly Piece[],
  ) {
    const operations = operationsOf(classFile, code);
    const tokens = new Set(operations.flatMap((operation) => operation.tokens));
    const roots = pieces.flatMap(({ nodes }) => nodes);
    const locals = tokens.has("read ?") ? changeableLocalsIn(pieces) : undefined;
    const alignIf = (isVariable: (name: string) => boolean) => {
      const script = new Script(owner, new Constants(roots, isVariable), tokens);
      for (const { member, nodes } of pieces) script.run(member, () => script.sequence(nodes), stepsOf);
      return align(script.steps, operations);
    };
    // A name that the code reads is no constant, unless the method has two things of that name.
    const marks = alignIf((name) => tokens.has(`read ${name}`) || locals?.has(name) === true) ?? alignIf(() => false);
    if (!marks || hasSpareCheck(marks, code, owner))
      throw new Refusal(`the code in ${classFile.file} does not match the source; compile it again`);
    this.marks = marks;
  }

  marksAt(index: number, role: Role): Mark[] {
    return (this.marks.get(index) ?? []).filter((mark) => mark.role === role);
  }

  isJumpedTo(offset: number): boolean {
    this.knownJumpTargets ??= new Set(this.code.instructions.flatMap(({ targets }) => targets ?? []));
    return this.knownJumpTargets.has(offset);
  }

  /** The index of the last store to a slot before a range, provided that a variable's life does start there. */
  storeBefore({ slot, start }: LiveRange): number | undefined {
    const { code } = this;
    this.knownStores ??= groupBy(
      code.instructions.filter(({ mnemonic }) => mnemonic.startsWith("store", 1)),
      (store) => store.slot,
    );
    this.knownRanges ??= new Set(code.localVariables.map((row) => `${row.slot} ${row.start}`));
    const stores = this.knownStores.get(slot) ?? [];
    const store = stores[countWhile(stores, ({ offset }) => offset < start) - 1];
    if (!store) return undefined;
    const index = code.indexAt(store.offset);
    const startsLife = code.instructions[index + 1]?.offset === start || this.knownRanges.has(`${slot} ${start}`);
    return startsLife ? index : undefined;
  }
}

const localsCache = new WeakMap<MemberNode, string[]>();

/** The names of the variables that cannot be constants. */
function changeableLocalsIn(pieces: readonly Piece[]): Set<string> {
  return new Set(pieces.flatMap(({ member }) => localsCache.get(member) ?? collectLocals(member)));
}

function collectLocals(member: MemberNode): string[] {
  const names = new Set<string>();
  walk(member, (node) => {
    const mayBeConstant = node.kind === "Variable" && node.initializer && node.modifiers.keywords.includes("final");
    if (node.kind === "Variable" && node !== member && !mayBeConstant) names.add(node.name);
    return childrenOf(node);
  });
  localsCache.set(member, [...names]);
  return [...names];
}

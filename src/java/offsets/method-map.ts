import { type Compiler, compilerOf } from "../../classfile/ecj/compiler.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import type { Code } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { LiveRange } from "../../scene/target.js";
import { countWhile } from "../../support/count-while.js";
import { append, groupBy, obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { MemberNode, Node, VariableNode } from "../syntax/tree.js";
import { align } from "./align.js";
import { hasSpareCheck } from "./cast-check.js";
import { Constants } from "./constants.js";
import { operationsOf } from "./operations.js";
import { type Mark, type Role, Script } from "./script.js";
import { stepsOf } from "./statement-steps.js";

/** A stretch of source that is compiled into a method. */
export interface Stretch {
  readonly member: MemberNode;
  readonly nodes: readonly Node[];
}

const NEVER_GOES_ON = /^(?:goto|athrow)|(?:return|switch)$/;
const COMPILERS: readonly Compiler[] = ["javac", "ecj"];

/** The marks of one compiled method, by the index of their instruction. */
export class MethodMap {
  readonly compiler: Compiler;
  private readonly marks: ReadonlyMap<number, readonly Mark[]>;
  private knownJumps?: Map<number, number[]>;
  private knownStores?: Map<number | undefined, Instruction[]>;
  private knownRanges?: Set<string>;

  /** Throws a `Refusal` if the code cannot have been compiled from the stretches. */
  constructor(
    readonly owner: SourceClass,
    classFile: ClassFile,
    readonly code: Code,
    stretches: readonly Stretch[],
  ) {
    const operations = operationsOf(classFile, code);
    const tokens = new Set(operations.flatMap((operation) => operation.tokens));
    const roots = stretches.flatMap(({ nodes }) => nodes);
    const locals = tokens.has("read ?") ? localsIn(owner, stretches) : new Map<string, boolean>();
    const alignAs = (compiler: Compiler, isStrict: boolean) => {
      // A name that the code reads is no constant, unless the method has two things of that name.
      const isVariable = (name: string) => isStrict && (tokens.has(`read ${name}`) || locals.get(name) === true);
      // A variable may also be read in dead code only.
      const read = compiler === "ecj" && isStrict ? readVariablesIn(roots) : undefined;
      const script = new Script(owner, {
        compiler,
        constants: new Constants(roots, isVariable),
        tokens,
        // A local class's constructor also has the variables that the class captures.
        mayBeLocal: (name) => owner.isLocal || locals.has(name),
        mayBeUnread: (variable) => compiler === "ecj" && !read?.has(variable),
      });
      for (const { member, nodes } of stretches) script.run(member, () => script.sequence(nodes), stepsOf);
      return align(script.steps, operations);
    };
    const known = compilerOf(classFile);
    for (const compiler of known ? [known] : COMPILERS) {
      const marks = alignAs(compiler, true) ?? alignAs(compiler, false);
      if (!marks || hasSpareCheck(marks, code, owner)) continue;
      this.compiler = compiler;
      this.marks = marks;
      return;
    }
    throw new Refusal(`the code in ${classFile.file} does not match the source; compile it again`);
  }

  /** In the reverse order of their steps. */
  marksAt(index: number, role?: Role): Mark[] {
    return (this.marks.get(index) ?? []).filter((mark) => role === undefined || mark.role === role);
  }

  isJumpedTo(offset: number): boolean {
    return this.jumpsTo(offset).length > 0;
  }

  /** The indexes of the stores whose value a slot may hold at an instruction, unless an exception led there. */
  storesReaching(index: number, slot: number): number[] {
    const { instructions } = this.code;
    const isStore = (at: number) => instructions[at]?.slot === slot && instructions[at].mnemonic.startsWith("store", 1);
    const stores = new Set<number>();
    const reached = new Set([index]);
    for (const at of reached) {
      for (const jump of this.jumpsTo(instructions[at]?.offset ?? -1)) reached.add(jump);
      if (isStore(at - 1)) stores.add(at - 1);
      else if (!NEVER_GOES_ON.test(instructions[at - 1]?.mnemonic ?? "goto")) reached.add(at - 1);
    }
    return [...stores];
  }

  private jumpsTo(offset: number): readonly number[] {
    if (!this.knownJumps) {
      this.knownJumps = new Map();
      for (const [index, { targets = [] }] of this.code.instructions.entries()) {
        for (const target of targets) append(this.knownJumps, target, index);
      }
    }
    return this.knownJumps.get(offset) ?? [];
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

const variablesCache = new WeakMap<MemberNode, VariableNode[]>();

/** The names of the local variables, each with whether it is surely no constant. */
function localsIn(owner: SourceClass, stretches: readonly Stretch[]): Map<string, boolean> {
  const members = new Set(stretches.map(({ member }) => member));
  const locals = new Map<string, boolean>();
  const declared = [...members].flatMap((member) => obtain(variablesCache, member, () => variablesIn(member)));
  for (const { name, initializer, modifiers } of [...owner.node.components, ...declared]) {
    locals.set(name, locals.get(name) !== false && !(initializer && modifiers.keywords.includes("final")));
  }
  return locals;
}

function variablesIn(member: MemberNode): VariableNode[] {
  const variables: VariableNode[] = [];
  walk(member, (node) => {
    if (node.kind === "Variable" && node !== member) variables.push(node);
    return childrenOf(node);
  });
  return variables;
}

/** The local variables whose name is used as a value before another variable takes it. */
function readVariablesIn(roots: readonly Node[]): Set<VariableNode> {
  const read = new Set<VariableNode>();
  const latest = new Map<string, VariableNode>();
  for (const root of roots) {
    walk(root, (node) => {
      if (node.kind === "Variable") latest.set(node.name, node);
      const variable = node.kind === "Identifier" && latest.get(node.name);
      if (variable) read.add(variable);
      return node.kind === "Assignment" && node.left.kind === "Identifier" ? [node.right] : childrenOf(node);
    });
  }
  return read;
}

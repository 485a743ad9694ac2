import { type Compiler, compilerOf } from "../../classfile/ecj/compiler.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import type { Code } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { LiveRange } from "../../scene/target.js";
import { countWhile } from "../../support/count-while.js";
import { groupBy } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import type { MemberNode, Node } from "../syntax/tree.js";
import { align } from "./align.js";
import { hasSpareCheck } from "./cast-check.js";
import { CodeFlow } from "./code-flow.js";
import { Constants } from "./constants.js";
import { isConstant, localsIn, usesOfVariablesIn } from "./local-variables.js";
import { operationsOf } from "./operations.js";
import { type Mark, type Role, Script } from "./script.js";
import { stepsOf } from "./statement-steps.js";

/** A stretch of source that is compiled into a method. */
export interface Stretch {
  readonly member: MemberNode;
  readonly nodes: readonly Node[];
}

const COMPILERS: readonly Compiler[] = ["javac", "ecj"];

/** The marks of one compiled method, by the index of their instruction. */
export class MethodMap {
  readonly compiler: Compiler;
  readonly flow: CodeFlow;
  private readonly marks: ReadonlyMap<number, readonly Mark[]>;
  private knownStores?: Map<number | undefined, Instruction[]>;
  private knownRanges?: Set<string>;

  /** Throws a `Refusal` if the code cannot have been compiled from the stretches. */
  constructor(
    readonly owner: SourceClass,
    classFile: ClassFile,
    readonly code: Code,
    stretches: readonly Stretch[],
  ) {
    this.flow = new CodeFlow(code);
    const operations = operationsOf(classFile, code, this.flow);
    const tokens = new Set(operations.flatMap((operation) => operation.tokens));
    const roots = stretches.flatMap(({ nodes }) => nodes);
    const locals = tokens.has("read ?")
      ? localsIn(owner, new Set(stretches.map(({ member }) => member)))
      : new Map<string, boolean>();
    const alignAs = (compiler: Compiler, isStrict: boolean) => {
      // A name that the code reads is no constant, unless the method has two things of that name.
      const isVariable = (name: string) => isStrict && (tokens.has(`read ${name}`) || locals.get(name) === true);
      // A variable may also be read in dead code only.
      const uses = compiler === "ecj" && isStrict ? usesOfVariablesIn(roots) : undefined;
      const script = new Script(owner, {
        compiler,
        constants: new Constants(roots, isVariable),
        tokens,
        // A local class's constructor also has the variables that the class captures.
        mayBeLocal: (name) => owner.isLocal || locals.has(name),
        mayBeUnread: (variable) => compiler === "ecj" && uses?.get(variable) !== "read",
        isNeverLoaded: (variable) => (uses !== undefined && !uses.has(variable)) || isConstant(variable, owner),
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

import type { LiveRange, Target } from "../../scene/target.js";
import { Refusal } from "../../support/refusal.js";
import { type Stop, targetsByOffset, traceDrift } from "../ecj/drift.js";
import type { Code } from "../structure/code.js";
import type { Instruction } from "../structure/instructions.js";

/** The instruction at which ecj notes each kind of expression. */
const INSTRUCTIONS: Partial<Record<Target["kind"], RegExp>> = {
  typecast: /^checkcast/,
  instanceof: /^instanceof/,
  new: /new/,
  reference: /^invokedynamic/,
  "reference-type-argument": /^invokedynamic/,
  "call-type-argument": /^invoke/,
};
const STARTS_EXPRESSION = /^(?:.load|.const|.ipush|ldc|getstatic|new$|iinc)/;
const MAY_LEAVE_REFERENCE = /^(?:aload|aaload|aconst|ldc|get|put|invoke|checkcast|dup|.*newarray|a+store|athrow)/;
/** As in `(A) (B & C) x`. */
const MAX_CHECKS_IN_ROW = 3;

/** Turns the offsets of a method that ecj compiled with annotations into those of the code at hand. */
export class DriftedOffsets {
  private readonly wanted: ReadonlyMap<number, readonly Target[]>;
  private readonly rangeStarts: ReadonlySet<string>;
  /** Missing when the code is the same. */
  private readonly stopsAt?: ReadonlyMap<number, readonly Stop[]>;

  constructor(
    private readonly code: Code,
    targets: readonly Target[],
    growth: number,
  ) {
    this.wanted = targetsByOffset(targets);
    this.rangeStarts = new Set(code.localVariables.map(({ slot, start }) => `${slot} ${start}`));
    const { fit, stopsAt } = traceDrift(code, this.stops(), growth);
    const unmoved = code.instructions.reduce((sum, { offset }, index) => sum + this.fitAt(index, offset), 0);
    // A class that has all the annotations' constants was compiled with them.
    if (growth > 0 || unmoved < fit) this.stopsAt = stopsAt;
  }

  /** Throws a `Refusal` if the code lacks the place, or if that is in doubt. */
  translate(target: Target): Target {
    if (!this.stopsAt) return target;
    if ("at" in target) {
      const { value } = target.at;
      const stops = this.stopsAt.get(value) ?? [];
      const fitting = stops.filter(({ index, isAdded }) => !isAdded && this.fitOf(target, index, value) > 0);
      const added = target.kind === "typecast" ? stops.filter(({ isAdded }) => isAdded) : [];
      if (fitting.length === 0 && added.length > 0) {
        throw new Refusal("ecj compiles this cast only when it is annotated, so the class does not have it");
      }
      return { ...target, at: { by: "offset", value: this.onlyOffset([...fitting, ...added], value) } };
    }
    if (!("variable" in target) || target.variable.by !== "ranges") return target;
    const ranges = target.variable.ranges.map((range) => this.translateRange(range));
    return { ...target, variable: { ...target.variable, ranges } };
  }

  private translateRange({ slot, start, length }: LiveRange): LiveRange {
    const instructionsAt = (offset: number) => this.stopsAt?.get(offset)?.filter(({ isAdded }) => !isAdded) ?? [];
    const starts = instructionsAt(start);
    const fitting = starts.filter(({ index }) => this.startsRange(slot, index));
    const from = this.onlyOffset(fitting.length > 0 ? fitting : starts, start);
    const ends = instructionsAt(start + length);
    const row = this.code.localVariables.find((each) => each.slot === slot && each.start === from);
    if (row && ends.some((end) => this.offsetOf(end) === from + row.length))
      return { slot, start: from, length: row.length };
    return { slot, start: from, length: this.onlyOffset(ends, start + length) - from };
  }

  private onlyOffset(stops: readonly Stop[], annotated: number): number {
    const [first, second] = new Set(stops.map((stop) => this.offsetOf(stop)));
    if (first === undefined) throw new Refusal(`the code has no such place at offset ${annotated}`);
    if (second === undefined) return first;
    throw new Refusal(`annotations move ecj's code, so offset ${annotated} could be ${first} or ${second} here`);
  }

  private offsetOf({ index }: Stop): number {
    return this.code.instructions[index]?.offset ?? this.code.length;
  }

  private stops(): Stop[] {
    const { instructions } = this.code;
    const fitOfAdded = (offset: number) =>
      this.wanted.get(offset)?.some(({ kind }) => kind === "typecast") ? 1 : -Infinity;
    return [...instructions.keys(), instructions.length].flatMap((index): Stop[] => {
      const length = MAY_LEAVE_REFERENCE.test(instructions[index - 1]?.mnemonic ?? "") ? MAX_CHECKS_IN_ROW : 0;
      const added = Array.from({ length }, () => ({ index, isAdded: true, fit: fitOfAdded }));
      return [...added, { index, isAdded: false, fit: (offset) => this.fitAt(index, offset) }];
    });
  }

  private fitAt(index: number, offset: number): number {
    const targets = this.wanted.get(offset) ?? [];
    const fits = new Map(targets.map((target) => [target.kind, this.fitOf(target, index, offset)]));
    return [...fits.values()].reduce((sum, fit) => sum + fit, 0);
  }

  /** An instruction that is there counts for more than one that is only possible. */
  private fitOf(target: Target, index: number, offset: number): number {
    if ("variable" in target && target.variable.by === "ranges") {
      return target.variable.ranges.some(({ slot, start }) => start === offset && this.startsRange(slot, index))
        ? 2
        : 0;
    }
    const instruction = this.code.instructions[index];
    if (!instruction) return 0;
    if (INSTRUCTIONS[target.kind]?.test(instruction.mnemonic)) return 2;
    // A cast to a primitive type is noted where its operand starts.
    return Number(target.kind === "typecast" && mayStartExpression(instruction));
  }

  private startsRange(slot: number, index: number): boolean {
    const [before, instruction] = [this.code.instructions[index - 1], this.code.instructions[index]];
    const followsStore = before?.slot === slot && before.mnemonic.startsWith("store", 1);
    return followsStore || this.rangeStarts.has(`${slot} ${instruction?.offset}`);
  }
}

function mayStartExpression({ mnemonic, member, dynamic }: Instruction): boolean {
  const called = mnemonic === "invokestatic" ? member : dynamic;
  return called ? called.descriptor.startsWith("()") : STARTS_EXPRESSION.test(mnemonic);
}

// ecj's code depends on its annotations, so the offsets of an annotated class drift from those of the plain one. An
// annotated cast gets a `checkcast` even if it needs none; the annotations' constants push others past index 255, which
// turns `ldc` into `ldc_w`; and both change the padding of switches.

import type { ClassDeclaration } from "../../scene/scene.js";
import type { Target } from "../../scene/target.js";
import { append } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { ByteWriter } from "../annotations/byte-writer.js";
import { PoolBuilder } from "../annotations/pool-builder.js";
import { writeAnnotation } from "../annotations/write-annotation.js";
import type { ClassFile } from "../structure/class-file.js";
import type { Code } from "../structure/code.js";

export const CHECKCAST_SIZE = 3;
const LAST_NARROW_INDEX = 255;
/** Far more than a method needs unless it has thousands of needless casts. */
const MAX_STATES = 5_000_000;

/** An instruction of the code at hand, or a `checkcast` that the annotated code may have in front of it. */
export interface Stop {
  /** Into the instructions; their number stands for the end of the code. */
  readonly index: number;
  readonly isAdded: boolean;
  /** How well it explains the entries at an offset of the annotated code. `-Infinity` rules the offset out. */
  fit(offset: number): number;
}

/** The targets of a method's entries, by the offset where their expression or their variable's range starts. */
export function targetsByOffset(targets: readonly Target[]): Map<number, Target[]> {
  const byOffset = new Map<number, Target[]>();
  for (const target of targets) {
    if ("at" in target && target.at.by === "offset") append(byOffset, target.at.value, target);
    if ("variable" in target && target.variable.by === "ranges") {
      for (const { start } of target.variable.ranges) append(byOffset, start, target);
    }
  }
  return byOffset;
}

/**
 * At most how many more constants the annotated class had. It is 0 if this one has, or once had, all the entries.
 * Otherwise there is no bound, since they may be only some of the annotations.
 */
export function poolGrowth(classFile: ClassFile, wanted: ClassDeclaration): number {
  const pool = new PoolBuilder(classFile);
  const entries = [wanted, ...wanted.members.values()].flatMap((declaration) => declaration.entries);
  for (const { annotation } of entries) attempt(() => writeAnnotation(new ByteWriter(), pool, annotation));
  return pool.count > classFile.pool.starts.length ? Infinity : 0;
}

/**
 * Tries every layout that the annotated code may have had, and keeps those in which the stops fit best. Returns their
 * fit, and for each offset the stops that any of them has there. `stops` are in the order of the code.
 */
export function traceDrift<S extends Stop>(code: Code, stops: readonly S[], growth: number) {
  const loaded = code.instructions.flatMap(({ mnemonic, offset }) =>
    mnemonic === "ldc" ? code.byteAt(offset + 1) : [],
  );
  const mayWiden = new Set(loaded.filter((index) => index + growth > LAST_NARROW_INDEX));
  let best: Layouts<S>[] = [];
  for (const firstWide of [LAST_NARROW_INDEX + 1, ...mayWiden]) {
    const layouts = new Layouts(code, stops, firstWide);
    const fit = best[0]?.fit ?? -1;
    if (layouts.fit > fit) best = [layouts];
    else if (layouts.fit === fit) best.push(layouts);
  }
  const stopsAt = new Map<number, S[]>();
  for (const layouts of best) layouts.addBestTo(stopsAt);
  return { fit: best[0]?.fit ?? 0, stopsAt };
}

/** The layouts in which the constants from `firstWide` on need `ldc_w`. */
class Layouts<S extends Stop> {
  readonly fit: number;
  /** In front of each stop, and after the last: the best fit so far for each offset that can be reached. */
  private readonly rows = [new Map([[0, 0]])];

  constructor(
    private readonly code: Code,
    private readonly stops: readonly S[],
    private readonly firstWide: number,
  ) {
    let states = 0;
    for (const [at, stop] of stops.entries()) {
      const row = this.rows[at] ?? [];
      const next = new Map(stop.isAdded ? row : []);
      for (const [offset, before] of row) {
        const [end, fit] = [this.endOf(stop, offset), before + stop.fit(offset)];
        if (fit > (next.get(end) ?? -1)) next.set(end, fit);
      }
      this.rows.push(next);
      states += next.size;
      if (states > MAX_STATES) throw new Refusal("the method has too many casts that ecj may have left out");
    }
    this.fit = Math.max(...(this.rows.at(-1)?.values() ?? []));
  }

  addBestTo(stopsAt: Map<number, S[]>): void {
    let after = new Map([...(this.rows.at(-1) ?? [])].filter(([, fit]) => fit === this.fit));
    for (const [at, stop] of [...this.stops.entries()].reverse()) {
      const kept = new Map<number, number>();
      for (const [offset, before] of this.rows[at] ?? []) {
        const isThere = after.get(this.endOf(stop, offset)) === before + stop.fit(offset);
        if (isThere && !stopsAt.get(offset)?.includes(stop)) append(stopsAt, offset, stop);
        if (isThere || (stop.isAdded && after.get(offset) === before)) kept.set(offset, before);
      }
      after = kept;
    }
  }

  private endOf({ index, isAdded }: Stop, start: number): number {
    if (isAdded) return start + CHECKCAST_SIZE;
    const { code } = this;
    const instruction = code.instructions[index];
    if (!instruction) return start;
    const { mnemonic, offset } = instruction;
    const end = start + (code.instructions[index + 1]?.offset ?? code.length) - offset;
    if (mnemonic === "ldc") return code.byteAt(offset + 1) >= this.firstWide ? end + 1 : end;
    return mnemonic.endsWith("switch") ? end + (offset % 4) - (start % 4) : end;
  }
}

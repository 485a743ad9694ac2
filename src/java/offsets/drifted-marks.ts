import { CHECKCAST_SIZE, type Stop, targetsByOffset, traceDrift } from "../../classfile/ecj/drift.js";
import type { LiveRange, Target } from "../../scene/target.js";
import { groupBy } from "../../support/maps.js";
import { withoutParentheses } from "../syntax/node-kinds.js";
import type { Node } from "../syntax/tree.js";
import { type Candidates, catchParametersOf, isMarkOf, type NodeInMember, type OffsetTarget } from "./candidates.js";
import type { MethodMap } from "./method-map.js";
import type { Mark } from "./script.js";

interface MarkedStop extends Stop {
  readonly marks: readonly Mark[];
}

/** The nodes at the offsets of a method that ecj compiled, which may have had other annotations than the one at hand. */
export class DriftedMarks implements Candidates {
  private readonly wanted: ReadonlyMap<number, readonly Target[]>;
  private readonly stopsAt: ReadonlyMap<number, readonly MarkedStop[]>;

  /** `growth` is missing if the class itself has all those targets, so that its code is the same. */
  constructor(
    private readonly map: MethodMap,
    targets: readonly Target[],
    growth: number | undefined,
  ) {
    this.wanted = targetsByOffset(targets);
    const added = growth === undefined ? [] : this.addedChecks();
    const instructions = map.code.instructions.map((_, index) => this.instructionAt(index));
    const stops = [...added, ...instructions].sort((a, b) => a.index - b.index);
    this.stopsAt = traceDrift(map.code, stops, growth ?? 0).stopsAt;
  }

  expressionsAt(target: OffsetTarget): Mark[] {
    const stops = this.stopsAt.get(target.at.value) ?? [];
    return stops.flatMap(({ marks }) => marks.filter((mark) => isMarkOf(mark, target)));
  }

  variablesIn(range: LiveRange): NodeInMember[] {
    const stops = this.stopsAt.get(range.start) ?? [];
    return stops.flatMap(({ index, isAdded }) => (isAdded ? [] : this.variablesFrom(index, range)));
  }

  /** ecj counts the handlers, each once for each class that it catches, rather than the rows of the table. */
  catchParametersAt(index: number): NodeInMember[] {
    const { code, flow } = this.map;
    const rowsAt = groupBy(code.exceptionTable, ({ handler }) => handler);
    const counted = flow.handlerOffsets().flatMap((offset) => {
      const rows = rowsAt.get(offset);
      return rows ? Array.from(groupBy(rows, ({ catchType }) => catchType).values(), ([first]) => first) : [undefined];
    });
    const row = counted[index];
    return row ? catchParametersOf(this.map, row) : [];
  }

  /** A range starts after a store or with a branch. The store may come later in the code, in the test of a loop. */
  private variablesFrom(index: number, { slot }: LiveRange): NodeInMember[] {
    const { map } = this;
    const [before, first] = [map.code.instructions[index - 1], map.code.instructions[index]];
    if (!first || !(before?.slot === slot || before?.targets || map.flow.isJumpedTo(first.offset))) return [];
    return map.flow.storesReaching([index], slot).flatMap((store) => map.marksAt(store, "variable"));
  }

  private instructionAt(index: number): MarkedStop {
    const marks = this.map.marksAt(index).filter(({ convention }) => convention !== "added");
    const explains = (target: Target, offset: number) => {
      if ("at" in target) return marks.some((mark) => isMarkOf(mark, target));
      const ranges = "variable" in target && target.variable.by === "ranges" ? target.variable.ranges : [];
      return ranges.some((range) => range.start === offset && this.variablesFrom(index, range).length > 0);
    };
    const fit = (offset: number) => this.wanted.get(offset)?.filter((target) => explains(target, offset)).length ?? 0;
    return { index, isAdded: false, marks, fit };
  }

  /** The checks that casts get when they are annotated. */
  private addedChecks(): MarkedStop[] {
    const stops: MarkedStop[] = [];
    const seen = new Set<Mark>();
    const checked: Mark[] = [];
    for (const index of this.map.code.instructions.keys()) {
      const marks = this.map.marksAt(index, "typecast").reverse();
      for (const mark of marks.filter(({ convention }) => convention === "added")) {
        const isChecked = checked.some(({ node, part }) => node === mark.node && part === mark.part);
        const isFirst = !seen.has(mark);
        seen.add(mark);
        if (isChecked && !(isFirst && mayCheckErasure(mark.node))) continue;
        const entriesAt = (offset: number) => this.wanted.get(offset)?.filter((each) => isMarkOf(mark, each)).length;
        // A filter may have dropped the annotation that gave a cast its check, so that needs no entry.
        const unlisted = isFirst && !isChecked ? 0 : -Infinity;
        const fit = (offset: number) =>
          isChecked && entriesAt(offset - CHECKCAST_SIZE) ? -Infinity : entriesAt(offset) || unlisted;
        stops.push({ index, isAdded: true, marks: [mark], fit });
      }
      checked.push(...marks.filter(({ convention }) => convention !== "added"));
    }
    return stops;
  }
}

/** The check that a cast seems to have may be that of its generic operand. Its own then comes after that. */
function mayCheckErasure(cast: Node): boolean {
  const kind = cast.kind === "TypeCast" && withoutParentheses(cast.expression).kind;
  return kind === "MethodInvocation" || kind === "MemberSelect" || kind === "Identifier";
}

import type { MemberNode, Place } from "../program/nodes.js";
import { memberAt } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";
import type { Step } from "../solver/step.js";
import { statedStep } from "../solver/step.js";

const PACKAGE = "org.checkerframework.checker.tainting.qual";
export const UNTAINTED = `${PACKAGE}.Untainted`;
export const POLY_TAINTED = `${PACKAGE}.PolyTainted`;

const KINDS = new Map<string, Mark["kind"]>([
  [UNTAINTED, "untainted"],
  [POLY_TAINTED, "poly"],
  [`${PACKAGE}.Tainted`, "tainted"],
  ["javax.annotation.Untainted", "untainted"],
  ["javax.annotation.Tainted", "tainted"],
]);

/** What an annotation says of a place. */
export interface Mark {
  readonly kind: "untainted" | "tainted" | "poly";
  readonly statement: Statement;
  readonly step: Step;
}

/** The sources, sinks and sanitisers. A container is not told from its elements, so a mark on either counts for both. */
export class Stated {
  private readonly marks = new Map<MemberNode, ReadonlyMap<Place, Mark> | undefined>();

  constructor(private readonly program: Program) {}

  /** The mark on the place, or else on the nearest method that its own overrides. */
  of(place: Place): Mark | undefined {
    return this.marksOn(memberAt(place))?.get(place);
  }

  own(place: Place): Mark | undefined {
    const mark = this.of(place);
    return mark?.statement.member === memberAt(place) ? mark : undefined;
  }

  /** Nothing for the many members that have none. */
  marksOn(member: MemberNode): ReadonlyMap<Place, Mark> | undefined {
    const known = this.marks.get(member);
    if (known || this.marks.has(member)) return known;
    this.marks.set(member, undefined);
    const above = member.kind === "field" ? [] : this.program.dispatch.overriddenBy(member);
    const marked = above.filter((each) => this.marksOn(each));
    let marks: Map<Place, Mark> | undefined;
    for (const place of member.kind === "field" ? [member] : [member, ...member.operands]) {
      let mark = this.find(place);
      for (const other of marked) mark ??= this.own("method" in place ? (other.operands[place.index] ?? other) : other);
      if (mark) marks = (marks ?? new Map()).set(place, mark);
    }
    this.marks.set(member, marks);
    return marks;
  }

  private find(place: Place): Mark | undefined {
    const { statements } = this.program;
    for (const found of [statements.at(place), statements.within(place)]) {
      for (const statement of found) {
        const kind = KINDS.get(statement.annotation.type);
        if (kind) return { kind, statement, step: statedStep(statement, "method" in place ? place : undefined) };
      }
    }
    return undefined;
  }
}

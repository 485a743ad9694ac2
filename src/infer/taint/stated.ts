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

const NO_MARKS: ReadonlyMap<Place, Mark> = new Map();

/** The sources, sinks and sanitisers. A container is not told from its elements, so a mark on either counts for both. */
export class Stated {
  private readonly marks = new Map<MemberNode, ReadonlyMap<Place, Mark>>();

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
    const marks = this.marks.get(member) ?? this.findMarks(member);
    return marks === NO_MARKS ? undefined : marks;
  }

  private findMarks(member: MemberNode): ReadonlyMap<Place, Mark> {
    this.marks.set(member, NO_MARKS);
    let marks = this.withMarkOn(member, NO_MARKS);
    if (member.kind === "method") for (const operand of member.operands) marks = this.withMarkOn(operand, marks);
    if (marks !== NO_MARKS) this.marks.set(member, marks);
    return marks;
  }

  private withMarkOn(place: Place, marks: ReadonlyMap<Place, Mark>): ReadonlyMap<Place, Mark> {
    const { statements } = this.program;
    const mark =
      markIn(statements.at(place), place) ?? markIn(statements.within(place), place) ?? this.inherited(place);
    return mark ? new Map(marks).set(place, mark) : marks;
  }

  private inherited(place: Place): Mark | undefined {
    const member = memberAt(place);
    if (member.kind === "field") return undefined;
    for (const other of this.program.dispatch.overriddenBy(member)) {
      const mark = this.own("method" in place ? (other.operands[place.index] ?? other) : other);
      if (mark) return mark;
    }
    return undefined;
  }
}

function markIn(statements: readonly Statement[], place: Place): Mark | undefined {
  for (const statement of statements) {
    const kind = KINDS.get(statement.annotation.type);
    if (kind) return { kind, statement, step: statedStep(statement, "method" in place ? place : undefined) };
  }
  return undefined;
}

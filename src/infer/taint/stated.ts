import { obtain } from "../../support/maps.js";
import type { Place } from "../program/nodes.js";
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
  private readonly marks = new Map<Place, Mark | undefined>();

  constructor(private readonly program: Program) {}

  /** The mark on the place, or else on the nearest method that its own overrides. */
  of(place: Place): Mark | undefined {
    return obtain(this.marks, place, () => {
      let mark = this.own(place);
      for (const other of mark ? [] : this.program.above(place)) mark ??= this.own(other);
      return mark;
    });
  }

  own(place: Place): Mark | undefined {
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

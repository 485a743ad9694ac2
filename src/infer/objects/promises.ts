import type { Place } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";

const NONE: readonly Statement[] = [];

/** The stated annotations of one package, which bind a method and all that override it. */
export class Promises {
  private readonly known = new Map<Place, readonly Statement[]>();

  constructor(
    private readonly program: Program,
    private readonly packageName: string,
  ) {}

  /** Those on the place, and then those on the same place of the methods that its own overrides. */
  on(place: Place): readonly Statement[] {
    let found = this.known.get(place);
    if (found) return found;
    found = NONE;
    for (const each of [place, ...this.program.above(place)]) {
      for (const statement of this.program.statements.at(each))
        if (statement.annotation.type.startsWith(this.packageName)) found = [...found, statement];
    }
    this.known.set(place, found);
    return found;
  }
}

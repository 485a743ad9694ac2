import type { Place } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";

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
    found = this.own(place);
    for (const each of this.program.above(place)) {
      const inherited = this.own(each);
      if (inherited.length > 0) found = [...found, ...inherited];
    }
    this.known.set(place, found);
    return found;
  }

  own(place: Place): readonly Statement[] {
    const all = this.program.statements.at(place);
    return all.length === 0 ? all : all.filter(this.isOfPackage);
  }

  private readonly isOfPackage = ({ annotation }: Statement) => annotation.type.startsWith(this.packageName);
}

/** The statements of one annotation, or of either of two. Few places have any. */
export function ofType(statements: readonly Statement[], type: string, other = type): readonly Statement[] {
  return statements.length === 0
    ? statements
    : statements.filter(({ annotation }) => annotation.type === type || annotation.type === other);
}

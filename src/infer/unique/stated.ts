import { obtain } from "../../support/maps.js";
import { isPlatform } from "../objects/calls.js";
import type { ClassNode, Place } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";

const PACKAGE = "org.checkerframework.common.aliasing.qual";
export const UNIQUE = `${PACKAGE}.Unique`;
export const NON_LEAKED = `${PACKAGE}.NonLeaked`;
export const LEAKED_TO_RESULT = `${PACKAGE}.LeakedToResult`;

/** The aliasing annotations that somebody wrote. */
export class Stated {
  private readonly promises = new Map<Place, readonly Statement[]>();
  private readonly classes = new Map<ClassNode, Omit<Statement, "member"> | undefined>();

  constructor(private readonly program: Program) {}

  /** Any mark of the family on the place itself, `@MaybeAliased` included. */
  own(place: Place): Statement[] {
    return this.program.statements.at(place).filter(({ annotation }) => annotation.type.startsWith(PACKAGE));
  }

  /** The marks of one kind on the place, and then on the same place of the methods that its own overrides. */
  binding(place: Place, qualifier: string): Statement[] {
    const all = obtain(this.promises, place, () =>
      [place, ...this.program.above(place)].flatMap((each) => this.own(each)),
    );
    return all.filter(({ annotation }) => annotation.type === qualifier);
  }

  /** The `@Unique` on the declaration of a class, or of one of its supertypes. */
  onClass(node: ClassNode): Omit<Statement, "member"> | undefined {
    const { classes, statements } = this.program;
    return obtain(this.classes, node, () =>
      [node, ...classes.supertypesOf(node)]
        .flatMap((each) => (isPlatform(each) && each !== node ? [] : statements.onClass(each)))
        .find(({ annotation }) => annotation.type === UNIQUE),
    );
  }
}

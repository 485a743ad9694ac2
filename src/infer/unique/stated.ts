import { obtain } from "../../support/maps.js";
import { ofType, Promises } from "../objects/promises.js";
import type { ClassNode, Place } from "../program/nodes.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";

const PACKAGE = "org.checkerframework.common.aliasing.qual";
export const UNIQUE = `${PACKAGE}.Unique`;
export const NON_LEAKED = `${PACKAGE}.NonLeaked`;
export const LEAKED_TO_RESULT = `${PACKAGE}.LeakedToResult`;

/** The aliasing annotations that somebody wrote. */
export class Stated {
  private readonly promises: Promises;
  private readonly classes = new Map<ClassNode, Omit<Statement, "member"> | undefined>();

  constructor(private readonly program: Program) {
    this.promises = new Promises(program, PACKAGE);
  }

  /** Any mark of the family on the place itself, `@MaybeAliased` included. */
  own(place: Place): readonly Statement[] {
    return this.promises.own(place);
  }

  binding(place: Place, qualifier: string): readonly Statement[] {
    return ofType(this.promises.on(place), qualifier);
  }

  /** The `@Unique` on the declaration of a class, or of one of its supertypes. */
  onClass(node: ClassNode): Omit<Statement, "member"> | undefined {
    const { classes, statements } = this.program;
    return obtain(this.classes, node, () =>
      [node, ...classes.supertypesOf(node)]
        .flatMap((each) => (isOfPlatform(each) && each !== node ? [] : statements.onClass(each)))
        .find(({ annotation }) => annotation.type === UNIQUE),
    );
  }
}

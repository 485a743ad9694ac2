import type { MemberId } from "../../scene/scene.js";
import type { Target } from "../../scene/target.js";
import type { SourceClass } from "../names/source-class.js";
import { Refusal } from "../refusal.js";
import type { SourceSet } from "../source-set.js";
import type { MemberNode, MethodNode, Node } from "../syntax/tree.js";

/** The expression or variable that a place in bytecode was compiled from. */
export interface Located {
  /** The member of the class whose text holds `node`. */
  readonly member: MemberNode;
  readonly node: Node;
  /** Which type of a multi-catch parameter. */
  readonly alternative?: number;
}

/** Finds the source of places in the compiled methods of one class. */
export class CodeLocator {
  constructor(
    readonly owner: SourceClass,
    readonly sources: SourceSet,
  ) {}

  /**
   * `target` is given by offset, by live ranges or by exception table row; or it is a parameter of a lambda's
   * synthetic method. `written` is the method's declaration, if it has one. Throws a `Refusal` when in doubt.
   */
  locate(_method: MemberId & { kind: "method" }, _written: MethodNode | undefined, _target: Target): Located {
    throw new Refusal("bytecode offsets are not supported yet");
  }
}

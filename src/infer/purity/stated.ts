import { obtain } from "../../support/maps.js";
import type { MethodNode } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";

const PACKAGE = "org.checkerframework.dataflow.qual";
export const PURE = `${PACKAGE}.Pure`;
export const SIDE_EFFECT_FREE = `${PACKAGE}.SideEffectFree`;
export const DETERMINISTIC = `${PACKAGE}.Deterministic`;

export type Property = typeof SIDE_EFFECT_FREE | typeof DETERMINISTIC;

/** The purity annotations that somebody wrote. */
export class Stated {
  private readonly promises = new Map<MethodNode, readonly Statement[]>();

  constructor(private readonly program: Program) {}

  /** Those on the method, and then those on the methods that it overrides. */
  binding(method: MethodNode, property: Property): Statement[] {
    const { statements } = this.program;
    const all = obtain(this.promises, method, () =>
      [method, ...this.program.above(method)].flatMap((each) =>
        statements.at(each).filter(({ annotation }) => annotation.type.startsWith(PACKAGE)),
      ),
    );
    return all.filter(({ annotation }) => annotation.type === property || annotation.type === PURE);
  }
}

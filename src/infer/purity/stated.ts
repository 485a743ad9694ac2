import { ofType, Promises } from "../objects/promises.js";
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
  private readonly promises: Promises;

  constructor(program: Program) {
    this.promises = new Promises(program, PACKAGE);
  }

  saysAnything(method: MethodNode): boolean {
    return this.promises.on(method).length > 0;
  }

  binding(method: MethodNode, property: Property): readonly Statement[] {
    return ofType(this.promises.on(method), property, PURE);
  }
}

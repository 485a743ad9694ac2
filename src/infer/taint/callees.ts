import type { Callee, Implementation } from "../program/dispatch.js";
import type { MethodNode } from "../program/nodes.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import type { Generics } from "./generics.js";
import { isNamedAsMeasure, isTransparent } from "./library.js";
import type { Mark, Stated } from "./stated.js";

/** How the calls of one callee are treated, whatever their operands. */
export interface Treatment {
  /** On the result. */
  readonly mark: Mark | undefined;
  /** Whether it is left unread, as the JDK is, and as a call that may run much generic code is. */
  readonly isShared: boolean;
  /** Whether the result is a truth value, or overrides a length or a hash code of the JDK. It then carries no taint. */
  readonly isMeasure: boolean;
  /** Whether what is passed to the method that it names may matter there. */
  readonly takesOperands: boolean;
  /** The implementations other than that method. */
  readonly overrides: readonly Implementation[];
}

const MAX_GENERIC_IMPLEMENTATIONS = 2;

export class Callees {
  private readonly treatments = new Map<Callee, Treatment>();

  constructor(
    private readonly program: Program,
    private readonly stated: Stated,
    private readonly generics: Generics,
  ) {}

  treatmentOf(callee: Callee): Treatment {
    return this.treatments.get(callee) ?? this.decide(callee);
  }

  private decide(callee: Callee): Treatment {
    const { method, implementations } = callee;
    const treatment: Treatment = {
      mark: this.stated.of(method),
      isShared:
        isLibrary(method) || (implementations.length > MAX_GENERIC_IMPLEMENTATIONS && this.generics.isGeneric(method)),
      isMeasure: method.result === "Z" || (isNamedAsMeasure(method) && this.program.above(method).some(isLibrary)),
      takesOperands: !isOfPlatform(method.owner) || this.stated.marksOn(method) !== undefined,
      overrides: implementations.filter((each) => each.method !== method),
    };
    this.treatments.set(callee, treatment);
    return treatment;
  }
}

/** Whether the method's code is left unread. */
export function isLibrary({ owner }: MethodNode): boolean {
  return isOfPlatform(owner) || isTransparent(owner);
}

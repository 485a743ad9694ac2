import { Access } from "../../classfile/structure/access.js";
import { meaningOf } from "../../qualifiers/meaning.js";
import { innermostName } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { NodeMap } from "../program/node-map.js";
import type { ClassNode, Place } from "../program/nodes.js";
import { descriptorAt, isReference, memberAt } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";
import type { Step } from "../solver/step.js";
import { statedStep, step } from "../solver/step.js";
import { isWritten } from "../to-scene.js";

/** What an annotation says of a place. */
export interface Claim {
  readonly isNullable: boolean;
  readonly statement: Statement;
  /** Whether the annotation stands on the place itself, and is neither a default nor inherited. */
  readonly isExplicit: boolean;
  readonly step: Step;
}

type Scope = readonly Omit<Statement, "member">[];

/** The nullness annotations of every family, as facts. */
export class Stated {
  private readonly claims = new NodeMap<Place, Claim | undefined>();
  private readonly scopes = new NodeMap<ClassNode, readonly Scope[]>();

  constructor(private readonly program: Program) {}

  /** What is stated on the place, or else follows from a method that its own overrides, or else from a default. */
  of(place: Place): Claim | undefined {
    const known = this.claims.get(place);
    if (known || this.claims.has(place)) return known;
    const claim = isReference(descriptorAt(place)) ? this.find(place) : undefined;
    this.claims.set(place, claim);
    return claim;
  }

  /** Leaves out what is inherited. */
  own(place: Place): Claim | undefined {
    return this.explicit(place) ?? this.byDefault(place);
  }

  private find(place: Place): Claim | undefined {
    const explicit = this.explicit(place);
    if (explicit) return explicit;
    const isOperand = "method" in place;
    const isInput = memberAt(place).owner.isInput;
    const above = this.program.above(place).flatMap((each) => this.own(each) ?? []);
    // A promise binds every override. The model is not trusted with the results of code that can be read instead.
    const promise = above.find(({ isNullable, statement }) =>
      isOperand ? isNullable : !isNullable && !(isInput && statement.source === "model"),
    );
    const byDefault = isOperand && promise ? undefined : this.byDefault(place);
    // A library's method may implement an interface of the inputs in one subclass, which says nothing of its other uses.
    const inherited = isInput ? promise : above.find(({ statement }) => !statement.member.owner.isInput);
    if (byDefault || !inherited) return byDefault;
    const { statement, step: cause } = inherited;
    return {
      ...inherited,
      isExplicit: false,
      step: step(memberAt(place), undefined, "overrides {}", statement.member, cause),
    };
  }

  private explicit(place: Place): Claim | undefined {
    for (const statement of this.program.statements.at(place)) {
      const kind = meaningOf(statement.annotation)?.kind;
      if (kind !== "nullable" && kind !== "non-null") continue;
      const reason = statedStep(statement, "method" in place ? place : undefined);
      return { isNullable: kind === "nullable", statement, isExplicit: true, step: reason };
    }
    return undefined;
  }

  /** Whether the place has an annotation such as `@PolyNull`, next to which nothing should be written. */
  isPeculiar(place: Place): boolean {
    return this.program.statements.at(place).some(({ annotation }) => meaningOf(annotation)?.kind === "no-counterpart");
  }

  private byDefault(place: Place): Claim | undefined {
    const member = memberAt(place);
    const { statements } = this.program;
    const isDefault = ({ annotation }: Scope[number]) => meaningOf(annotation)?.kind === "default";
    const around = obtain(this.scopes, member.owner, () =>
      statements.around(member.owner).filter((scope) => scope.some(isDefault)),
    );
    if (around.length === 0 && statements.at(member).length === 0) return undefined;
    const position = "method" in place ? "parameter" : place.kind === "field" ? "field" : "result";
    for (const scope of [statements.at(member), ...around]) {
      for (const each of scope) {
        const meaning = meaningOf(
          each.annotation,
          scope.map(({ annotation }) => annotation.type),
        );
        if (meaning?.kind !== "default") continue;
        if (meaning.covers === "nothing") return undefined;
        if (meaning.covers !== "everything" && !meaning.covers.includes(position)) continue;
        const isHidden = !isWritten(member) || ("method" in place && place.declaredIndex === undefined);
        const isUndocumented = each.source === "model" && !member.is(Access.PUBLIC | Access.PROTECTED);
        if (isHidden || isUndocumented || this.program.isTypeVariable(place) || this.isPeculiar(place))
          return undefined;
        const says =
          each.source === "model"
            ? "never returns null, by the model of the JDK"
            : `is under @${innermostName(each.annotation.type)}`;
        const reason = { ...step(member, undefined, says), origin: each.origin };
        return { isNullable: false, statement: { ...each, member }, isExplicit: false, step: reason };
      }
    }
    return undefined;
  }
}

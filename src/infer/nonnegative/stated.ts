import type { Annotation } from "../../scene/annotation.js";
import { obtain } from "../../support/maps.js";
import type { MethodNode, Place } from "../program/nodes.js";
import { descriptorAt } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Statement } from "../program/statements.js";
import { statedStep } from "../solver/step.js";
import type { Range } from "./range.js";
import { intersection, isEmpty, LONG, rangeOfType } from "./range.js";
import type { Value } from "./value.js";
import { within } from "./value.js";

const INDEX = "org.checkerframework.checker.index.qual.";

/** The qualifiers that are written, the strongest first. */
export const QUALIFIERS = [
  { name: `${INDEX}Positive`, low: 1n },
  { name: `${INDEX}NonNegative`, low: 0n },
  { name: `${INDEX}GTENegativeOne`, low: -1n },
];

const LOWS = new Map([
  ...QUALIFIERS.map(({ name, low }) => [name, low] as const),
  ...["IndexFor", "IndexOrHigh", "LengthOf"].map((name) => [INDEX + name, 0n] as const),
  ...["IndexOrLow", "SubstringIndexFor"].map((name) => [INDEX + name, -1n] as const),
]);

/** Qualifiers of the same hierarchy that state no bound. Nothing is written next to them either. */
const UNBOUNDED = new Set(["LowerBoundUnknown", "PolyLowerBound", "PolyIndex"].map((name) => INDEX + name));

/** What an annotation says of a place. */
export interface Claim {
  readonly value: Value;
  readonly statement: Statement;
}

/** The bounds that annotations state. */
export class Stated {
  private readonly claims = new Map<Place, Claim | undefined>();
  private readonly bindings = new Map<MethodNode, Claim | undefined>();
  private readonly models = new Map<MethodNode, Claim | undefined>();

  constructor(private readonly program: Program) {}

  /** What an annotation file or a class file states on the place itself. */
  own(place: Place): Claim | undefined {
    return obtain(this.claims, place, () => this.find(place, false));
  }

  /** The strongest claim on a result: the method's own, or that of one which it overrides. */
  binding(method: MethodNode): Claim | undefined {
    return obtain(this.bindings, method, () => {
      const claims = [method, ...this.program.above(method)].flatMap((each) => this.own(each) ?? []);
      return claims.sort((a, b) => Number(b.value.low - a.value.low))[0];
    });
  }

  /** What the model of the JDK says of a result. It is not trusted with overrides whose code can be read instead. */
  modelled(method: MethodNode): Claim | undefined {
    return obtain(this.models, method, () => {
      const family = method.owner.isInput ? [method] : [method, ...this.program.above(method)];
      return family.map((each) => this.find(each, true)).find((claim) => claim);
    });
  }

  /** Whether the user has said all there is to say of the place. */
  isMarked(place: Place): boolean {
    return this.program.statements
      .at(place)
      .some(({ annotation, source }) => source !== "model" && (rangeOf(annotation) || UNBOUNDED.has(annotation.type)));
  }

  /** Of several bounds on one place, the strongest counts. */
  private find(place: Place, isOfModel: boolean): Claim | undefined {
    const type = rangeOfType(descriptorAt(place));
    let claim: Claim | undefined;
    for (const statement of type ? this.program.statements.at(place) : []) {
      const stated = (statement.source === "model") === isOfModel && rangeOf(statement.annotation);
      const range = stated && type && intersection(stated, type);
      if (!range || isEmpty(range) || (claim && claim.value.low >= range.low)) continue;
      claim = { value: within(range, statedStep(statement, "method" in place ? place : undefined)), statement };
    }
    return claim;
  }
}

function rangeOf({ type, elements }: Annotation): Range | undefined {
  const low = type === "javax.annotation.Nonnegative" && elements.length === 0 ? 0n : LOWS.get(type);
  if (low !== undefined) return { low, high: LONG.high };
  if (type !== "org.checkerframework.common.value.qual.IntRange") return undefined;
  const limit = (name: string) => {
    const value = elements.find((each) => each.name === name)?.value;
    return value?.kind === "long" || value?.kind === "int" ? BigInt(value.value) : undefined;
  };
  return { low: limit("from") ?? LONG.low, high: limit("to") ?? LONG.high };
}

/** What is found, unless it falls short of what is stated. */
export function trusting(claim: Claim | undefined, found: Value): Value {
  if (!claim || isEmpty(found)) return found;
  const { value } = claim;
  if (found.low < value.low) return within(value, value.step, found.atLeast, found.above);
  return found.high > value.high && found.low <= value.high ? { ...found, high: value.high } : found;
}

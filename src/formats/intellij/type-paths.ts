// The `typePath` of an annotation, as in `/[]/2/*`.

import { ARRAY_STEP, argumentStep, INNER_STEP, type TypeStep, WILDCARD_STEP } from "../../scene/type-path.js";
import { Refusal } from "../../support/refusal.js";
import { cite } from "../../support/wording.js";
import type { Route } from "../declared/type-routes.js";

export interface XmlPath {
  /** Set when the route starts at a type parameter, whose bound is then behind a wildcard step. */
  readonly typeParameter?: number;
  readonly route: Route;
}

const STEPS: Readonly<Record<string, TypeStep>> = { "*": WILDCARD_STEP, "[": ARRAY_STEP, ".": INNER_STEP };
const STEP = /\/(?:([1-9]\d{0,2})|\*|\[\]|\.)/g;
/** An early syntax has no slashes, and counts from 0. */
const EARLY_STEP = /(\d{1,3});|[*[.]/g;

export function parseXmlPath(text: string): XmlPath {
  const startsAtParameter = text.startsWith("-/");
  const steps = text.slice(Number(startsAtParameter));
  const isEarly = !steps.startsWith("/");
  const pattern = isEarly ? EARLY_STEP : STEP;
  const route = Array.from(steps.matchAll(pattern), ([step, number]) =>
    number === undefined ? STEPS[step.charAt(isEarly ? 0 : 1)] : argumentStep(Number(number) - Number(!isEarly)),
  ).filter((step) => step !== undefined);
  const [first] = route;
  if (steps.replace(pattern, "") !== "" || (startsAtParameter && first?.kind !== "argument")) {
    throw new Refusal(`${cite(text)} is not a typePath`);
  }
  return startsAtParameter ? { typeParameter: first?.index, route: route.slice(1) } : { route };
}

export function printXmlPath({ typeParameter, route }: XmlPath): string {
  const words = { array: "[]", wildcard: "*", inner: "." };
  const steps = route.map(({ kind, index }) => `/${kind === "argument" ? index + 1 : words[kind]}`).join("");
  return typeParameter === undefined ? steps : `-/${typeParameter + 1}${steps}`;
}

import type { Dependence } from "./dependence.js";
import { INDEPENDENT, joinDependence } from "./dependence.js";
import type { Objects } from "./objects.js";
import { ANY_OBJECTS, NO_OBJECTS, showObject, union } from "./objects.js";

export interface Value {
  readonly objects: Objects;
  /** The descriptor with which a reference is declared, if all paths agree on it. */
  readonly type: string | undefined;
  readonly dependence: Dependence;
  /** For a short array that was just made, what has been stored in it through this reference. */
  readonly items?: readonly Value[];
}

/** A constant number, or null. */
export const CONSTANT: Value = { objects: NO_OBJECTS, type: undefined, dependence: INDEPENDENT };

export const SOME_OBJECT: Value = { objects: ANY_OBJECTS, type: undefined, dependence: INDEPENDENT };
export const STRING = "Ljava/lang/String;";
const MAX_ITEMS = 16;

export function withItem(array: Value, item: Value): Value {
  const { items } = array;
  return { ...array, items: items && items.length < MAX_ITEMS ? [...items, item] : undefined };
}

export function withType({ objects, dependence }: Value, type: string | undefined): Value {
  return { objects, type, dependence };
}

export function primitive(dependence: Dependence): Value {
  return dependence === INDEPENDENT ? CONSTANT : { objects: NO_OBJECTS, type: undefined, dependence };
}

/** It is `a` itself when `b` adds nothing. */
export function joinValues(a: Value, b: Value): Value {
  if (a === b || b === CONSTANT) return a;
  if (a === CONSTANT) return b;
  const objects = union(a.objects, b.objects);
  const type = a.type === b.type ? a.type : undefined;
  const dependence = joinDependence(a.dependence, b.dependence);
  const keepsItems = a.items === undefined || a.items === b.items;
  return keepsItems && objects === a.objects && type === a.type && dependence === a.dependence
    ? a
    : { objects, type, dependence };
}

export function showValue({ objects, dependence: { reads, varies } }: Value): string {
  const source = varies ? "varies" : reads.length > 0 && `reads ${reads.map(({ name }) => name).join("+")}`;
  const names = objects.map(showObject).join("|");
  return names && source ? `${names} (${source})` : names || source || "-";
}

import type { MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Dependence, Parts } from "./dependence.js";
import { ALL_PARTS, INDEPENDENT, joinDependence, joinParts, NO_PARTS, overlap, varying } from "./dependence.js";
import type { ObjectName, Objects, Part, Path } from "./objects.js";
import { ANY_OBJECTS, mayBeNew, NO_OBJECTS, operandPath, union } from "./objects.js";

export interface Store {
  readonly into: ObjectName;
  readonly part: Part;
  readonly objects: Objects;
}

export interface Write {
  readonly to: Path;
  readonly reason: Step;
}

/** What a call does, in terms of its operands. */
export interface Summary {
  /** A side effect whatever the operands are. With one, `writes` and `stores` are not kept. */
  readonly effect: Step | undefined;
  /** These are side effects unless the caller has made the objects. */
  readonly writes: readonly Write[];
  readonly stores: readonly Store[];
  /** The parts of old objects that it may change. */
  readonly changes: Parts;
  /** Something that keeps a mark from being inferred, and yet breaks none that is stated. */
  readonly doubt: Step | undefined;
  readonly result: Objects;
  /** Where it returns an object that may be new. */
  readonly newResult: Step | undefined;
  readonly resultDependence: Dependence;
  /** Of all that it does: what it stores, and whether it throws. */
  readonly dependence: Dependence;
}

export const NOTHING: Summary = {
  effect: undefined,
  writes: [],
  stores: [],
  changes: NO_PARTS,
  doubt: undefined,
  result: NO_OBJECTS,
  newResult: undefined,
  resultDependence: INDEPENDENT,
  dependence: INDEPENDENT,
};

/** Of code that may do anything. */
export function anything(reason: Step): Summary {
  const dependence = varying(reason);
  return {
    ...NOTHING,
    effect: reason,
    changes: ALL_PARTS,
    result: ANY_OBJECTS,
    newResult: reason,
    resultDependence: dependence,
    dependence,
  };
}

export function isAnything({ effect, changes, resultDependence }: Summary): boolean {
  return effect !== undefined && changes === ALL_PARTS && resultDependence.varies !== undefined;
}

/** Puts a step in front of each reason. */
export function explained(summary: Summary, link: (cause: Step) => Step): Summary {
  const { effect, writes, doubt, newResult, resultDependence, dependence } = summary;
  const linked = (each: Dependence) => (each.varies ? varying(link(each.varies)) : each);
  return {
    ...summary,
    effect: effect && link(effect),
    writes: writes.map(({ to, reason }) => ({ to, reason: link(reason) })),
    doubt: doubt && link(doubt),
    newResult: newResult && link(newResult),
    resultDependence: linked(resultDependence),
    dependence: linked(dependence),
  };
}

/** Past this many writes or stores, a summary no longer tells them apart. */
const MAX_DETAILS = 48;

/** Drops what callers have no use for, and what has grown too large. */
export function trimmed(summary: Summary): Summary {
  const { writes, stores, result } = summary;
  const isLarge = writes.length > MAX_DETAILS || stores.length > MAX_DETAILS;
  if (!summary.effect && !isLarge) return summary;
  const lost = mayBeNew(result) ? ANY_OBJECTS : result;
  if (summary.effect && writes.length === 0 && stores.length === 0 && lost === result) return summary;
  const effect = summary.effect ?? writes[0]?.reason;
  return { ...summary, effect, writes: NOTHING.writes, stores: NOTHING.stores, result: lost };
}

/** It is `a` itself when `b` adds nothing. */
export function joinSummaries(a: Summary, b: Summary): Summary {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return trimmed(b);
  const isLost = a.effect !== undefined || (a.result === ANY_OBJECTS && a.writes.length === 0 && b.writes.length === 0);
  const joined: Summary = {
    effect: a.effect ?? b.effect,
    writes: isLost ? a.writes : b.writes.reduce(withWrite, a.writes),
    stores: isLost ? a.stores : b.stores.reduce(withStore, a.stores),
    changes: joinParts(a.changes, b.changes),
    doubt: a.doubt ?? b.doubt,
    result: union(a.result, b.result),
    newResult: a.newResult ?? b.newResult,
    resultDependence: joinDependence(a.resultDependence, b.resultDependence),
    dependence: joinDependence(a.dependence, b.dependence),
  };
  return isSame(joined, a) ? a : trimmed(joined);
}

function isSame(a: Summary, b: Summary): boolean {
  const doesSame = a.effect === b.effect && a.writes === b.writes && a.stores === b.stores && a.changes === b.changes;
  const givesSame = a.result === b.result && a.newResult === b.newResult && a.resultDependence === b.resultDependence;
  return doesSame && givesSame && a.doubt === b.doubt && a.dependence === b.dependence;
}

function withWrite(writes: readonly Write[], write: Write): readonly Write[] {
  return writes.some(({ to }) => to === write.to) ? writes : [...writes, write];
}

function withStore(stores: readonly Store[], store: Store): readonly Store[] {
  const known = stores.find(({ into, part }) => into === store.into && part === store.part);
  if (!known) return [...stores, store];
  const objects = union(known.objects, store.objects);
  return objects === known.objects ? stores : stores.map((each) => (each === known ? { ...known, objects } : each));
}

/** Why a call of the method is not free of side effects. A constructor may fill its own object. */
export function sideEffectOf({ effect, writes }: Summary, method: MethodNode): Step | undefined {
  return effect ?? writes.find(({ to }) => !(method.isConstructor && to === operandPath(0)))?.reason;
}

/** Why two calls of the method may give different results. */
export function variationOf(summary: Summary, method: MethodNode): Step | undefined {
  const { newResult, resultDependence, changes } = summary;
  if (method.result === "V") return undefined;
  if (resultDependence.varies) return resultDependence.varies;
  if (newResult && isReference(method.result)) return newResult;
  if (!overlap(resultDependence.reads, changes)) return undefined;
  return step(
    method,
    undefined,
    "returns a value that may depend on what it changes",
    undefined,
    sideEffectOf(summary, method),
  );
}

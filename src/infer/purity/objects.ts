// Names for the objects that a method can reach. Each name has one node, so nodes can be compared and be keys.

import type { ClassNode, FieldNode } from "../program/nodes.js";

/** A place in an object. */
export type Part = FieldNode | { readonly name: string; readonly kind?: undefined };

/** Of an array or a collection. */
export const ELEMENTS: Part = { name: "[]" };
/** Whatever else a collection changes when it is changed, as a view changes the collection behind it. */
export const BACKING: Part = { name: "(backing)" };
export const EVERY_PART: Part = { name: "*" };

/** An operand, or what was reached from it on entry through some fields. */
export class Path {
  readonly kind = "path";
  private readonly children = new WeakMap<Part, Path | typeof OLD>();

  constructor(
    readonly operand: number,
    readonly parts: readonly Part[] = [],
  ) {}

  child(part: Part): Path | typeof OLD {
    let child = this.children.get(part);
    if (child) return child;
    const { operand, parts } = this;
    const isTooLong = parts.length >= MAX_PARTS || (part.kind === "field" && parts.includes(part));
    child = isTooLong ? OLD : new Path(operand, [...parts, part]);
    this.children.set(part, child);
    return child;
  }
}

/** All the objects of one class that are made during the call. */
export interface Made {
  readonly kind: "made";
  readonly name: string;
  /** Missing for an array, a function and a clone. */
  readonly exactClass: ClassNode | undefined;
  /** Whether it has no backing. */
  readonly isSelfContained: boolean;
}

/** Any object that is older than the call. */
export const OLD = { kind: "old" } as const;
/** Any object at all. */
const ANY = { kind: "any" } as const;

export type ObjectName = Path | Made | typeof OLD | typeof ANY;

/** What a reference may point to. It is empty for null. */
export type Objects = readonly ObjectName[];

export const NO_OBJECTS: Objects = [];
export const OLD_OBJECTS: Objects = [OLD];
export const ANY_OBJECTS: Objects = [ANY];

const MAX_PARTS = 3;
const MAX_NAMES = 8;

const operands: Path[] = [];

export function operandPath(index: number): Path {
  operands[index] ??= new Path(index);
  return operands[index];
}

export function isMade({ kind }: ObjectName): boolean {
  return kind === "made";
}

export function mayBeNew(objects: Objects): boolean {
  return objects[0] === ANY || objects.some(isMade);
}

/** It is `a` itself when `b` adds nothing. */
export function union(a: Objects, b: Objects): Objects {
  if (a === b || b.length === 0 || a[0] === ANY) return a;
  if (a.length === 0 || b[0] === ANY) return b;
  const hasOld = a.includes(OLD);
  let all = !hasOld && b.includes(OLD) ? a.filter(isMade) : a;
  for (const name of b) if (!a.includes(name) && !(hasOld && name.kind === "path")) all = all.concat(name);
  return all.length <= MAX_NAMES ? all : mayBeNew(all) ? ANY_OBJECTS : OLD_OBJECTS;
}

export function showObject(name: ObjectName): string {
  if (name.kind === "path") return [`operand${name.operand}`, ...name.parts.map((part) => part.name)].join(".");
  return name.kind === "made" ? `new ${name.name}` : name.kind;
}

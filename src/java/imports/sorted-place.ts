// Where an import belongs among others, judged by how those are ordered and grouped.

import type { ImportNode } from "../syntax/tree.js";

export type Import = Pick<ImportNode, "name" | "form" | "isStatic">;

/** Next to an import that is there. `apart` asks for a blank line between the two. */
export interface Place<T> {
  readonly side: "before" | "after";
  readonly neighbour: T;
  readonly apart?: boolean;
}

/** What follows the word `import`, as in `static a.B.*`. */
export function importText({ name, form, isStatic }: Import): string {
  return `${isStatic ? "static " : form === "module" ? "module " : ""}${name}${form === "on-demand" ? ".*" : ""}`;
}

/** `groups` are the runs of imports between blank lines. There is no place among none. */
export function sortedPlace<T extends Import>(added: Import, groups: readonly (readonly T[])[]): Place<T> | undefined {
  const isAlike = ({ isStatic, form }: Import) => isStatic === added.isStatic && form !== "module";
  const alike = groups.map((group) => group.filter(isAlike)).filter((group) => group.length > 0);
  if (alike.length === 0) {
    const neighbour = added.isStatic ? groups[0]?.[0] : groups.at(-1)?.at(-1);
    return neighbour && { side: added.isStatic ? "before" : "after", neighbour, apart: true };
  }
  const key = sortKeyFor(alike);
  const runs = alike.flatMap((group) => ascendingRuns(group, key));
  const run = bestRun(added, runs, key);
  const previous = run.findLast((each) => key(each) <= key(added));
  const neighbour = previous ?? run[0];
  const isByRoot = alike.length > 1 && alike.every((group) => new Set(group.map(rootOf)).size === 1);
  const apart = isByRoot && !run.some((each) => rootOf(each) === rootOf(added));
  return neighbour && { side: previous ? "after" : "before", neighbour, apart };
}

type SortKey = (each: Import) => string;

/** Most tools sort by character codes, and some ignore case. */
function sortKeyFor(groups: readonly (readonly Import[])[]): SortKey {
  const exact: SortKey = ({ name, form }) => (form === "on-demand" ? `${name}.*` : name);
  const caseless: SortKey = (each) => exact(each).toLowerCase();
  const breaks = (key: SortKey) => groups.flatMap((group) => ascendingRuns(group, key)).length;
  return breaks(caseless) < breaks(exact) ? caseless : exact;
}

function ascendingRuns<T extends Import>(group: readonly T[], key: SortKey): T[][] {
  const runs: T[][] = [];
  for (const [index, each] of group.entries()) {
    const previous = group[index - 1];
    if (previous && key(previous) <= key(each)) runs.at(-1)?.push(each);
    else runs.push([each]);
  }
  return runs;
}

/** The run with the closest relatives. Among equals, it is the last that starts before the new name. */
function bestRun<T extends Import>(added: Import, runs: readonly T[][], key: SortKey): readonly T[] {
  const scores = runs.map((run) => run.reduce((best, each) => Math.max(best, kinship(each, added)), 0));
  const best = scores.reduce((a, b) => Math.max(a, b));
  const closest = runs.filter((_, index) => scores[index] === best);
  return closest.findLast(([first]) => first && key(first) <= key(added)) ?? closest[0] ?? [];
}

/** Styles that group imports keep the platform's apart from all others. After that, each shared name counts. */
function kinship(a: Import, b: Import): number {
  const isPlatform = (each: Import) => /^javax?$/.test(rootOf(each));
  const [left, right] = [a.name.split("."), b.name.split(".")];
  const shared = left.findIndex((name, index) => name !== right[index]);
  return Number(isPlatform(a) === isPlatform(b)) + (shared < 0 ? left.length : shared);
}

function rootOf({ name }: Import): string {
  return name.replace(/\..*/, "");
}

import path from "node:path";
import { printAnnotation } from "../../formats/jaif/print/print-annotation.js";
import type { Outcome, Request, Status } from "../../scene/outcome.js";
import { requestsOf } from "../../scene/outcome.js";
import { declarationsOf, describeOwner, describePosition, type Owner, type Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { packagesIn } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";

/** What became of one annotation that was to be inserted. */
export interface EntryReport {
  /** The JAIF or stub that asked for it. */
  readonly file?: string;
  readonly line?: number;
  /** Such as `method add(I)V of shop.Cart`. */
  readonly owner: string;
  /** Such as `parameter 0 type`. */
  readonly position: string;
  /** Missing for a cast that has none. */
  readonly annotation?: string;
  readonly status: Status;
  readonly reason?: string;
  /** The source or class file that it belongs in. */
  readonly into?: string;
}

function describe(owner: Owner, request: Request) {
  const { origin, annotation } = request;
  return {
    file: origin?.file,
    line: origin?.line,
    owner: describeOwner(owner),
    position: describePosition(request),
    annotation: annotation && printAnnotation(annotation),
  };
}

function keyOf({ file, line, owner, position, annotation }: Omit<EntryReport, "status">): string {
  return [file, line, owner, position, annotation].join("\0");
}

/** Describing an outcome takes time, so unless `all` are wanted, only those that deserve a warning are kept. */
export function reportsOf(outcomes: readonly Outcome[], into: string | undefined, all: boolean): EntryReport[] {
  return outcomes
    .filter(({ status }) => all || status === "skipped")
    .map(({ owner, request, status, reason }) => ({ ...describe(owner, request), status, reason, into }));
}

/** Skips the entries of each package whose sources are given without the one file that could hold them. */
export function packagesWithoutInfo(
  { packages }: Scene,
  sources: readonly { readonly place: string }[],
): EntryReport[] {
  if (packages.size === 0) return [];
  const places = new Set(sources.map(({ place }) => place));
  const folders = new Set(
    sources.flatMap(({ place }) => (place.endsWith("module-info.java") ? [] : path.dirname(place))),
  );
  const reason = "the package has no package-info.java among the sources; add one that holds its package line";
  return [...packages].flatMap(([name, { entries }]) => {
    const info = path.join(...name.split("."), "package-info.java");
    if (places.has(info) || !folders.has(path.dirname(info))) return [];
    return entries.map(
      (entry): EntryReport => ({ ...describe({ kind: "package", name }, entry), status: "skipped", reason }),
    );
  });
}

/** The same for folders and jars of classes. javac writes no `package-info.class` for a package without annotations. */
export function packagesWithoutInfoClass(targets: readonly Input[], sceneFor: (target: Input) => Scene): EntryReport[] {
  const found = targets.flatMap((target) => {
    const { packages } = sceneFor(target);
    if (![...packages.values()].some(({ entries }) => entries.length > 0)) return [];
    return packagesIn(target).map((each) => ({
      ...each,
      into: target.name,
      entries: packages.get(each.name)?.entries,
    }));
  });
  const served = new Set(found.flatMap(({ name, hasInfo }) => (hasInfo ? name : [])));
  const reason = "the package has no package-info.class; compile its package-info.java with -Xpkginfo:always";
  return found.flatMap(({ name, into, entries = [] }) =>
    (served.has(name) ? [] : entries).map(
      (entry): EntryReport => ({ ...describe({ kind: "package", name }, entry), status: "skipped", reason, into }),
    ),
  );
}

/** One warning for each entry that was skipped, in the order of their lines. */
export function warningsOf(reports: readonly EntryReport[]): Diagnostic[] {
  const skipped = new Map(reports.filter(({ status }) => status === "skipped").map((entry) => [keyOf(entry), entry]));
  const warnings = Array.from(skipped.values(), ({ file, line, owner, position, annotation, reason }): Diagnostic => {
    const place = position === "declaration" ? owner : `${position} in ${owner}`;
    return {
      severity: "warning",
      file,
      line,
      message: `cannot place ${annotation ?? "a cast"} on ${place}: ${reason}`,
    };
  });
  return warnings.sort(byLocation);
}

export function byLocation({ file = "", line = 0 }: Diagnostic, other: Diagnostic): number {
  const otherFile = other.file ?? "";
  return file === otherFile ? line - (other.line ?? 0) : file < otherFile ? -1 : 1;
}

/** When a class is given twice, as in a multi-release jar, the outcome that matters most stands for the entry. */
const IMPORTANCE: readonly Status[] = ["ignored", "present", "inserted", "skipped"];

/** A report for every entry of the scene, in its order, with those that no inserter saw marked as ignored. */
export function completeReports(
  scene: Scene,
  reports: readonly EntryReport[],
  isChosen: (request: Request) => boolean,
): EntryReport[] {
  const known = new Map<string, EntryReport>();
  for (const report of reports.toSorted((a, b) => IMPORTANCE.indexOf(a.status) - IMPORTANCE.indexOf(b.status))) {
    known.set(keyOf(report), report);
  }
  return [...declarationsOf(scene)].flatMap(([owner, declaration]) =>
    requestsOf(declaration).map((request): EntryReport => {
      const entry = describe(owner, request);
      const reason = isChosen(request) ? `its ${owner.kind} was not given` : "left out by an option";
      return known.get(keyOf(entry)) ?? { ...entry, status: "ignored", reason };
    }),
  );
}

export function printReport(entries: readonly EntryReport[]): string {
  const summary = { inserted: 0, present: 0, skipped: 0, ignored: 0 };
  for (const { status } of entries) summary[status]++;
  return `${JSON.stringify({ summary, entries }, undefined, 2)}\n`;
}

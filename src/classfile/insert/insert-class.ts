import type { ClassLookup } from "../../scene/definition.js";
import type { Outcome, Request } from "../../scene/outcome.js";
import {
  type Declaration,
  type Entry,
  entryKey,
  type OwnedEntry,
  type Owner,
  ownerOfClass,
  type Scene,
} from "../../scene/scene.js";
import { isSignatureTarget } from "../../scene/target.js";
import { NO_PATH } from "../../scene/type-path.js";
import { groupBy, obtain } from "../../support/maps.js";
import { ClassPatch } from "../annotations/class-patch.js";
import { compilerOf } from "../ecj/compiler.js";
import { poolGrowth } from "../ecj/drift.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import { MemberFinder } from "../structure/member-finder.js";
import { Method } from "../structure/members.js";
import { copiesFor, copyingBridgesIn } from "./bridges.js";
import { DriftedOffsets } from "./drifted-offsets.js";
import { type ClassInsertion, HolderInsertion } from "./holder-insertion.js";
import { StoredForm } from "./stored-form.js";

interface ClassInsertionOptions {
  /** Replace an annotation of the same type at the same position, rather than leave it and skip the entry. */
  readonly overwrite: boolean;
  readonly lookup: ClassLookup;
  /** Finds superclasses, whose methods the class may have bridges for. */
  readonly findClass?: (binaryName: string) => ClassFile | undefined;
  /** Ignore places in code and missing members, as for the other versions of a class in a multi-release jar. */
  readonly signaturesOnly?: boolean;
  /** The scene before options chose from it. The annotations that they left out have moved ecj's code too. */
  readonly unfiltered?: Scene;
}

interface PlacedEntry extends OwnedEntry {
  readonly holder: AttributeHolder;
}

/** Inserts the scene's entries for this class, package or module. `bytes` are the class's own when nothing changes. */
export function insertIntoClass(
  classFile: ClassFile,
  scene: Scene,
  options: ClassInsertionOptions,
): { bytes: Uint8Array; outcomes: Outcome[] } {
  const { placed, outcomes } = placeEntries(classFile, scene, options.signaturesOnly);
  const bridges = copyingBridgesIn(classFile, options.findClass ?? (() => undefined));
  if (placed.length + bridges.length === 0) return { bytes: classFile.bytes, outcomes };
  const job = jobFor(classFile, scene, placed, options);
  const byHolder = groupBy(placed, ({ holder }) => holder);
  for (const [holder, entries] of byHolder) {
    if (bridges.some(({ method }) => method === holder)) continue;
    for (const outcome of new HolderInsertion(job, holder).insert(entries)) outcomes.push(outcome);
  }
  const inserted = bridges.length > 0 ? insertedOf(outcomes) : new Set<Request>();
  for (const { method, callee, declaring } of bridges) {
    const own = byHolder.get(method) ?? [];
    const copies =
      declaring === classFile
        ? copiesFor(own, byHolder.get(callee) ?? [], inserted)
        : copiesFor(own, ...inheritedChanges(declaring, callee, scene, options));
    if (own.length + copies.length === 0) continue;
    const results = new HolderInsertion(job, method).insert([...own, ...copies]);
    outcomes.push(...results.filter(({ request }) => own.some(({ entry }) => entry === request)));
  }
  return { bytes: job.patch.apply(), outcomes };
}

/** Finds the member of each entry. Those that have none get their outcome here. */
function placeEntries(classFile: ClassFile, scene: Scene, signaturesOnly?: boolean) {
  const outcomes: Outcome[] = [];
  const finder = new MemberFinder(classFile);
  const placed: PlacedEntry[] = [];
  for (const [owner, { entries, bareTargets = [] }] of declarationsFor(classFile, scene)) {
    const leave = (request: Request, reason: string) => {
      outcomes.push({ owner, request, status: signaturesOnly ? "ignored" : "skipped", reason });
    };
    for (const bare of bareTargets) {
      if (bare.target.kind === "insert-typecast") {
        leave({ ...bare, path: NO_PATH }, "a cast can be added to source only");
      }
    }
    if (entries.length === 0) continue;
    const holder = owner.member ? finder.find(owner.member) : classFile;
    for (const entry of entries) {
      if (signaturesOnly && !isSignatureTarget(entry.target)) leave(entry, "this version of the class has other code");
      else if (typeof holder === "string") leave(entry, holder);
      else placed.push({ holder, owner, entry });
    }
  }
  return { placed, outcomes };
}

function jobFor(classFile: ClassFile, scene: Scene, placed: readonly PlacedEntry[], options: ClassInsertionOptions) {
  return {
    classFile,
    patch: new ClassPatch(classFile),
    form: new StoredForm(classFile, scene, options.lookup),
    overwrite: options.overwrite,
    twinsOf: twinFinder(placed),
    driftIn: driftFinder(classFile, options.unfiltered ?? scene, placed),
  } satisfies ClassInsertion;
}

/** The entries of a method of a superclass, and those of them that change it. */
function inheritedChanges(declaring: ClassFile, method: Method, scene: Scene, options: ClassInsertionOptions) {
  const entries = placeEntries(declaring, scene, true).placed.filter(({ holder }) => holder === method);
  const trial = new HolderInsertion(jobFor(declaring, scene, entries, options), method);
  return [entries, insertedOf(trial.insert(entries))] as const;
}

function insertedOf(outcomes: readonly Outcome[]): Set<Request> {
  return new Set(outcomes.flatMap(({ status, request }) => (status === "inserted" ? request : [])));
}

function* declarationsFor(classFile: ClassFile, scene: Scene): Generator<[Owner, Declaration]> {
  const owner = ownerOfClass(classFile.name, classFile.moduleName);
  const byKind = { module: scene.modules, package: scene.packages, class: scene.classes };
  const declaration = byKind[owner.kind].get(owner.name);
  if (declaration) yield [owner, declaration];
  for (const member of scene.classes.get(classFile.name)?.members.values() ?? []) {
    yield [{ kind: "class", name: classFile.name, member: member.id }, member];
  }
}

function twinFinder(placed: readonly PlacedEntry[]): ClassInsertion["twinsOf"] {
  const codeOf = (holder: AttributeHolder, { target }: Entry) => {
    const isConstructor = holder instanceof Method && holder.name === "<init>";
    return isConstructor && !isSignatureTarget(target) ? holder.code : undefined;
  };
  const inConstructors = placed.filter(({ holder, entry }) => codeOf(holder, entry));
  const byKey = groupBy(inConstructors, ({ entry }) => entryKey(entry));
  return (holder, entry) => {
    const twins = codeOf(holder, entry) && byKey.get(entryKey(entry));
    return twins?.flatMap((twin) => codeOf(twin.holder, entry) ?? []) ?? [];
  };
}

function driftFinder(classFile: ClassFile, scene: Scene, placed: readonly PlacedEntry[]): ClassInsertion["driftIn"] {
  const known = new Map<AttributeHolder, DriftedOffsets | undefined>();
  let growth: number | undefined;
  let listed: Map<AttributeHolder, PlacedEntry[]> | undefined;
  return (holder) =>
    obtain(known, holder, () => {
      const code = holder instanceof Method ? holder.code : undefined;
      const wanted = scene.classes.get(classFile.name);
      if (!code || !wanted || compilerOf(classFile) !== "ecj") return undefined;
      growth ??= poolGrowth(classFile, wanted);
      listed ??= groupBy(placeEntries(classFile, scene).placed, (each) => each.holder);
      // Another file may have come from other code.
      const files = new Set(placed.flatMap((each) => (each.holder === holder ? [each.entry.origin?.file] : [])));
      const targets = listed.get(holder)?.flatMap(({ entry }) => (files.has(entry.origin?.file) ? entry.target : []));
      return new DriftedOffsets(code, targets ?? [], growth);
    });
}

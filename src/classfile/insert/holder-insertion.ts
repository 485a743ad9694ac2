import { type Annotation, annotationKey, inContainer, repetitionsIn } from "../../scene/annotation.js";
import { isVisible, RETENTION } from "../../scene/meta-annotations.js";
import type { Outcome } from "../../scene/outcome.js";
import type { Entry, OwnedEntry } from "../../scene/scene.js";
import { isSignatureTarget, type Target } from "../../scene/target.js";
import type { TypePath } from "../../scene/type-path.js";
import { type Group, groupBy } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { additionOf } from "../annotations/addition.js";
import type { AnnotationTable, StoredAnnotation } from "../annotations/annotation-tables.js";
import type { Addition, ClassPatch } from "../annotations/class-patch.js";
import { declaredTablesOf } from "../annotations/parameter-rows.js";
import { Access } from "../structure/access.js";
import type { AttributeHolder } from "../structure/attributes.js";
import type { ClassFile } from "../structure/class-file.js";
import type { Code } from "../structure/code.js";
import { Method } from "../structure/members.js";
import type { DriftedOffsets } from "./drifted-offsets.js";
import { Places, positionKey } from "./places.js";
import { storedPath } from "./signature-places.js";
import type { StoredForm } from "./stored-form.js";

export interface ClassInsertion {
  readonly classFile: ClassFile;
  readonly patch: ClassPatch;
  readonly form: StoredForm;
  readonly overwrite: boolean;
  /** For an entry in a constructor's code: the code of every constructor that has an equal entry. */
  twinsOf(holder: AttributeHolder, entry: Entry): readonly Code[];
  /** How to read the offsets of a method's entries, if ecj compiled it. */
  driftIn(holder: AttributeHolder): DriftedOffsets | undefined;
}

/** An entry in the terms of the class file. */
interface Wanted extends OwnedEntry {
  readonly target: Target;
  readonly path: TypePath;
  readonly position: string;
  readonly annotation: Annotation;
  readonly key: string;
  readonly visible: boolean;
  /** Whether the scene says so, rather than leaving it to the default. */
  readonly insistsOnVisibility: boolean;
}

interface Existing {
  readonly table: AnnotationTable;
  readonly stored: StoredAnnotation;
}

/** Several casts, calls or references can share one offset, so their annotations are not repetitions. */
const SHARED_PLACES = new Set(["typecast", "call-type-argument", "reference", "reference-type-argument"]);

/** Inserts the entries of one class or member, and gives each an outcome. */
export class HolderInsertion {
  private readonly places: Places;
  private readonly tables: AnnotationTable[];
  /** By `slotKey`. */
  private readonly existing: Map<string, Existing[]>;
  /** Spares the search for a container's name, which may open the JDK, where there can be none. */
  private readonly holdsContainers: boolean;
  private readonly outcomes = new Map<Entry, Outcome>();
  private wanted = new Map<string, Group<Wanted>>();

  constructor(
    private readonly job: ClassInsertion,
    private readonly holder: AttributeHolder,
  ) {
    this.places = new Places(job.classFile, holder, () => job.driftIn(holder));
    this.tables = declaredTablesOf(job.classFile, holder);
    const existing = this.tables.flatMap((table) => table.lists.flat().map((stored) => ({ table, stored })));
    this.existing = groupBy(existing, ({ stored }) => slotKey(positionKey(stored), stored.annotation.type));
    this.holdsContainers = existing.some(({ stored }) => repetitionsIn(stored.annotation).length > 0);
  }

  insert(entries: readonly OwnedEntry[]): Outcome[] {
    const resolved: Wanted[] = [];
    for (const owned of entries) this.skipIfRefused([owned], () => resolved.push(this.resolve(owned)));
    const slotOf = ({ position, annotation }: Wanted) => slotKey(position, annotation.type);
    this.wanted = groupBy(resolved, slotOf);
    if (resolved.some(({ annotation }) => repetitionsIn(annotation).length > 0)) {
      this.wanted = groupBy(
        resolved.flatMap((wanted) => this.unpacked(wanted)),
        slotOf,
      );
    }
    for (const group of this.wanted.values()) this.insertGroup(group);
    return [...this.outcomes.values()];
  }

  private resolve({ owner, entry }: OwnedEntry): Wanted {
    const target = this.places.resolve(entry.target);
    const annotation = this.job.form.annotation(entry.annotation);
    const definition = this.job.form.definitionOf(entry.annotation.type);
    const keepsPath = !isSignatureTarget(target) || this.holdsAt({ target, path: entry.path }, annotation.type);
    const path = keepsPath ? entry.path : storedPath(this.job.classFile, this.holder, target, entry.path);
    return {
      owner,
      entry,
      target,
      path,
      position: positionKey({ target, path }),
      annotation,
      key: annotationKey(annotation),
      visible: entry.visible ?? isVisible(definition),
      insistsOnVisibility:
        entry.visible !== undefined || (definition?.annotations.some(({ type }) => type === RETENTION) ?? false),
    };
  }

  private holdsAt(position: Pick<Entry, "target" | "path">, type: string): boolean {
    return this.existing.size > 0 && this.existing.has(slotKey(positionKey(position), type));
  }

  /**
   * A container is stored as it is given, unless it meets more of what it repeats than javac would leave beside it.
   * Then it stands for its repetitions.
   */
  private unpacked(wanted: Wanted): Wanted[] {
    const { position, annotation } = wanted;
    const repetitions = repetitionsIn(annotation);
    const type = repetitions[0]?.type;
    if (type === undefined) return [wanted];
    const beside = this.wanted.get(slotKey(position, type))?.length ?? 0;
    const containers = this.wanted.get(slotKey(position, annotation.type)) ?? [];
    const isAlone = new Set(containers.map(({ key }) => key)).size === 1;
    const meetsMore = !isAlone || beside > 1 || (beside === 0 && this.existing.has(slotKey(position, type)));
    if (!meetsMore || this.job.form.containerOf(type) !== annotation.type) return [wanted];
    const visible = isVisible(this.job.form.definitionOf(type));
    return repetitions.map((each) => ({ ...wanted, annotation: each, key: annotationKey(each), visible }));
  }

  /** The group holds every entry that asks for one annotation type at one position. */
  private insertGroup(group: Group<Wanted>): void {
    const [first] = group;
    const existing = this.existingFor(first);
    const isPresent = presenceTest(existing, first.annotation.type, this.job.overwrite);
    const missing = group.filter((wanted) => !isPresent(wanted));
    this.report(group.filter(isPresent), "present");
    if (missing.length === 0) return;
    if (existing.length > 0 && !this.job.overwrite) {
      this.report(missing, "skipped", "it is already there with other values");
      return;
    }
    const kept = this.distinct(group, isPresent);
    const refused = missing.filter((wanted) => !kept.has(copyKey(wanted)));
    this.report(refused, "skipped", "reflection fails on a repeated annotation that is not known to be @Repeatable");
    const added = missing.filter((wanted) => kept.has(copyKey(wanted)));
    if (added.length === 0) return;
    this.skipIfRefused(added, () => {
      const { patch } = this.job;
      const byVisibility = [...groupBy(kept.values(), ({ visible }) => visible).values()];
      patch.pool.allOrNothing(() =>
        patch.add(
          byVisibility.map((copies) => this.encode(copies)),
          this.tables,
        ),
      );
      for (const { table, stored } of existing) patch.remove(table, stored);
      for (const wanted of added) this.report([wanted], kept.get(copyKey(wanted)) === wanted ? "inserted" : "present");
    });
  }

  /** What the position is to hold, by `copyKey`. */
  private distinct(group: Group<Wanted>, isPresent: (wanted: Wanted) => boolean): Map<string, Wanted> {
    const kept = new Map<string, Wanted>();
    const visible = group.filter((wanted) => wanted.visible);
    // When only one can stay, it is one that is present, so that a second run changes nothing.
    const only = visible.length > 1 && !this.mayRepeat(group[0]) ? (visible.find(isPresent) ?? visible[0]) : undefined;
    for (const wanted of group) {
      if (!kept.has(copyKey(wanted)) && (!only || !wanted.visible || wanted === only)) {
        kept.set(copyKey(wanted), wanted);
      }
    }
    return kept;
  }

  /** The annotations of the wanted type at its position, and the container of their repetitions. */
  private existingFor(wanted: Wanted): Existing[] {
    if (this.existing.size === 0) return [];
    const direct = this.existing.get(slotKey(wanted.position, wanted.annotation.type)) ?? [];
    const container = this.holdsContainers ? this.containerFor(wanted) : undefined;
    return container ? [...direct, ...(this.existing.get(slotKey(wanted.position, container)) ?? [])] : direct;
  }

  private containerFor({ annotation, position, target }: Wanted): string | undefined {
    const container = SHARED_PLACES.has(target.kind) ? undefined : this.job.form.containerOf(annotation.type);
    return container && !this.wanted.has(slotKey(position, container)) ? container : undefined;
  }

  private mayRepeat(wanted: Wanted): boolean {
    if (!isSignatureTarget(wanted.target)) return true;
    const isSynthetic = this.holder instanceof Method && (this.holder.flags & Access.SYNTHETIC) !== 0;
    return isSynthetic || this.containerFor(wanted) !== undefined;
  }

  /** The copies differ only in their values. */
  private encode(copies: Group<Wanted>): Addition {
    const [wanted] = copies;
    const annotations = copies.map(({ annotation }) => annotation);
    const { target, path, entry } = wanted;
    const holder = this.places.holderOf(target, path, this.job.twinsOf(this.holder, entry));
    const container = annotations.length > 1 ? this.containerFor(wanted) : undefined;
    const stored = container ? [inContainer(container, annotations)] : annotations;
    const { classFile, patch, form } = this.job;
    // JLS 9.6.3 lets a container be retained for longer than what it repeats.
    const visible = wanted.visible || (container !== undefined && isVisible(form.definitionOf(container)));
    return additionOf(classFile, patch.pool, stored, { holder, target, path, visible, tables: this.tables });
  }

  private skipIfRefused(entries: readonly OwnedEntry[], action: () => void): void {
    const result = attempt(action);
    if (result instanceof Refusal) this.report(entries, "skipped", result.message);
  }

  private report(entries: readonly OwnedEntry[], status: Outcome["status"], reason?: string): void {
    for (const { owner, entry } of entries) {
      // An unpacked container has an outcome for each repetition, of which a change counts most.
      if ((this.outcomes.get(entry)?.status ?? "present") !== "present") continue;
      this.outcomes.set(entry, { owner, request: entry, status, reason });
    }
  }
}

function slotKey(position: string, annotationType: string): string {
  return `${position} @${annotationType}`;
}

function copyKey({ key, visible }: Wanted): string {
  return visible ? `visible ${key}` : key;
}

function presenceTest(existing: readonly Existing[], type: string, overwrite: boolean): (wanted: Wanted) => boolean {
  if (existing.length === 0) return () => false;
  const copies = groupBy(
    existing.flatMap(({ stored }) =>
      (stored.annotation.type === type ? [stored.annotation] : repetitionsIn(stored.annotation)).map((annotation) => ({
        annotation,
        visible: annotation === stored.annotation ? stored.visible : undefined,
      })),
    ),
    ({ annotation }) => annotationKey(annotation),
  );
  return ({ key, visible, insistsOnVisibility }) =>
    copies.get(key)?.some((copy) => copy.visible !== !visible || !overwrite || !insistsOnVisibility) ?? false;
}

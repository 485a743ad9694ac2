import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Model } from "../objects/model.js";
import type { MethodNode } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Dependence, Parts } from "./dependence.js";
import { ALL_PARTS, INDEPENDENT, joinDependence, joinParts, NO_PARTS, varying } from "./dependence.js";
import { Heap } from "./heap.js";
import type { ObjectName, Objects } from "./objects.js";
import { ANY_OBJECTS, mayBeNew, NO_OBJECTS, OLD_OBJECTS, union } from "./objects.js";
import type { Summary, Write } from "./summary.js";
import { trimmed } from "./summary.js";
import type { Value } from "./value.js";

/** What one method has been found to do so far. */
export class Activity {
  readonly heap: Heap;
  effect: Step | undefined;
  doubt: Step | undefined;
  changes = NO_PARTS;
  /** Of the branches that it takes, and of what it stores in its own objects. */
  control = INDEPENDENT;
  dependence = INDEPENDENT;
  private readonly writes: Write[] = [];
  private result = NO_OBJECTS;
  private newResult: Step | undefined;
  private resultDependence = INDEPENDENT;

  constructor(
    private readonly method: MethodNode,
    model: Model,
  ) {
    this.heap = new Heap(method, model);
  }

  summary(hasHandlers: boolean): Summary {
    const { effect, writes, changes, doubt, result, newResult, dependence } = this;
    // Which handler runs depends on all that can throw.
    const resultDependence = joinDependence(this.resultDependence, hasHandlers ? dependence : this.control);
    const stores = effect ? [] : this.heap.storesSeenWith(result);
    return trimmed({ effect, writes, stores, changes, doubt, result, newResult, resultDependence, dependence });
  }

  steer(dependence: Dependence): void {
    this.control = joinDependence(this.control, dependence);
    this.note(dependence);
  }

  note(dependence: Dependence): Dependence {
    this.dependence = joinDependence(this.dependence, dependence);
    return dependence;
  }

  addEffect(reason: Step, changes: Parts): void {
    this.effect ??= reason;
    this.changes = joinParts(this.changes, changes);
  }

  /** `dependence` is that of what is written. */
  write(targets: Objects, changes: Parts, dependence: Dependence, reason: () => Step): void {
    for (const to of targets) {
      if (to.kind === "made" || to.kind === "any") this.steer(dependence);
      if (to.kind === "made") continue;
      this.changes = joinParts(this.changes, changes);
      if (this.effect) continue;
      if (to.kind !== "path") this.effect = reason();
      else if (!this.writes.some((each) => each.to === to)) this.writes.push({ to, reason: reason() });
    }
  }

  /** `reason` says why an object that may be new is so. */
  leave({ objects, dependence }: Value, reason: () => Step): void {
    this.result = union(this.result, objects);
    if (mayBeNew(objects)) this.newResult ??= reason();
    this.resultDependence = joinDependence(this.resultDependence, dependence);
  }

  /** Does what a callee does, and gives its result, whose type is left open. */
  apply(at: Instruction, callee: MethodNode, summary: Summary, operands: readonly Value[]): Value {
    const link = (cause: Step | undefined) => step(this.method, at, "calls {}", callee, cause);
    const given = operands.reduce((all, { dependence }) => joinDependence(all, dependence), INDEPENDENT);
    const through = (own: Dependence) =>
      joinDependence(given, own.varies && !given.varies ? varying(link(own.varies)) : own);
    const dependence = this.note(through(summary.dependence));
    const getsNew = operands.some(({ objects }) => mayBeNew(objects));
    const { heap } = this;
    const meaningOf = (name: ObjectName): Objects => {
      // What is old to the callee may be new here.
      if (name.kind === "old") return getsNew || heap.hasNewInOld ? ANY_OBJECTS : OLD_OBJECTS;
      if (name.kind !== "path") return [name];
      return name.parts.reduce((from, part) => heap.load(from, part), operands[name.operand]?.objects ?? NO_OBJECTS);
    };
    const meaningOfAll = (names: Objects) => names.reduce((all, name) => union(all, meaningOf(name)), NO_OBJECTS);
    if (summary.doubt) this.doubt ??= link(summary.doubt);
    if (summary.effect) {
      // Its stores in this method's own objects are not known.
      this.addEffect(this.effect ?? link(summary.effect), getsNew ? ALL_PARTS : summary.changes);
      if (callee.isConstructor) this.steer(dependence);
    }
    // A store may change what an earlier one meant.
    for (let version = -1; summary.stores.length > 0 && version !== heap.version; ) {
      version = heap.version;
      for (const { into, part, objects } of summary.stores) heap.store(meaningOf(into), part, meaningOfAll(objects));
    }
    for (const { to, reason } of summary.writes)
      this.write(meaningOf(to), summary.changes, dependence, () => link(reason));
    return { objects: meaningOfAll(summary.result), type: undefined, dependence: through(summary.resultDependence) };
  }
}

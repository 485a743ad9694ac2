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
import { NOTHING, trimmed } from "./summary.js";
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
    const { effect, changes, doubt, result, newResult, dependence } = this;
    // Which handler runs depends on all that can throw.
    const resultDependence = joinDependence(this.resultDependence, hasHandlers ? dependence : this.control);
    const writes = effect ? NOTHING.writes : this.writes;
    const stores = effect ? NOTHING.stores : this.heap.storesSeenWith(result);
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
  write(targets: Objects, changes: Parts, dependence: Dependence, reason: Step): void {
    for (const to of targets) {
      if (to.kind === "made" || to.kind === "any") this.steer(dependence);
      if (to.kind === "made") continue;
      this.changes = joinParts(this.changes, changes);
      if (this.effect) continue;
      if (to.kind !== "path") this.effect = reason;
      else if (!this.writes.some((each) => each.to === to)) this.writes.push({ to, reason });
    }
  }

  /** `whyNew` is missing for a value that cannot be new. */
  leave({ objects, dependence }: Value, whyNew: Step | undefined): void {
    this.result = union(this.result, objects);
    this.newResult ??= whyNew;
    this.resultDependence = joinDependence(this.resultDependence, dependence);
  }

  /** Does what a callee does, and gives its result, whose type is left open. */
  apply(at: Instruction, callee: MethodNode, summary: Summary, operands: readonly Value[]): Value {
    const { method } = this;
    let given = INDEPENDENT;
    for (const operand of operands) given = joinDependence(given, operand.dependence);
    const dependence = this.note(this.through(at, callee, given, summary.dependence));
    if (summary.doubt) this.doubt ??= calling(method, at, callee, summary.doubt);
    if (summary.effect) {
      // Its stores in this method's own objects are not known.
      const changes = operands.some(holdsNew) ? ALL_PARTS : summary.changes;
      this.addEffect(this.effect ?? calling(method, at, callee, summary.effect), changes);
      if (callee.isConstructor) this.steer(dependence);
    }
    const { heap } = this;
    // A store may change what an earlier one meant.
    for (let version = -1; summary.stores.length > 0 && version !== heap.version; ) {
      version = heap.version;
      for (const { into, part, objects } of summary.stores)
        heap.store(this.meaningOf(into, operands), part, this.meaningOfAll(objects, operands));
    }
    for (const { to, reason } of summary.writes)
      this.write(this.meaningOf(to, operands), summary.changes, dependence, calling(method, at, callee, reason));
    const objects = this.meaningOfAll(summary.result, operands);
    return { objects, type: undefined, dependence: this.through(at, callee, given, summary.resultDependence) };
  }

  /** Adds what a callee depends on to what its operands do. */
  private through(at: Instruction, callee: MethodNode, given: Dependence, own: Dependence): Dependence {
    return own.varies && !given.varies
      ? varying(calling(this.method, at, callee, own.varies))
      : joinDependence(given, own);
  }

  /** The objects of this method that a name in a callee's summary stands for. */
  private meaningOf(name: ObjectName, operands: readonly Value[]): Objects {
    // What is old to the callee may be new here.
    if (name.kind === "old") return this.heap.hasNewInOld || operands.some(holdsNew) ? ANY_OBJECTS : OLD_OBJECTS;
    if (name.kind !== "path") return [name];
    let objects = operands[name.operand]?.objects ?? NO_OBJECTS;
    for (const part of name.parts) objects = this.heap.load(objects, part);
    return objects;
  }

  private meaningOfAll(names: Objects, operands: readonly Value[]): Objects {
    let all = NO_OBJECTS;
    for (const name of names) all = union(all, this.meaningOf(name, operands));
    return all;
  }
}

function holdsNew({ objects }: Value): boolean {
  return mayBeNew(objects);
}

function calling(method: MethodNode, at: Instruction, callee: MethodNode, cause: Step): Step {
  return step(method, at, "calls {}", callee, cause);
}

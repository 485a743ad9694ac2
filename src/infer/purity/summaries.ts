import { Access } from "../../classfile/structure/access.js";
import { descriptorOfClass } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { Calls, runsOnlyItself } from "../objects/calls.js";
import type { Callee, Implementation } from "../program/dispatch.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import { Solver } from "../solver/solver.js";
import type { Step } from "../solver/step.js";
import { statedStep, step } from "../solver/step.js";
import { isWritten } from "../to-scene.js";
import { Body } from "./body.js";
import { ALL_PARTS, joinDependence, NO_PARTS, ON_HEAP, varying } from "./dependence.js";
import type { Surroundings } from "./invoker.js";
import { modelledSummary } from "./modelled.js";
import { NewObjects } from "./new-objects.js";
import { ANY_OBJECTS, EVERY_PART, mayBeNew, OLD_OBJECTS, operandPath } from "./objects.js";
import { DETERMINISTIC, SIDE_EFFECT_FREE, Stated } from "./stated.js";
import type { Summary } from "./summary.js";
import { anything, explained, isAnything, joinSummaries, NOTHING, sideEffectOf, variationOf } from "./summary.js";
import { throughFunction } from "./through-function.js";

const SUMMARIES = {
  initial: () => NOTHING,
  isBelow: (a: Summary, b: Summary) => joinSummaries(b, a) === b,
  join: joinSummaries,
};

/** What each method does, by its code, by the model, and by what is stated. */
export class Summaries implements Surroundings {
  readonly calls: Calls;
  readonly made: NewObjects;
  readonly stated: Stated;
  private readonly solver = new Solver();
  private readonly ofCode = this.solver.table<MethodNode, Summary>({
    ...SUMMARIES,
    compute: (method) => this.read(method),
  });
  private readonly ofVirtual = this.solver.table<Callee, Summary>({
    ...SUMMARIES,
    compute: (callee) => this.joinAll(callee),
  });
  private readonly initializers = new Map<ClassNode, readonly MethodNode[]>();
  private readonly ofModel = new Map<MethodNode, Summary | undefined>();

  constructor(readonly program: Program) {
    this.calls = Calls.of(program);
    this.made = new NewObjects(this.calls);
    this.stated = new Stated(program);
  }

  visit(method: MethodNode): void {
    if (isWritten(method) && !method.is(Access.ABSTRACT)) this.ofCode.request(method);
  }

  /** What a caller may rely on. */
  ofCall(callee: Callee): Summary {
    return this.asStated(callee.method, this.unstated(callee));
  }

  /** By the model, or else by the code. */
  unstated(callee: Callee): Summary {
    const { method } = callee;
    const modelled = callee.isExact && !this.calls.model.of(method)?.isLikely ? this.modelled(method) : undefined;
    return modelled ?? this.found(callee);
  }

  /** What the code says, whatever is stated for the method itself. */
  found(callee: Callee): Summary {
    return runsOnlyItself(callee) ? this.ofCode.get(callee.method) : this.ofVirtual.get(callee);
  }

  /** Why initialising a class may have a side effect. The initializers of the JDK are taken to have none. */
  initialising(node: ClassNode, user?: ClassNode): Step | undefined {
    const { classes } = this.program;
    if (node === user || isOfPlatform(node)) return undefined;
    const initializers = obtain(this.initializers, node, () =>
      [node, ...classes.supertypesOf(node)].flatMap(
        (type) => (!isOfPlatform(type) && type.methods.get("<clinit>()V")) || [],
      ),
    );
    for (const initializer of initializers) {
      const { owner } = initializer;
      if (user && (owner === user || (!owner.isInterface && classes.isSubtype(user, owner)))) continue;
      const { effect, doubt } = this.ofCode.get(initializer);
      if (effect ?? doubt) return effect ?? doubt;
    }
    return undefined;
  }

  /** In terms of the operands of the call. */
  ofFunction(summary: Summary, implementation: Implementation): Summary {
    const { method } = implementation;
    const { owner, isConstructor } = method;
    if (this.calls.model.of(method)?.callbacks.length) return anything(step(method, undefined, CALLS_BACK));
    if (isConstructor && this.calls.finalizerOf(owner))
      return anything(step(method, undefined, "makes an object with a finalizer"));
    const initialises = (method.isStatic || isConstructor) && !method.is(Access.SYNTHETIC);
    const doubt = summary.doubt ?? (initialises ? this.initialising(owner) : undefined);
    return throughFunction({ ...summary, doubt }, implementation, this.made.of(descriptorOfClass(owner.name)));
  }

  interpret(method: MethodNode, stopsEarly = true) {
    const body = new Body(this, method, stopsEarly);
    for (;;) {
      const results = this.program.bodies.interpret(method, () => body);
      if (!results) return undefined;
      // Without a loop, no load is interpreted before a store that it can see.
      if (!body.takeStaleness() || !results.graph.order.some(({ isLoopHead }) => isLoopHead)) return { results, body };
    }
  }

  private read(method: MethodNode): Summary {
    // Eclipse's compiler fills the table of a switch on an enum at its first use, where javac uses an initializer.
    if (method.is(Access.SYNTHETIC) && method.name.startsWith("$SWITCH_TABLE$"))
      return { ...NOTHING, result: OLD_OBJECTS };
    const summary = this.calls.model.hides(method) ? undefined : this.interpret(method)?.body.summary;
    if (summary) return summary;
    const reason = step(method, undefined, "has no code that can be analysed");
    const modelled = this.modelled(method);
    // Without a JDK, nothing shows which overrides the methods of `Object` call.
    const isVague = !method.declaration && method.owner.name === "java.lang.Object";
    return !modelled ? anything(reason) : isVague ? { ...modelled, doubt: reason } : modelled;
  }

  private modelled(method: MethodNode): Summary | undefined {
    const { model } = this.calls;
    const behaviour = model.of(method);
    return behaviour && obtain(this.ofModel, method, () => modelledSummary(method, behaviour, model, this.made));
  }

  private joinAll(callee: Callee): Summary {
    const { method, isOpen } = callee;
    let all = isOpen ? this.ofUnseen(method) : NOTHING;
    for (const implementation of this.calls.implementationsOf(callee)) {
      if (isAnything(all)) break;
      const { method: each, isFunction } = implementation;
      const isOwn = each === method && !isFunction;
      if (isOwn && isOpen) continue;
      const own = isOwn && each.owner.isInput ? this.ofCode.get(each) : this.ofOverride(implementation, method);
      const summary = isFunction ? this.ofFunction(own, implementation) : own;
      if (all !== NOTHING && joinSummaries(all, summary) === all) continue;
      all = joinSummaries(
        all,
        isOwn ? summary : explained(summary, (cause) => step(method, undefined, "is implemented by {}", each, cause)),
      );
    }
    const doubt = isOpen && this.calls.model.of(method)?.isLikely;
    return doubt ? { ...all, doubt: all.doubt ?? step(method, undefined, UNSEEN) } : all;
  }

  private ofOverride({ method, isFunction }: Implementation, named: MethodNode): Summary {
    if (method.owner.isInput) return this.asStated(method, this.ofCode.get(method));
    const hasOtherCallbacks =
      !isFunction && this.calls.model.of(method)?.callbacks.length && !this.calls.model.of(named);
    return hasOtherCallbacks
      ? anything(step(method, undefined, CALLS_BACK))
      : this.ofCall(this.program.dispatch.calleeOf(method, false));
  }

  private ofUnseen(method: MethodNode): Summary {
    const contract = this.modelled(method);
    if (!contract)
      return anything(step(method, undefined, method.declaration ? UNSEEN : "has no code that can be analysed"));
    return this.calls.model.of(method)?.isLikely
      ? { ...contract, resultDependence: ON_HEAP, dependence: ON_HEAP }
      : contract;
  }

  /** Takes away from a summary what an annotation denies. */
  private asStated(method: MethodNode, found: Summary): Summary {
    if (!this.stated.saysAnything(method)) return found;
    let summary = found;
    const [isFree] =
      found.effect || found.doubt || found.writes.length > 0 ? this.stated.binding(method, SIDE_EFFECT_FREE) : [];
    if (isFree && sideEffectOf(found, method)) {
      const self = operandPath(0);
      const isFilling = method.isConstructor;
      summary = {
        ...found,
        effect: undefined,
        writes: isFilling ? [{ to: self, reason: statedStep(isFree) }] : [],
        stores: isFilling ? [{ into: self, part: EVERY_PART, objects: ANY_OBJECTS }] : [],
        changes: isFilling ? ALL_PARTS : NO_PARTS,
        result: isReference(method.result) ? (mayBeNew(found.result) ? ANY_OBJECTS : OLD_OBJECTS) : found.result,
        resultDependence: joinDependence(found.resultDependence, overlapOf(found, method)),
      };
    }
    if (isFree && summary.doubt) summary = { ...summary, doubt: undefined };
    if (!variationOf(summary, method) || this.stated.binding(method, DETERMINISTIC).length === 0) return summary;
    const result = mayBeNew(summary.result) ? OLD_OBJECTS : summary.result;
    return { ...summary, result, newResult: undefined, resultDependence: ON_HEAP };
  }
}

const CALLS_BACK = "calls methods of its operands";
const UNSEEN = "may be implemented by code that cannot be seen";

/** A result that depends on a hidden change still differs from call to call. */
function overlapOf(summary: Summary, method: MethodNode) {
  const reason = variationOf({ ...summary, newResult: undefined }, method);
  return reason ? varying(reason) : summary.resultDependence;
}

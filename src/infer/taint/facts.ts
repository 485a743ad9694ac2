import { Access } from "../../classfile/structure/access.js";
import { bitsIn } from "../../support/bits.js";
import { obtain } from "../../support/maps.js";
import type { Callee } from "../program/dispatch.js";
import type { ClassNode, FieldNode, MemberNode, MethodNode, Operand, Place } from "../program/nodes.js";
import { descriptorAt, isReference, memberAt } from "../program/nodes.js";
import { isOfPlatform } from "../program/platform.js";
import { hasPrivateCallers } from "../program/private-callers.js";
import type { Program } from "../program/program.js";
import { Solver } from "../solver/solver.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Surroundings } from "./body.js";
import { networkOf } from "./body.js";
import type { Treatment } from "./callees.js";
import { Callees, isLibrary } from "./callees.js";
import { Generics } from "./generics.js";
import type { Behaviour, TypeKind } from "./library.js";
import { behaviourOf, isText, kindOfType } from "./library.js";
import { Mentions } from "./mentions.js";
import type { Network, Outlet } from "./network.js";
import { Stated } from "./stated.js";
import type { Summary } from "./summary.js";
import { asSeenByCall, joinSummaries, NOTHING, opaqueSummary, summaryOf } from "./summary.js";
import type { Taint } from "./taint.js";
import { CLEAN, fromOutside, isTaintBelow, joinTaints, MASK_WIDTH, UNKNOWN, withWays } from "./taint.js";
import type { Use } from "./wiring.js";
import { wiringOf } from "./wiring.js";

const TAINTS = { initial: () => CLEAN, isBelow: isTaintBelow, join: joinTaints };
const SUMMARIES = {
  initial: () => NOTHING,
  isBelow: (a: Summary, b: Summary) => joinSummaries(b, a) === b,
  join: joinSummaries,
};

/**
 * Follows values forwards from the sources and backwards from the sinks. It starts at the methods that name one, and reads
 * another method only when a fact reaches it, or when its summary is needed.
 */
export class Facts implements Surroundings {
  readonly stated: Stated;
  readonly generics: Generics;
  readonly callees: Callees;
  private readonly mentions: Mentions;
  private readonly solver = new Solver();
  private readonly summaries = this.solver.table<MethodNode, Summary>({
    ...SUMMARIES,
    compute: (method) => this.analyse(method),
  });
  private readonly virtualSummaries = this.solver.table<Callee, Summary>({
    ...SUMMARIES,
    compute: (callee) => this.joinImplementations(callee),
  });
  /** The ways that lead into a parameter or a field, or that the objects of a class give to the JDK. */
  private readonly arrivals = this.solver.table<Operand | FieldNode | ClassNode, Taint>({
    ...TAINTS,
    compute: () => CLEAN,
  });
  /** Whether a parameter or a field may get a value that is not proven untainted. */
  private readonly doubts = this.solver.reasons<Operand | FieldNode, true>((place) => this.findDoubt(place));
  /** The steps from a place to a sink. */
  private readonly demands = this.solver.reasons<Place, Step>(() => undefined);
  /** The places that have a demand, so that the many others need no cell in that table. */
  private readonly demanded = new Set<Place>();
  private readonly wirings = new Map<MethodNode, readonly Use[] | undefined>();
  private readonly behaviours = new Map<MethodNode, Behaviour>();
  private readonly typeKinds = new Map<string, TypeKind>();
  private readonly woken = new Set<MemberNode>();
  private hasStarted = false;

  constructor(readonly program: Program) {
    this.stated = new Stated(program);
    this.generics = new Generics(program);
    this.callees = new Callees(program, this.stated, this.generics);
    this.mentions = new Mentions(program);
  }

  visit(method: MethodNode): void {
    this.mentions.learnFrom(method);
  }

  /** Follows all ways and demands. It must come between the last `visit` and the first question. */
  start(): void {
    if (this.hasStarted) return;
    this.hasStarted = true;
    const ends = this.mentions.members.filter((member) => this.mayBeEnd(member));
    const namers = new Set(ends.flatMap((member) => this.mentions.of(member)));
    const starts = this.program.classes.inputs.flatMap(({ methods }) =>
      [...methods.values()].filter((method) => namers.has(method) || this.mayBeEnd(method)),
    );
    for (const method of starts) this.summaries.request(method);
    // Asking for any fact settles all.
    if (starts[0]) this.summaries.get(starts[0]);
  }

  kindOfType(descriptor: string): TypeKind {
    return this.typeKinds.get(descriptor) ?? this.findKind(descriptor);
  }

  private findKind(descriptor: string): TypeKind {
    const kind = kindOfType(descriptor, (name) => {
      const node = this.program.classes.named(name);
      if (node.flags & Access.ENUM) return "choice";
      // An object of the inputs keeps what it is given in its fields, each with a taint of its own.
      return node.isInput && !this.generics.isGenericClass(node) ? "plain" : "container";
    });
    this.typeKinds.set(descriptor, kind);
    return kind;
  }

  isContainer = (descriptor: string): boolean => this.kindOfType(descriptor) === "container";

  behaviourOf(method: MethodNode): Behaviour {
    return obtain(this.behaviours, method, () => behaviourOf(method));
  }

  summaryOfCall(callee: Callee): Summary {
    return callee.isExact ? this.summaries.get(callee.method) : this.virtualSummaries.get(callee);
  }

  taintOfParameter(operand: Operand): Taint {
    const { method, index } = operand;
    const mark = this.stated.of(operand);
    if (mark?.kind === "untainted") return CLEAN;
    const source =
      mark?.kind === "tainted"
        ? mark.step
        : isMain(method) &&
          operand.declaredIndex === 0 &&
          step(method, undefined, "gets the command line as {}", operand);
    const { ways } = source ? fromOutside(operand, source, true) : this.arrivals.get(operand);
    const hasBit = index < MASK_WIDTH;
    return { operands: hasBit ? 1 << index : 0, holders: 0, isUnknown: !hasBit, ways, step: undefined };
  }

  taintOfField(field: FieldNode): Taint {
    if (field.owner.isInput) return joinTaints(this.arrivals.get(field), this.doubts.get(field) ? UNKNOWN : CLEAN);
    const isConstant = field.isStatic && isOfPlatform(field.owner) && !this.isContainer(field.descriptor);
    return isConstant ? CLEAN : UNKNOWN;
  }

  taintOfInstance(node: ClassNode): Taint {
    return joinTaints(UNKNOWN, this.arrivals.get(node));
  }

  /** The steps from a place to a sink, if its value can reach one. */
  demandOn(place: Place): Step | undefined {
    const mark = this.stated.of(place);
    if (mark?.kind === "untainted" && ("method" in place || place.kind === "field")) return mark.step;
    return isOfPlatform(memberAt(place).owner) ? undefined : this.demands.get(place);
  }

  /** The same, once all is settled. */
  finalDemandOn(place: Place): Step | undefined {
    return this.demanded.has(place) || this.stated.of(place) ? this.demandOn(place) : undefined;
  }

  /** Whether the solution has needed the method's code. No way passes through any other. */
  isReached(method: MethodNode): boolean {
    return this.wirings.has(method);
  }

  networkOf(method: MethodNode): Network | undefined {
    const uses = obtain(this.wirings, method, () => wiringOf(this.program, method)?.uses);
    return uses && networkOf(this, method, uses);
  }

  /** Whether the member is a source or a sink, or has code on the classpath that may lead to one. */
  private mayBeEnd(member: MemberNode): boolean {
    if (this.stated.marksOn(member)) return true;
    if (member.kind === "field") return false;
    return isMain(member) || (!member.owner.isInput && member.declaration !== undefined && !isLibrary(member));
  }

  private analyse(method: MethodNode): Summary {
    const network = this.networkOf(method);
    if (!network) return opaqueSummary(method);
    for (const outlet of method.is(Access.BRIDGE) ? [] : network.outlets) {
      if (method.owner.isInput) this.sendOn(method, network, outlet);
      if (!outlet.isGuess) this.demandBehind(method, network, outlet);
    }
    const summary = summaryOf(method, network, this.isContainer);
    if (method.owner.isInput) this.announce(method, summary);
    return summary;
  }

  /** Whether the method's implementations have too little in common for one of them to speak for it. */
  private isShared(place: Place): boolean {
    return this.treatmentOf(memberAt(place) as MethodNode).isShared;
  }

  private treatmentOf(method: MethodNode): Treatment {
    return this.callees.treatmentOf(this.program.dispatch.calleeOf(method));
  }

  private wake(members: readonly Place[]): void {
    for (const member of members.map(memberAt)) {
      if (this.woken.has(member)) continue;
      this.woken.add(member);
      for (const user of this.mentions.of(member)) this.summaries.request(user);
    }
  }

  private sendOn(method: MethodNode, network: Network, outlet: Outlet): void {
    const { place } = outlet;
    if (!("method" in place || place.kind === "field") || !memberAt(place).owner.isInput) return;
    const { ways, operands, isUnknown } = network.taintOf(outlet.from);
    if (this.canBeProven(place)) {
      const isDoubted = (index: number) => this.doubts.get(method.operands[index] as Operand);
      if (isUnknown || ways.length > 0 || bitsIn(operands).some(isDoubted)) this.doubts.contribute(place, true);
    }
    if (ways.length === 0 || this.stated.of(place)?.kind === "untainted") return;
    const isPassedIn = "method" in place;
    const wanted = this.demandOn(place) ? ways : this.wantsOneWay(outlet, place) ? ways.slice(0, 1) : [];
    if (wanted.length === 0) return;
    const arriving = wanted.map((way) => ({
      ...way,
      isPassedIn,
      entry: way.entry ?? (isPassedIn ? outlet.at : undefined),
      step: network.stepOf(outlet, way.step),
    }));
    this.arrivals.contribute(place, withWays(CLEAN, arriving));
    if ("method" in place) this.summaries.request(place.method);
    else this.wake([place]);
  }

  /** A place that leads to no sink may yet hold an object whose fields do, or be returned as untainted. One way shows that. */
  private wantsOneWay({ isGuess }: Outlet, place: Operand | FieldNode): boolean {
    const { descriptor } = place;
    if (isGuess || !isReference(descriptor)) return false;
    if (this.isContainer(descriptor) && this.generics.isGeneric(memberAt(place))) return false;
    return this.arrivals.get(place).ways.length === 0;
  }

  private demandBehind(method: MethodNode, network: Network, outlet: Outlet): void {
    const demand = this.demandOn(outlet.place);
    if (!demand) return;
    for (const [place, reason] of network.placesBehind(outlet, demand)) {
      // Whether a result needs an untainted operand is for each call to say.
      if (outlet.place === method && "method" in place) continue;
      const isResult = !("method" in place) && place.kind === "method";
      if (isResult) this.demandResult(place, reason);
      else this.demandInput(place as Operand | FieldNode, reason);
    }
  }

  private demand(place: Place, reason: Step): void {
    this.demanded.add(place);
    this.demands.contribute(place, reason);
  }

  private demandResult(method: MethodNode, reason: Step): void {
    if (!method.owner.isInput) return;
    this.demand(method, reason);
    for (const { method: each } of this.program.dispatch.calleeOf(method).implementations) {
      if (each !== method && each.owner.isInput)
        this.demand(each, step(each, undefined, "implements {}", method, reason));
    }
  }

  private demandInput(place: Operand | FieldNode, reason: Step): void {
    if (this.stated.of(place)?.kind === "untainted" || this.demands.get(place)) return;
    this.demand(place, reason);
    // What one override asks of its own type says nothing of the type variable that it stands for.
    const isBound = (front: Place) => !this.isShared(front) && !this.program.isTypeVariable(front);
    const fronts = "method" in place ? this.mentions.fronts(place).filter(isBound) : [];
    for (const front of fronts)
      this.demand(front, step(memberAt(front), undefined, "is implemented by {}", memberAt(place), reason));
    this.wake([place, ...fronts]);
  }

  /** Brings the ways that start in a method to the notice of its callers. */
  private announce(method: MethodNode, { result, changes }: Summary): void {
    const givesWays = result.ways.length > 0 && !this.treatmentOf(method).isMeasure;
    if (!givesWays && ![...changes.values()].some(({ ways }) => ways.length > 0)) return;
    this.wake([method, ...this.mentions.fronts(method).filter((each) => !this.isShared(each))]);
    const { owner } = method;
    if (!givesWays || this.stated.of(method)?.kind === "untainted") return;
    // Without a JDK, `toString` is not seen to override anything.
    if (method.name !== "toString" && !this.program.above(method).some((each) => this.isShared(each))) return;
    const ways = result.ways.map((way) => ({ ...way, isIndirect: true }));
    this.arrivals.contribute(owner, withWays(CLEAN, ways));
    this.wake([...owner.methods.values()].filter(({ isConstructor }) => isConstructor));
  }

  private joinImplementations({ method, implementations }: Callee): Summary {
    let summary = NOTHING;
    for (const implementation of implementations) {
      const each = implementation.method;
      const found = isLibrary(each) ? opaqueSummary(each) : this.summaries.get(each);
      const own = asSeenByCall({ ...found, result: this.resultAsStated(each) ?? found.result }, implementation);
      const extend = (cause: Step | undefined) => step(method, undefined, "is implemented by {}", each, cause);
      summary = joinSummaries(
        summary,
        each === method ? own : { ...own, result: joinTaints(CLEAN, own.result, extend) },
      );
    }
    return summary;
  }

  private resultAsStated(method: MethodNode): Taint | undefined {
    const mark = this.stated.of(method);
    return mark?.kind === "untainted" ? CLEAN : mark?.kind === "tainted" ? fromOutside(method, mark.step) : undefined;
  }

  /** Only text is proven untainted, since a container may be filled by whoever gets hold of it. */
  private canBeProven(place: Operand | FieldNode): boolean {
    const { uses } = this.program;
    if (!isText(descriptorAt(place)) || this.stated.of(place)?.kind === "tainted") return false;
    if ("method" in place)
      return hasPrivateCallers(this.program, place.method) && this.program.above(place).length === 0;
    return uses.isStored(place) && uses.hasKnownWriters(place);
  }

  private findDoubt(place: Operand | FieldNode): true | undefined {
    if (!this.canBeProven(place)) return true;
    for (const user of this.program.uses.usersOf(memberAt(place))) this.summaries.request(user);
    return undefined;
  }
}

function isMain({ name, descriptor }: MethodNode): boolean {
  return name === "main" && descriptor === "([Ljava/lang/String;)V";
}

import type { Instruction } from "../../classfile/structure/instructions.js";
import { descriptorOfClass, elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { bitsIn } from "../../support/bits.js";
import type { Callee, FunctionSite, Implementation } from "../program/dispatch.js";
import { operandIn } from "../program/dispatch.js";
import type { ClassNode, FieldNode, MethodNode, Operand } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import { step } from "../solver/step.js";
import type { Callees, Treatment } from "./callees.js";
import { isLibrary } from "./callees.js";
import type { Generics } from "./generics.js";
import type { Behaviour, TypeKind } from "./library.js";
import { isTransparent } from "./library.js";
import { Network } from "./network.js";
import type { Stated } from "./stated.js";
import type { Summary } from "./summary.js";
import type { Taint } from "./taint.js";
import { fromOutside, UNKNOWN, withoutOperands } from "./taint.js";
import type { Origins, Use } from "./wiring.js";
import { NONE, originOfOperand, UNTRACED } from "./wiring.js";

/** What a body needs to know of the rest of the program. */
export interface Surroundings {
  readonly program: Program;
  readonly stated: Stated;
  readonly generics: Generics;
  readonly callees: Callees;
  kindOfType(descriptor: string): TypeKind;
  isContainer(descriptor: string): boolean;
  behaviourOf(method: MethodNode): Behaviour;
  /** Of the implementations that have code. */
  summaryOfCall(callee: Callee): Summary;
  taintOfParameter(operand: Operand): Taint;
  taintOfField(field: FieldNode): Taint;
  /** What an object of the class gives to the JDK. */
  taintOfInstance(node: ClassNode): Taint;
}

/** The network of a method, solved. */
export function networkOf(world: Surroundings, method: MethodNode, uses: readonly Use[]): Network {
  const body = new Body(world, method, uses);
  body.network.solve();
  return body.network;
}

/** The nodes after those of a method's instructions, of which there are fewer than 2^16. */
const FIRST_SPARE = 0x10000;
const OBJECT = "Ljava/lang/Object;";

class Body {
  readonly network: Network;
  /** For each lambda or method reference that the method makes, the node for the arguments that it gets. */
  private readonly functions = new Map<number, number>();
  /** The classes of the objects that it makes. */
  private readonly made = new Map<number, string | undefined>();
  /** The containers that are declared with a type through which they can be filled. */
  private readonly fillable = new Set<number>();
  private nextSpare = FIRST_SPARE;

  constructor(
    private readonly world: Surroundings,
    private readonly method: MethodNode,
    uses: readonly Use[],
  ) {
    this.network = new Network(method);
    this.network.add(UNTRACED, UNKNOWN);
    for (const operand of method.operands) {
      const node = originOfOperand(operand.index);
      this.declare(node, operand.descriptor);
      this.network.add(node, world.taintOfParameter(operand));
      this.network.inlets.set(node, operand);
    }
    for (const use of uses) this.visit(use);
  }

  private declare(node: number, descriptor: string): void {
    const kind = this.world.kindOfType(descriptor);
    if (kind === "choice") this.network.seal(node);
    if (kind !== "container") return;
    this.network.markContainer(node);
    if (descriptor !== OBJECT && descriptor !== "Ljava/lang/CharSequence;") this.fillable.add(node);
  }

  /** A container that becomes an element of another may be filled by way of that one, which is not followed. */
  private loseTrack(at: Instruction, element: Origins): void {
    const containers = element.filter((node) => this.fillable.has(node));
    if (containers.length > 0) this.network.write([UNTRACED], containers, { at });
  }

  private visit({ at, operands }: Use): void {
    const { network, method } = this;
    const [first = NONE] = operands;
    const last = operands.at(-1) ?? NONE;
    switch (operationOf(at)) {
      case "call":
        this.call(at, this.world.program.calleeAt(at), operands, at.index);
        break;
      case "dynamic call":
        this.callDynamically(at, operands);
        break;
      case "read field":
        this.read(at, first);
        break;
      case "write field":
        this.store(at, first, last);
        break;
      case "read element":
        if (at.mnemonic === "aaload") network.markContainer(at.index);
        network.link(first, at.index, { at, says: "takes an element of the array" });
        network.share(at.index, first);
        break;
      case "write element":
        network.write(last, first, { at, says: "stores the value in an array" });
        this.loseTrack(at, last);
        break;
      case "allocate":
        this.made.set(at.index, at.type);
        this.declare(at.index, at.mnemonic === "new" ? (at.type ?? "") : "[");
        break;
      case "cast":
        this.declare(at.index, at.type ?? "");
        network.link(first, at.index, { at });
        network.share(at.index, first);
        break;
      default:
        if (operands.length > 0) network.outlets.push({ at, from: first, place: method, says: "returns the value" });
    }
  }

  private read(at: Instruction, holder: Origins): void {
    const { network, world } = this;
    const field = world.program.fieldAt(at);
    const mark = world.stated.of(field);
    const move = { at, says: "reads the field {}", about: field };
    const isPart = !mark && world.generics.isPartOfObject(field);
    const taint = mark?.kind === "tainted" ? fromOutside(at, mark.step) : isPart ? UNKNOWN : world.taintOfField(field);
    this.declare(at.index, field.descriptor);
    if (!isPart) network.house(at.index, field);
    if (mark?.kind === "untainted") return;
    network.add(at.index, taint, move);
    if (!isPart) network.inlets.set(at.index, field);
    if (taint.isUnknown) network.link(holder, at.index, move, !isPart);
    if (isPart) network.share(at.index, holder);
  }

  private store(at: Instruction, holder: Origins, value: Origins): void {
    const { network, world } = this;
    const field = world.program.fieldAt(at);
    const move = { at, says: "stores the value in {}", about: field };
    if (!world.stated.of(field) && world.generics.isPartOfObject(field)) network.write(value, holder, move);
    else network.outlets.push({ ...move, from: value, place: field });
    // Other code can now put things into a container.
    if (world.isContainer(field.descriptor)) network.write([UNTRACED], value, move);
  }

  private callDynamically(at: Instruction, operands: readonly Origins[]): void {
    const { program } = this.world;
    const site = program.dispatch.functionAt(this.method, at);
    if (site) {
      this.makeFunction(at, site, operands);
      return;
    }
    const isConcatenation = program.linkageAt(this.method, at) === "concatenation";
    const says = isConcatenation ? "concatenates the value" : "computes with the value";
    for (const operand of operands) this.network.link(operand, at.index, { at, says });
    if (!isConcatenation) this.network.add(at.index, UNKNOWN);
  }

  /** The function has the taint of what it gives, and its target is called as soon as it is made. */
  private makeFunction(at: Instruction, site: FunctionSite, captured: readonly Origins[]): void {
    const { network, world } = this;
    const { target } = site;
    const [given, result] = [this.nextSpare++, this.nextSpare++];
    this.functions.set(at.index, given);
    network.add(given, UNKNOWN);
    const bound = target.isConstructor ? [[result], ...captured] : captured;
    const operands = target.operands.map(({ index }) => bound[index] ?? [given]);
    if (target.isConstructor) this.declare(result, descriptorOfClass(target.owner.name));
    this.call(at, world.program.dispatch.calleeOf(target, site.isVirtual), operands, result);
    network.add(at.index, UNKNOWN);
    if (target.result !== "V" || target.isConstructor) network.link([result], at.index, { at });
    for (const place of site.implemented) {
      if (world.stated.of(place)?.kind === "untainted")
        network.outlets.push({ at, from: [result], place, says: "gives the value as the result of {}", about: place });
    }
  }

  private call(at: Instruction, callee: Callee, operands: readonly Origins[], result: number): void {
    const { network, world } = this;
    const { method } = callee;
    const treatment = world.callees.treatmentOf(callee);
    const { mark, isShared } = treatment;
    const receiver = operands[0] ?? NONE;
    const isLocalFunction = !method.isStatic && areAllIn(receiver, this.functions);
    this.declare(result, method.result);
    this.pass(at, method, treatment, operands, isLocalFunction);
    // What the method makes of its operands does not count where its result is stated.
    const made = mark && !method.isConstructor ? this.nextSpare++ : result;
    if (isShared || callee.isOpen || isLocalFunction) this.callLibrary(at, method, operands, made);
    if (!isShared && !isLocalFunction) this.callCode(at, callee, treatment, operands, made);
    if (method.isConstructor && method.owner.isInput && !isShared) {
      for (const node of receiver) network.add(node, world.taintOfInstance(method.owner), { at });
    }
    if (mark) this.applyMark(at, method, operands, method.isConstructor ? receiver : [result], made);
    else if (!isShared && !treatment.isMeasure && !world.generics.isGeneric(method)) network.inlets.set(result, method);
  }

  private applyMark(at: Instruction, method: MethodNode, operands: readonly Origins[], nodes: Origins, made: number) {
    const { network, world } = this;
    const mark = world.stated.of(method);
    for (const node of mark?.kind === "tainted" ? [...nodes, made] : [])
      network.add(node, fromOutside(at, step(this.method, at, "gets a value from {}", method, mark?.step)));
    for (const operand of mark?.kind === "poly" ? method.operands : []) {
      if (world.stated.of(operand)?.kind !== "poly") continue;
      for (const node of nodes) network.link(operands[operand.index] ?? NONE, node, through(at, method));
    }
  }

  private pass(
    at: Instruction,
    method: MethodNode,
    treatment: Treatment,
    operands: readonly Origins[],
    isLocalFunction: boolean,
  ): void {
    const { isShared, takesOperands, overrides } = treatment;
    const receiver = operands[0] ?? NONE;
    const isMadeHere = areAllIn(receiver, this.made);
    const others =
      isLocalFunction || overrides.length === 0
        ? []
        : this.reached(method, overrides, isMadeHere ? receiver : undefined);
    for (const operand of method.operands) {
      const from = operands[operand.index] ?? NONE;
      if (from.length === 0) continue;
      const says = "passes the value as {}";
      if (takesOperands) this.network.outlets.push({ at, from, place: operand, says, about: operand, isGuess: false });
      // A receiver matters only to code that was written for its class.
      if (others.length === 0 || (operand.index === 0 && isShared)) continue;
      const isGuess = !isMadeHere && (isShared || this.world.program.isTypeVariable(operand));
      for (const each of others) {
        const place = operandIn(each, operand.index);
        if (place) this.network.outlets.push({ at, from, place, says, about: place, isGuess });
      }
    }
  }

  /** The overrides that a call may reach. `made` is its receiver, if this method has made that. */
  private reached(
    method: MethodNode,
    overrides: readonly Implementation[],
    made: Origins | undefined,
  ): readonly Implementation[] {
    if (made) return overrides.filter((each) => !each.isFunction && this.runsOn(made, each.method));
    // The inputs' own lists are not what every call of `List.add` means.
    return isTransparent(method.owner) ? [] : overrides;
  }

  private runsOn(receiver: Origins, method: MethodNode): boolean {
    const { classes, dispatch } = this.world.program;
    return receiver.some((node) => {
      const name = elementTypeOfDescriptor(this.made.get(node) ?? OBJECT).name;
      const selected = classes.select(classes.named(name), method.key);
      return selected !== undefined && dispatch.bridged(selected) === method;
    });
  }

  private callLibrary(at: Instruction, method: MethodNode, operands: readonly Origins[], result: number): void {
    const { network, world } = this;
    const { parts, isOpaque, isUntraced, absorbs, kept, fillsArguments, shares, isMapping } = world.behaviourOf(method);
    const [receiver = NONE] = operands;
    const hasFunction = this.functions.size > 0 && this.feedFunctions(at, method, operands);
    if (isOpaque || isUntraced) network.add(result, UNKNOWN);
    for (const index of isUntraced ? [] : parts) {
      // An object of the inputs is not made of text, and is never asked to be untainted.
      const isHeld =
        index === 0 &&
        !method.isStatic &&
        method.owner.isInput &&
        !isLibrary(method) &&
        !world.isContainer(descriptorOfClass(method.owner.name)) &&
        !hasFunction;
      if (index > 0 || !isMapping || !hasFunction)
        network.link(operands[index] ?? NONE, result, through(at, method), isHeld);
    }
    const shared = (shares !== undefined && operands[shares]) || NONE;
    for (const node of method.isConstructor ? receiver : [result]) network.share(node, shared);
    for (const { index, descriptor } of method.operands) {
      const origins = operands[index] ?? NONE;
      if (isOpaque && world.isContainer(descriptor)) network.write([UNTRACED], origins, { at });
      else if (kept.includes(index)) this.loseTrack(at, origins);
      if (index === 0) continue;
      if (fillsArguments && world.isContainer(descriptor))
        network.write([result], origins, { at, says: "fills a container with the value" });
      if (absorbs === undefined) continue;
      const move = { at, says: "puts the value into an object with {}", about: method };
      // A path cannot change, but is made by a constructor all the same.
      if (method.isConstructor) for (const node of receiver) network.link(origins, node, through(at, method));
      else network.write(origins, receiver, move);
    }
    if (method.isConstructor && isOpaque) for (const node of receiver) network.add(node, UNKNOWN);
  }

  /** A library may call a function with anything else that it is given. The result tells whether there is one. */
  private feedFunctions(at: Instruction, method: MethodNode, operands: readonly Origins[]): boolean {
    let hasFunction = false;
    for (const origins of operands) {
      for (const given of origins.flatMap((node) => this.functions.get(node) ?? [])) {
        hasFunction = true;
        for (const other of operands) {
          if (other !== origins)
            this.network.link(other, given, { at, says: "hands the value to a function through {}", about: method });
        }
      }
    }
    return hasFunction;
  }

  /** A wrapper that forwards to its own interface, or code that only throws, stands in for code that cannot be seen. */
  private provesNothing({ isExact, implementations }: Callee, [receiver = NONE]: readonly Origins[]): boolean {
    if (isExact) return false;
    const isForwarded =
      receiver[0] !== originOfOperand(0) && implementations.some(({ method }) => method === this.method);
    return isForwarded || implementations.every(({ method }) => this.world.program.exits.alwaysThrows(method));
  }

  private callCode(
    at: Instruction,
    callee: Callee,
    { isMeasure }: Treatment,
    operands: readonly Origins[],
    result: number,
  ): void {
    const { network, world } = this;
    const { method } = callee;
    const hasResult = method.result !== "V" && !isMeasure;
    if (!hasResult) network.add(result, UNKNOWN);
    const mayChange = () => method.operands.some(({ descriptor }) => world.isContainer(descriptor));
    if (!hasResult && method.owner.isInput && !mayChange()) return;
    if (this.provesNothing(callee, operands)) network.add(result, UNKNOWN);
    const summary = world.summaryOfCall(callee);
    this.applyTaint(at, method, operands, summary.result, result, "uses the result of {}");
    for (const index of bitsIn(summary.result.operands)) network.share(result, operands[index] ?? NONE);
    for (const field of summary.homes) network.house(result, field);
    for (const [index, taint] of summary.changes) {
      const change = this.nextSpare++;
      this.applyTaint(at, method, operands, taint, change, "has a container filled by {}");
      network.write([change], operands[index] ?? NONE, { at });
    }
  }

  /** Gives a node a taint of a callee's summary. */
  private applyTaint(
    at: Instruction,
    method: MethodNode,
    operands: readonly Origins[],
    taint: Taint,
    node: number,
    says: string,
  ): void {
    const { network } = this;
    network.add(node, withoutOperands(taint), { at, says, about: method });
    for (const index of bitsIn(taint.operands)) network.link(operands[index] ?? NONE, node, through(at, method));
    for (const index of bitsIn(taint.holders)) network.link(operands[index] ?? NONE, node, through(at, method), true);
  }
}

function areAllIn(origins: Origins, nodes: ReadonlyMap<number, unknown>): boolean {
  return nodes.size > 0 && origins.length > 0 && origins.every((node) => nodes.has(node));
}

function through(at: Instruction, method: MethodNode) {
  return { at, says: "passes the value through {}", about: method };
}

import { Access } from "../../classfile/structure/access.js";
import type { ExceptionHandler } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Effect } from "../../dataflow/effects.js";
import type { Frame } from "../../dataflow/frame.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { NEVER } from "../../dataflow/interpreter.js";
import { descriptorOfClass, parseMethodDescriptor } from "../../scene/descriptor.js";
import type { Calls } from "../objects/calls.js";
import { isPlatform } from "../objects/calls.js";
import type { Callback } from "../objects/model.js";
import { TO_STRING } from "../objects/model.js";
import type { Callee } from "../program/dispatch.js";
import type { ClassNode, FieldNode, MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { Activity } from "./activity.js";
import type { Dependence } from "./dependence.js";
import { ALL_PARTS, INDEPENDENT, joinDependence, NO_PARTS, reading, varying } from "./dependence.js";
import type { NewObjects } from "./new-objects.js";
import type { Objects, Part } from "./objects.js";
import { ANY_OBJECTS, ELEMENTS, NO_OBJECTS, OLD_OBJECTS, operandPath, union } from "./objects.js";
import type { Summary } from "./summary.js";
import { anything } from "./summary.js";
import type { Value } from "./value.js";
import { CONSTANT, joinValues, primitive } from "./value.js";

/** What a body needs to know of the rest of the program. */
export interface Surroundings {
  readonly program: Program;
  readonly calls: Calls;
  readonly made: NewObjects;
  ofCall(callee: Callee): Summary;
  initialising(node: ClassNode, user: ClassNode): Step | undefined;
}

const [SYNCHRONIZED, VOLATILE] = [0x0020, 0x0040];
const STRING = "Ljava/lang/String;";
const SOME_OBJECT: Value = { objects: ANY_OBJECTS, type: undefined, dependence: INDEPENDENT };
/** A handler for one of these runs or not by the state of the JVM. */
const CATCHES_EXHAUSTION = /^java\.lang\.(Throwable|(VirtualMachine|OutOfMemory|StackOverflow)?Error)$/;

/** Interprets one method, and notes what it does on the way. */
export class Body implements Interpreter<Value> {
  readonly join = joinValues;
  private readonly activity: Activity;
  private readonly program: Program;
  private readonly calls: Calls;
  private hasHandlers = false;
  private heapVersion = 0;
  private stoppedBy: Step | undefined;
  /** The last call whose result may be new, to explain a return that follows it. */
  private lastNew: { readonly value: Value; readonly reason: () => Step } | undefined;

  constructor(
    private readonly world: Surroundings,
    private readonly method: MethodNode,
    /** Whether to give up once nothing can be claimed any more. */
    private readonly stopsEarly: boolean,
  ) {
    this.program = world.program;
    this.calls = world.calls;
    this.activity = new Activity(method, world.calls.model);
    if (method.is(SYNCHRONIZED)) this.activity.doubt = step(method, undefined, "is synchronized");
  }

  get summary(): Summary {
    const found = this.activity.summary(this.hasHandlers);
    if (!this.stoppedBy) return found;
    const rest = anything(this.stoppedBy);
    return { ...rest, resultDependence: joinDependence(found.resultDependence, rest.resultDependence) };
  }

  /** Whether a load may have missed a store, made since this was last asked. */
  takeStaleness(): boolean {
    const { version } = this.activity.heap;
    const isStale = version !== this.heapVersion;
    this.heapVersion = version;
    return isStale && !this.stoppedBy;
  }

  parameter(index: number, type: string): Value {
    return isReference(type) ? { objects: [operandPath(index)], type, dependence: INDEPENDENT } : CONSTANT;
  }

  unknown(): Value {
    return CONSTANT;
  }

  caught(instruction: Instruction, _: Frame<Value>, handler: ExceptionHandler | undefined): Value | typeof NEVER {
    if (this.stoppedBy) return NEVER;
    const { catchType } = handler ?? {};
    this.hasHandlers ||= handler !== undefined;
    if (catchType && CATCHES_EXHAUSTION.test(catchType))
      this.activity.steer(varying(step(this.method, instruction, "catches errors of the JVM")));
    return { ...SOME_OBJECT, type: catchType && descriptorOfClass(catchType) };
  }

  evaluate(instruction: Instruction, frame: Frame<Value>, effect: Effect): Value | undefined | typeof NEVER {
    if (this.stoppedBy) return NEVER;
    const value = this.compute(instruction, frame, effect);
    const { effect: reason, changes, control } = this.activity;
    if (!reason || !this.stopsEarly) return value;
    const isHopeless = changes === ALL_PARTS && (this.method.result === "V" || control.varies);
    if (isHopeless || isPlatform(this.method.owner)) this.stoppedBy = reason;
    return value;
  }

  private compute(instruction: Instruction, frame: Frame<Value>, effect: Effect): Value | undefined {
    const { activity, method } = this;
    const { mnemonic } = instruction;
    let given = mnemonic === "iinc" ? (frame.values[instruction.slot ?? 0] as Value).dependence : INDEPENDENT;
    for (let index = 0; index < frame.operandCount; index++)
      given = joinDependence(given, frame.operand(index).dependence);
    switch (operationOf(instruction)) {
      case "call":
        return this.call(instruction, operandsIn(frame));
      case "dynamic call":
        return this.link(instruction, operandsIn(frame), given);
      case "read field":
        return this.readField(instruction, frame, given);
      case "write field":
        return this.writeField(instruction, frame, given);
      case "read element": {
        const { objects, type } = frame.operand(0);
        const dependence = joinDependence(given, activity.note(reading(ELEMENTS)));
        if (effect.result !== "A") return primitive(dependence);
        return {
          objects: activity.heap.load(objects, ELEMENTS),
          type: type?.startsWith("[") ? type.slice(1) : undefined,
          dependence,
        };
      }
      case "write element":
        return this.write(instruction, frame.operand(0).objects, ELEMENTS, frame.operand(2), given);
      case "allocate":
        return this.allocate(instruction, given);
      case "constant":
        return this.constant(instruction, effect);
      case "cast":
        return { ...frame.operand(0), type: instruction.type };
      case "return":
        if (frame.operandCount > 0) this.leave(instruction, frame.operand(0));
        return undefined;
      default:
        if (instruction.targets) activity.steer(given);
        if (mnemonic === "monitorenter" && frame.operand(0).objects.some(({ kind }) => kind !== "made"))
          activity.doubt ??= step(method, instruction, "takes a lock");
        return primitive(given);
    }
  }

  private constant(instruction: Instruction, { result }: Effect): Value {
    const kind = instruction.constant?.kind;
    if (kind === "dynamic") return this.unknownCode(instruction, "loads a constant that unknown code computes");
    if (result !== "A" || kind === undefined) return CONSTANT;
    return {
      objects: OLD_OBJECTS,
      type: kind === "string" ? STRING : kind === "class" ? "Ljava/lang/Class;" : undefined,
      dependence: INDEPENDENT,
    };
  }

  private unknownCode(at: Instruction, says: string): Value {
    const reason = step(this.method, at, says);
    this.activity.addEffect(reason, ALL_PARTS);
    return { ...SOME_OBJECT, dependence: this.activity.note(varying(reason)) };
  }

  private allocate(instruction: Instruction, dependence: Dependence): Value {
    const { mnemonic, type: named = "", amount = 1 } = instruction;
    const type = mnemonic === "new" || mnemonic === "multianewarray" ? named : `[${named}`;
    const { made } = this.world;
    const object = made.of(type);
    for (let level = 1; level < amount; level++)
      this.activity.heap.store([made.of(type.slice(level - 1))], ELEMENTS, [made.of(type.slice(level))]);
    const finalizer = object.exactClass && this.calls.finalizerOf(object.exactClass);
    if (finalizer)
      this.activity.addEffect(
        step(this.method, instruction, "makes an object for which {} will run", finalizer),
        NO_PARTS,
      );
    if (object.exactClass) this.initialise(instruction, object.exactClass);
    return { objects: [object], type, dependence };
  }

  private initialise(at: Instruction, node: ClassNode): void {
    const cause = this.activity.doubt ? undefined : this.world.initialising(node, this.method.owner);
    if (cause) this.activity.doubt = step(this.method, at, "may start the initialisation of a class", undefined, cause);
  }

  /** An initializer fills the static fields of its class as a constructor fills a new object. */
  private holderOf(field: FieldNode, at: Instruction, frame: Frame<Value>): Objects {
    if (!field.isStatic) return frame.operand(0).objects;
    if (this.method.name === "<clinit>" && field.owner === this.method.owner) return [this.world.made.statics];
    this.initialise(at, field.owner);
    return OLD_OBJECTS;
  }

  private readField(instruction: Instruction, frame: Frame<Value>, given: Dependence): Value {
    const field = this.program.fieldAt(instruction);
    const holder = this.holderOf(field, instruction, frame);
    const isShared = field.is(VOLATILE) && holder.some(({ kind }) => kind !== "made");
    const own = isShared
      ? varying(step(this.method, instruction, "reads the volatile field {}", field))
      : field.is(Access.FINAL)
        ? INDEPENDENT
        : reading(field);
    const dependence = joinDependence(given, this.activity.note(own));
    if (!isReference(field.descriptor)) return primitive(dependence);
    return { objects: this.activity.heap.load(holder, field), type: field.descriptor, dependence };
  }

  private writeField(instruction: Instruction, frame: Frame<Value>, given: Dependence): undefined {
    const field = this.program.fieldAt(instruction);
    return this.write(
      instruction,
      this.holderOf(field, instruction, frame),
      field,
      frame.operand(frame.operandCount - 1),
      given,
    );
  }

  private write(at: Instruction, holder: Objects, part: Part, { objects }: Value, given: Dependence): undefined {
    const reason = () =>
      part.kind === "field"
        ? step(this.method, at, "writes the field {}", part)
        : step(this.method, at, "writes an element of an array");
    this.activity.heap.store(holder, part, objects);
    this.activity.write(holder, [part], given, reason);
    return undefined;
  }

  private leave(at: Instruction, value: Value): void {
    const { lastNew } = this;
    this.activity.leave(value, () => {
      if (lastNew?.value.objects === value.objects) return lastNew.reason();
      const isNew = value.objects.every(({ kind }) => kind === "made");
      return step(this.method, at, isNew ? "returns a new object" : "returns an object that may be new");
    });
  }

  private call(instruction: Instruction, operands: Value[]): Value {
    const { activity, method } = this;
    const callee = this.program.calleeAt(instruction);
    const { owner = "", name, descriptor = "" } = instruction.member ?? {};
    const [receiver] = operands;
    if (owner.startsWith("[") && name === "clone" && receiver)
      return this.copyArray(owner.replaceAll(".", "/"), receiver);
    if (callee.method.isStatic) this.initialise(instruction, callee.method.owner);
    if (
      method.isConstructor &&
      name === "<init>" &&
      owner === method.owner.name &&
      receiver?.objects[0] === operandPath(0) &&
      activity.heap.hasFilled(0)
    )
      this.unknownCode(instruction, "sets fields before it calls another constructor of its class");
    const value = this.dispatch(instruction, callee, operands);
    const type = descriptor.slice(descriptor.lastIndexOf(")") + 1);
    if (!isReference(type)) return primitive(value.dependence);
    return { ...value, type };
  }

  private copyArray(type: string, { objects, dependence }: Value): Value {
    const { heap } = this.activity;
    const copy = [this.world.made.of(type)];
    if (type.length > 2) heap.store(copy, ELEMENTS, heap.load(objects, ELEMENTS));
    return { objects: copy, type, dependence: joinDependence(dependence, this.activity.note(reading(ELEMENTS))) };
  }

  /** An object that the method has made runs the code of its own class alone. */
  private dispatch(at: Instruction, callee: Callee, operands: readonly Value[]): Value {
    const [receiver, ...rest] = operands;
    if (callee.isExact || !receiver) return this.invoke(at, callee, operands);
    const others = receiver.objects.filter((name) => name.kind !== "made" || !name.exactClass);
    let result = primitive(receiver.dependence);
    if (others.length > 0)
      result = this.invoke(at, this.calls.narrow(callee, receiver.type), [{ ...receiver, objects: others }, ...rest]);
    for (const name of receiver.objects) {
      const node = name.kind === "made" && name.exactClass;
      if (!node || !this.calls.mayReceive(node, callee)) continue;
      const own = { ...receiver, objects: [name], type: descriptorOfClass(node.name) };
      result = joinValues(result, this.invoke(at, this.calls.selected(callee, node), [own, ...rest]));
    }
    return result;
  }

  private invoke(at: Instruction, callee: Callee, given: readonly Value[]): Value {
    const { method } = callee;
    const operands = [...given];
    for (const callback of this.calls.model.of(method)?.callbacks ?? []) {
      const operand = operands[callback.operand] as Value;
      const type = operand.type ?? method.operands[callback.operand]?.descriptor;
      const answer = this.callBack(at, { ...operand, type }, callback);
      // The elements that are copied from a collection are those that it lists.
      const objects = callback.descriptor.endsWith("[Ljava/lang/Object;")
        ? union(operand.objects, answer.objects)
        : operand.objects;
      operands[callback.operand] = {
        ...operand,
        objects,
        dependence: joinDependence(operand.dependence, answer.dependence),
      };
    }
    const summary = this.world.ofCall(callee);
    const value = this.activity.apply(at, method, summary, operands);
    const { newResult } = summary;
    if (newResult)
      this.lastNew = { value, reason: () => step(this.method, at, "returns the result of {}", method, newResult) };
    return value;
  }

  private callBack(at: Instruction, receiver: Value, callback: Omit<Callback, "operand">): Value {
    const callee = this.calls.callbackOn(receiver.type, callback);
    if (!callee || receiver.objects.length === 0) return CONSTANT;
    return this.dispatch(at, callee, [receiver, ...callee.method.operands.slice(1).map(() => SOME_OBJECT)]);
  }

  private link(instruction: Instruction, operands: readonly Value[], given: Dependence): Value {
    const { name = "", descriptor = "" } = instruction.dynamic ?? {};
    const { parameters = [], result: type } = parseMethodDescriptor(descriptor) ?? {};
    const callAll = (values: readonly Value[], callback: Omit<Callback, "operand">): Value => {
      const answers = values.map((value) => this.callBack(instruction, value, callback).dependence);
      return {
        objects: type === STRING ? ANY_OBJECTS : NO_OBJECTS,
        type,
        dependence: answers.reduce(joinDependence, given),
      };
    };
    switch (this.calls.linkageAt(this.method, instruction)) {
      case "function":
        return { objects: [this.world.made.function], type, dependence: given };
      case "switch":
        return primitive(given);
      case "concatenation":
        return callAll(
          operands.map((value, index) => ({ ...value, type: value.type ?? parameters[index] })),
          TO_STRING,
        );
      case "record method": {
        const fields = [...this.method.owner.fields.values()].filter(
          (each) => !each.isStatic && isReference(each.descriptor),
        );
        const components = fields.map((field) => ({
          objects: this.activity.heap.load(operands[0]?.objects ?? OLD_OBJECTS, field),
          type: field.descriptor,
          dependence: INDEPENDENT,
        }));
        return callAll(components, { name, descriptor: descriptor.replace(/^\(L[^;]*;/, "(") });
      }
      case "unknown":
        return this.unknownCode(instruction, "makes a dynamic call of unknown code");
    }
  }
}

function operandsIn(frame: Frame<Value>): Value[] {
  const operands: Value[] = [];
  for (let index = 0; index < frame.operandCount; index++) operands.push(frame.operand(index));
  return operands;
}

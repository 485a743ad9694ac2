import type { Instruction } from "../../classfile/structure/instructions.js";
import { descriptorOfClass, parseMethodDescriptor } from "../../scene/descriptor.js";
import type { Calls } from "../objects/calls.js";
import type { Callback } from "../objects/model.js";
import { TO_STRING } from "../objects/model.js";
import type { Callee } from "../program/dispatch.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Activity } from "./activity.js";
import type { Dependence } from "./dependence.js";
import { ALL_PARTS, INDEPENDENT, joinDependence, reading, varying } from "./dependence.js";
import type { NewObjects } from "./new-objects.js";
import type { Objects } from "./objects.js";
import { ANY_OBJECTS, ELEMENTS, isMade, NO_OBJECTS, OLD_OBJECTS, operandPath, union } from "./objects.js";
import type { Summary } from "./summary.js";
import type { Value } from "./value.js";
import { CONSTANT, joinValues, primitive, SOME_OBJECT, STRING, withType } from "./value.js";

/** What a body needs to know of the rest of the program. */
export interface Surroundings {
  readonly program: Program;
  readonly calls: Calls;
  readonly made: NewObjects;
  ofCall(callee: Callee): Summary;
  initialising(node: ClassNode, user: ClassNode): Step | undefined;
}

/** Carries out the calls of one method, those that no instruction names included. */
export class Invoker {
  private readonly program: Program;
  private readonly calls: Calls;
  /** The last call whose result may be new, to explain a return that follows it. */
  private lastNew: { readonly objects: Objects; readonly reason: Step } | undefined;

  constructor(
    private readonly world: Surroundings,
    private readonly method: MethodNode,
    private readonly activity: Activity,
  ) {
    this.program = world.program;
    this.calls = world.calls;
  }

  /** Why a value may be new, if it is the result of the last call. */
  whyNew({ objects }: Value): Step | undefined {
    return this.lastNew?.objects === objects ? this.lastNew.reason : undefined;
  }

  unknownCode(at: Instruction, says: string): Value {
    const reason = step(this.method, at, says);
    this.activity.addEffect(reason, ALL_PARTS);
    return { ...SOME_OBJECT, dependence: this.activity.note(varying(reason)) };
  }

  initialise(at: Instruction, node: ClassNode): void {
    const cause = this.activity.doubt ? undefined : this.world.initialising(node, this.method.owner);
    if (cause) this.activity.doubt = step(this.method, at, "may start the initialisation of a class", undefined, cause);
  }

  call(instruction: Instruction, operands: Value[]): Value {
    const { activity, method } = this;
    const callee = this.program.calleeAt(instruction);
    const { owner = "", name, descriptor = "" } = instruction.member ?? {};
    const receiver = operands[0];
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
    return withType(value, type);
  }

  private copyArray(type: string, { objects, dependence }: Value): Value {
    const { heap } = this.activity;
    const copy = [this.world.made.of(type)];
    if (type.length > 2) heap.store(copy, ELEMENTS, heap.load(objects, ELEMENTS));
    return { objects: copy, type, dependence: joinDependence(dependence, this.activity.note(reading(ELEMENTS))) };
  }

  /** An object that the method has made runs the code of its own class alone. */
  private dispatch(at: Instruction, callee: Callee, operands: readonly Value[]): Value {
    const receiver = operands[0];
    if (callee.isExact || !receiver) return this.invoke(at, callee, operands);
    if (receiver.objects.length > 0 && !receiver.objects.some(isMade))
      return joinValues(
        primitive(receiver.dependence),
        this.invoke(at, this.calls.narrow(callee, receiver.type), operands),
      );
    const rest = operands.slice(1);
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
    const callbacks = this.calls.callbacksOf(method, given[0]?.type);
    const operands = callbacks.length === 0 ? given : this.afterCallbacks(at, method, given, callbacks);
    const summary = this.world.ofCall(callee);
    const value = this.activity.apply(at, method, summary, operands);
    const { newResult } = summary;
    if (newResult)
      this.lastNew = {
        objects: value.objects,
        reason: step(this.method, at, "returns the result of {}", method, newResult),
      };
    return value;
  }

  /** Makes the calls that a method of the model makes, and gives its operands with what it has learned from them. */
  private afterCallbacks(
    at: Instruction,
    method: MethodNode,
    given: readonly Value[],
    callbacks: readonly Callback[],
  ): Value[] {
    const operands = [...given];
    for (const callback of callbacks) {
      const operand = operands[callback.operand] as Value;
      const type = operand.type ?? method.operands[callback.operand]?.descriptor;
      const receivers = callback.isOnElements
        ? this.elementsAt(at, operand, callback.operand === given.length - 1)
        : [{ ...operand, type }];
      const answer = receivers.map((each) => this.callBack(at, each, callback)).reduce(joinValues, CONSTANT);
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
    return operands;
  }

  /** They are known one by one only for an array that is filled right before the call, as for variable arguments. */
  private elementsAt(call: Instruction, { items }: Value, isLast: boolean): readonly Value[] {
    const previous = this.program.bodies.graphOf(this.method)?.method.instructions[call.index - 1]?.mnemonic;
    return items && isLast && (previous === "aastore" || previous === "anewarray") ? items : [SOME_OBJECT];
  }

  private callBack(at: Instruction, receiver: Value, callback: Omit<Callback, "operand">): Value {
    const callee = this.calls.callbackOn(receiver.type, callback);
    if (!callee || receiver.objects.length === 0) return CONSTANT;
    return this.dispatch(at, callee, [receiver, ...callee.method.operands.slice(1).map(() => SOME_OBJECT)]);
  }

  link(instruction: Instruction, operands: readonly Value[], given: Dependence): Value {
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
    switch (this.program.linkageAt(this.method, instruction)) {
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

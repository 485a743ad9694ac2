import { Access } from "../../classfile/structure/access.js";
import type { ExceptionHandler } from "../../classfile/structure/code.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import type { Effect } from "../../dataflow/effects.js";
import type { Frame } from "../../dataflow/frame.js";
import type { Interpreter } from "../../dataflow/interpreter.js";
import { NEVER } from "../../dataflow/interpreter.js";
import { descriptorOfClass } from "../../scene/descriptor.js";
import type { Calls } from "../objects/calls.js";
import { operandsIn } from "../objects/operands.js";
import type { FieldNode, MethodNode } from "../program/nodes.js";
import { isReference } from "../program/nodes.js";
import { operationOf } from "../program/operations.js";
import { isOfPlatform } from "../program/platform.js";
import type { Program } from "../program/program.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import { Activity } from "./activity.js";
import type { Dependence } from "./dependence.js";
import { ALL_PARTS, INDEPENDENT, joinDependence, NO_PARTS, reading, varying } from "./dependence.js";
import type { Surroundings } from "./invoker.js";
import { Invoker } from "./invoker.js";
import type { Objects, Part } from "./objects.js";
import { ELEMENTS, isMade, mayBeNew, OLD_OBJECTS, operandPath } from "./objects.js";
import type { Summary } from "./summary.js";
import { anything } from "./summary.js";
import type { Value } from "./value.js";
import { CONSTANT, joinValues, primitive, SOME_OBJECT, STRING, withItem, withType } from "./value.js";

const SYNCHRONIZED = 0x0020;
/** A handler for one of these runs or not by the state of the JVM. */
const CATCHES_EXHAUSTION = /^java\.lang\.(Throwable|(VirtualMachine|OutOfMemory|StackOverflow)?Error)$/;

/** Interprets one method, and notes what it does on the way. */
export class Body implements Interpreter<Value> {
  readonly join = joinValues;
  private readonly activity: Activity;
  private readonly program: Program;
  private readonly calls: Calls;
  private readonly invoker: Invoker;
  private hasHandlers = false;
  private heapVersion = 0;
  private stoppedBy: Step | undefined;

  constructor(
    private readonly world: Surroundings,
    private readonly method: MethodNode,
    /** Whether to give up once nothing can be claimed any more. */
    private readonly stopsEarly: boolean,
  ) {
    this.program = world.program;
    this.calls = world.calls;
    this.activity = new Activity(method, world.calls.model);
    this.invoker = new Invoker(world, method, this.activity);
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
    if (isHopeless || isOfPlatform(this.method.owner)) this.stoppedBy = reason;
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
        return this.invoker.call(instruction, operandsIn(frame));
      case "dynamic call":
        return this.invoker.link(instruction, operandsIn(frame), given);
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
        return this.writeElement(instruction, frame, given);
      case "allocate":
        return this.allocate(instruction, given);
      case "constant":
        return this.constant(instruction, effect);
      case "cast":
        return withType(frame.operand(0), instruction.type);
      case "return":
        if (frame.operandCount > 0) this.leave(instruction, frame.operand(0));
        return undefined;
      default:
        if (instruction.targets) activity.steer(given);
        if (mnemonic === "monitorenter" && !frame.operand(0).objects.every(isMade))
          activity.doubt ??= step(method, instruction, "takes a lock");
        return primitive(given);
    }
  }

  private constant(instruction: Instruction, { result }: Effect): Value {
    const kind = instruction.constant?.kind;
    if (kind === "dynamic") return this.invoker.unknownCode(instruction, "loads a constant that unknown code computes");
    if (result !== "A" || kind === undefined) return CONSTANT;
    return {
      objects: OLD_OBJECTS,
      type: kind === "string" ? STRING : kind === "class" ? "Ljava/lang/Class;" : undefined,
      dependence: INDEPENDENT,
    };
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
    if (object.exactClass) this.invoker.initialise(instruction, object.exactClass);
    return { objects: [object], type, dependence, items: mnemonic === "anewarray" ? [] : undefined };
  }

  /** An initializer fills the static fields of its class as a constructor fills a new object. */
  private holderOf(field: FieldNode, at: Instruction, frame: Frame<Value>): Objects {
    if (!field.isStatic) return frame.operand(0).objects;
    if (this.method.name === "<clinit>" && field.owner === this.method.owner) return [this.world.made.statics];
    this.invoker.initialise(at, field.owner);
    return OLD_OBJECTS;
  }

  private readField(instruction: Instruction, frame: Frame<Value>, given: Dependence): Value {
    const field = this.program.fieldAt(instruction);
    const holder = this.holderOf(field, instruction, frame);
    const isShared = field.is(Access.VOLATILE) && !holder.every(isMade);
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
    const reason =
      part.kind === "field"
        ? step(this.method, at, "writes the field {}", part)
        : step(this.method, at, "writes an element of an array");
    this.activity.heap.store(holder, part, objects);
    this.activity.write(holder, [part], given, reason);
    return undefined;
  }

  private leave(at: Instruction, value: Value): void {
    const { objects } = value;
    const says = objects.every(isMade) ? "returns a new object" : "returns an object that may be new";
    this.activity.leave(
      value,
      mayBeNew(objects) ? (this.invoker.whyNew(value) ?? step(this.method, at, says)) : undefined,
    );
  }

  private writeElement(at: Instruction, frame: Frame<Value>, given: Dependence): undefined {
    const [array, item] = [frame.operand(0), frame.operand(2)];
    if (array.items) frame.refine(frame.slotOf(0), withItem(array, item));
    return this.write(at, array.objects, ELEMENTS, item, given);
  }
}

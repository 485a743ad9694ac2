import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { implementationOf } from "../../classfile/structure/class-file.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { elementTypeOfDescriptor, packageOf, parseMethodDescriptor } from "../../scene/descriptor.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { append, groupBy, obtain } from "../../support/maps.js";
import type { Bodies } from "./bodies.js";
import type { Classes } from "./classes.js";
import { NodeMap } from "./node-map.js";
import type { ClassNode, MethodNode, Operand } from "./nodes.js";
import { isReference } from "./nodes.js";
import { isCall } from "./operations.js";

/** Code that a call may run. Operand `i` of the call is operand `i + shift` of `method`. */
export interface Implementation {
  readonly method: MethodNode;
  readonly shift: number;
  /**
   * Set for a lambda or a method reference. The call's receiver is then the function object, which `method` does not
   * get, and its operands up to `shift` are what was captured. A constructor's result is the new object.
   */
  readonly isFunction: boolean;
}

/** What a call may run. */
export interface Callee {
  /** The method that it names, or for a bridge, the one that the bridge stands for. */
  readonly method: MethodNode;
  readonly implementations: readonly Implementation[];
  /** Whether the call can only run `method` itself. */
  readonly isExact: boolean;
  /**
   * Whether there is other code that it may run, of which nothing can be assumed: the method belongs to a class that is
   * no input and can be overridden, or it is abstract and has no implementation but those that forward to it. Native code
   * counts as an implementation.
   */
  readonly isOpen: boolean;
}

/** An `invokedynamic` that makes a lambda or a method reference. */
export interface FunctionSite {
  /** The interface methods that it implements. */
  readonly implemented: readonly MethodNode[];
  readonly target: MethodNode;
  /** Whether the target is called virtually. */
  readonly isVirtual: boolean;
  /** As for an implementation. What is captured comes first among the target's operands, after a constructor's new object. */
  readonly shift: number;
}

/** Of those that are searched for a call that forwards. */
const MAX_HELPERS = 8;

/** JVMS 5.4.3.5. */
const [INVOKE_VIRTUAL, INVOKE_STATIC, INVOKE_INTERFACE] = [5, 6, 9];

/** The operand of an implementation that gets an operand of the call, if any does. */
export function operandIn({ method, shift, isFunction }: Implementation, index: number): Operand | undefined {
  return isFunction && index === 0 ? undefined : method.operands[index + shift];
}

/** The reverse of `operandIn`. There is none for what a function captured. */
export function operandOfCall({ shift, isFunction }: Implementation, index: number): number | undefined {
  return isFunction && index <= shift ? undefined : index - shift;
}

/** Which methods override which. All the overriding code in the inputs is seen, lambdas included, and no other. */
export class Dispatch {
  private readonly subtypes = new Map<ClassNode, ClassNode[]>();
  private readonly functions = new Map<MethodNode, FunctionSite[]>();
  private readonly sites = new Map<Instruction, FunctionSite | undefined>();
  private readonly overriders = new NodeMap<MethodNode, readonly MethodNode[]>();
  private readonly overridden = new NodeMap<MethodNode, readonly MethodNode[]>();
  /** Methods that implement an interface only in a subclass. */
  private readonly adopted = new Map<MethodNode, MethodNode[]>();
  private readonly bridges = new NodeMap<ClassNode, Map<MethodNode, MethodNode[]>>();
  private readonly bridgeTargets = new NodeMap<MethodNode, MethodNode>();
  private readonly exactCallees = new NodeMap<MethodNode, Callee>();
  private readonly virtualCallees = new NodeMap<MethodNode, Callee>();

  constructor(
    private readonly classes: Classes,
    private readonly bodies: Bodies,
  ) {
    for (const node of classes.inputs) for (const type of classes.supertypesOf(node)) append(this.subtypes, type, node);
  }

  /** Must be told of every method of the inputs before any other question is asked. */
  learnFrom(method: MethodNode): void {
    for (const instruction of this.bodies.graphOf(method)?.method.instructions ?? []) {
      const site = instruction.dynamic && this.functionAt(method, instruction);
      if (site) for (const implemented of site.implemented) append(this.functions, implemented, site);
    }
    if (!method.owner.isInterface) return;
    for (const overrider of this.overridersOf(method)) {
      if (!this.classes.isSubtype(overrider.owner, method.owner)) append(this.adopted, overrider, method);
    }
  }

  /** What a call of the method may run. With `isVirtual`, that is what an annotation on the method speaks for. */
  calleeOf(named: MethodNode, isVirtual = true): Callee {
    const method = this.bridged(named);
    const mayVary = isVirtual && canBeOverridden(method);
    const callees = mayVary ? this.virtualCallees : this.exactCallees;
    let callee = callees.get(method);
    if (callee) return callee;
    callee = mayVary ? this.virtualCallee(method) : exactCallee(method);
    callees.set(method, callee);
    return callee;
  }

  /** The methods that run in place of this one for some class of the inputs. A bridge counts as the method it calls. */
  overridersOf(method: MethodNode): readonly MethodNode[] {
    return obtain(this.overriders, method, () => {
      const all = new Set([method]);
      for (const each of all) {
        for (const subtype of (canBeOverridden(each) && this.subtypes.get(each.owner)) || []) {
          const selected = this.classes.select(subtype, each.key);
          if (selected && selected !== each && canOverride(selected, each)) all.add(this.bridged(selected));
        }
      }
      return [...all].slice(1);
    });
  }

  /** All the methods that this one overrides, the nearest first, whether or not they are in the inputs. */
  overriddenBy(method: MethodNode): readonly MethodNode[] {
    return obtain(this.overridden, method, () => {
      if (method.isConstructor || method.is(Access.STATIC | Access.PRIVATE)) return [];
      const types = [method.owner, ...this.classes.supertypesOf(method.owner)];
      const all = new Set([method, ...(this.adopted.get(method) ?? [])]);
      for (const each of all) {
        const spellings = [each, ...this.bridgesTo(each)];
        for (const type of types) {
          for (const { key } of spellings) {
            const found = type.methods.get(key);
            if (found && canOverride(method, found)) all.add(this.bridged(found));
          }
        }
      }
      return [...all].slice(1);
    });
  }

  functionAt({ owner }: MethodNode, instruction: Instruction): FunctionSite | undefined {
    return obtain(this.sites, instruction, () =>
      unlessBadInput(() => owner.file && this.readSite(owner.file, instruction)),
    );
  }

  private readSite(file: ClassFile, instruction: Instruction): FunctionSite | undefined {
    const { dynamic } = instruction;
    const handle = implementationOf(file, instruction);
    const type = dynamic && parseMethodDescriptor(dynamic.descriptor);
    if (!dynamic || !handle || !type) return undefined;
    const [erased, , , ...more] = file.bootstrapMethods[dynamic.bootstrap]?.arguments ?? [];
    const made = this.classes.named(elementTypeOfDescriptor(type.result).name);
    const keys = [erased, ...more].flatMap((each) =>
      each?.kind === "method-type" ? dynamic.name + each.descriptor : [],
    );
    const markers = more.flatMap((each) =>
      each.kind === "class" ? this.classes.named(elementTypeOfDescriptor(each.descriptor).name) : [],
    );
    const implemented = [made, ...markers].flatMap((node) =>
      keys.flatMap((key) => this.classes.select(node, key) ?? []),
    );
    const { referenceKind, member } = handle;
    return {
      implemented: [...new Set(implemented.map((method) => this.bridged(method)))],
      target: this.classes.method(member, referenceKind === INVOKE_STATIC),
      isVirtual: referenceKind === INVOKE_VIRTUAL || referenceKind === INVOKE_INTERFACE,
      shift: type.parameters.length - (member.name === "<init>" ? 0 : 1),
    };
  }

  private virtualCallee(method: MethodNode): Callee {
    const found = new Map<MethodNode, Implementation[]>();
    let isOpen = false;
    const add = (target: MethodNode, shift: number, isFunction: boolean, isVirtual: boolean) => {
      const own = obtain(found, target, (): Implementation[] => []);
      if (own.some((each) => each.shift === shift && each.isFunction === isFunction)) return;
      own.push({ method: target, shift, isFunction });
      if (!target.declaration || (isVirtual && !target.owner.isInput && canBeOverridden(target))) isOpen = true;
      if (!isVirtual) return;
      const overriders = this.overridersOf(target);
      // A function that forwards to another function would need a mapping that is no shift.
      if (isFunction && this.functionsOf(target).length > 0) isOpen = true;
      if (isFunction && [target, ...overriders].every((each) => each.is(Access.ABSTRACT))) isOpen = true;
      for (const overrider of overriders) add(overrider, shift, isFunction, false);
    };
    add(method, 0, false, true);
    for (const { target, shift, isVirtual } of this.functionsOf(method)) {
      add(this.bridged(target), shift, true, isVirtual);
    }
    const implementations = [...found.values()]
      .flat()
      .filter((each) => each.method.declaration && !each.method.is(Access.ABSTRACT));
    isOpen ||= method.is(Access.ABSTRACT) && implementations.every((each) => this.forwardsTo(method, each.method));
    return { method, implementations, isExact: false, isOpen };
  }

  /** Whether an implementation calls the abstract method again, by itself or by a lambda or a helper of its class. */
  private forwardsTo(abstract: MethodNode, implementation: MethodNode): boolean {
    const parts = new Set([implementation]);
    for (const part of parts) {
      for (const instruction of this.bodies.graphOf(part)?.method.instructions ?? []) {
        const called = this.methodNamedBy(part, instruction);
        if (!called) continue;
        const isAgain = called === abstract || this.overriddenBy(abstract).includes(called);
        if (isAgain && called.is(Access.ABSTRACT)) return true;
        if (called.owner === implementation.owner && parts.size < MAX_HELPERS) parts.add(called);
      }
    }
    return false;
  }

  private methodNamedBy(caller: MethodNode, instruction: Instruction): MethodNode | undefined {
    const { member, mnemonic, dynamic } = instruction;
    if (dynamic) return this.functionAt(caller, instruction)?.target;
    return member && isCall(instruction) ? this.classes.method(member, mnemonic === "invokestatic") : undefined;
  }

  private functionsOf(method: MethodNode): FunctionSite[] {
    return [method, ...this.overridersOf(method)].flatMap((each) => this.functions.get(each) ?? []);
  }

  private bridgesTo(method: MethodNode): readonly MethodNode[] {
    const own = () => [...method.owner.methods.values()].filter((each) => each.is(Access.BRIDGE));
    return obtain(this.bridges, method.owner, () => groupBy(own(), (each) => this.bridged(each))).get(method) ?? [];
  }

  /** For a bridge, the method to which it hands its operands on. */
  bridged(method: MethodNode, hops = 0): MethodNode {
    if (!method.is(Access.BRIDGE) || method.isStatic || hops > 8) return method;
    const target = this.bridgeTargets.get(method) ?? this.targetOfBridge(method);
    this.bridgeTargets.set(method, target);
    return target === method ? method : this.bridged(target, hops + 1);
  }

  private targetOfBridge(method: MethodNode): MethodNode {
    const calls = this.bodies.graphOf(method)?.method.instructions.filter(({ member }) => member) ?? [];
    const [{ member, mnemonic } = {}] = calls;
    if (calls.length !== 1 || !member || !mnemonic?.startsWith("invoke") || mnemonic === "invokestatic") return method;
    const target = this.classes.method(member, false);
    const isAlike = (a: string, b = "") => a === b || (isReference(a) && isReference(b));
    const fits =
      target.operands.length === method.operands.length &&
      isAlike(method.result, target.result) &&
      method.operands.every(({ descriptor, index }) => isAlike(descriptor, target.operands[index]?.descriptor));
    return fits ? target : method;
  }
}

function exactCallee(method: MethodNode): Callee {
  const isOpen = !method.declaration || method.is(Access.ABSTRACT);
  return { method, implementations: isOpen ? [] : [{ method, shift: 0, isFunction: false }], isExact: true, isOpen };
}

export function canBeOverridden(method: MethodNode): boolean {
  const isClosed =
    method.is(Access.STATIC | Access.PRIVATE | Access.FINAL) || (method.owner.flags & Access.FINAL) !== 0;
  return !isClosed && !method.isConstructor;
}

/** JVMS 5.4.5. */
function canOverride(method: MethodNode, other: MethodNode): boolean {
  if (method.is(Access.STATIC | Access.PRIVATE) || other.is(Access.STATIC | Access.PRIVATE)) return false;
  return other.is(Access.PUBLIC | Access.PROTECTED) || packageOf(method.owner.name) === packageOf(other.owner.name);
}

import { Access } from "../../classfile/structure/access.js";
import type { NameAndType } from "../../classfile/structure/constant-pool.js";
import type { Instruction } from "../../classfile/structure/instructions.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import type { Callee, Implementation } from "../program/dispatch.js";
import { canBeOverridden } from "../program/dispatch.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";
import type { Program } from "../program/program.js";
import type { Callback } from "./model.js";
import { Model } from "./model.js";

interface MadeFunction {
  readonly at: Instruction;
  readonly implemented: MethodNode;
  readonly callee: Callee;
  readonly implementation: Implementation;
}

const OBJECT = "java.lang.Object";
/** Even without a JDK, these are known to bring no interface that the model describes. */
const ROOTS = new Set([OBJECT, "java.lang.Record", "java.lang.Enum", "java.io.Serializable"]);

const NO_CALLBACKS: readonly Callback[] = [];

const shared = new WeakMap<Program, Calls>();

/** Which code runs for an object: by its class where that is known, and in the calls that the JVM or the JDK makes. */
export class Calls {
  readonly model: Model;
  private readonly members = new Map<ClassNode, Map<string, MethodNode>>();
  private readonly narrowed = new Map<ClassNode, Map<Callee, Callee>>();
  private readonly types = new Map<string, ClassNode>();
  private readonly finalizers = new Map<ClassNode, MethodNode | undefined>();
  private readonly overrides = new Map<ClassNode, readonly Callback[]>();
  private subclasses?: Map<ClassNode, ClassNode[]>;
  private strays?: readonly ClassNode[];

  private constructor(private readonly program: Program) {
    this.model = new Model(program);
  }

  static of(program: Program): Calls {
    return obtain(shared, program, () => new Calls(program));
  }

  /** An array has the methods of `Object`. */
  classOf(descriptor = ""): ClassNode {
    let node = this.types.get(descriptor);
    if (node) return node;
    node = this.program.classes.named(descriptor.startsWith("L") ? elementTypeOfDescriptor(descriptor).name : OBJECT);
    this.types.set(descriptor, node);
    return node;
  }

  /** What a virtual call runs on an instance of exactly this class. */
  onInstance(node: ClassNode, method: NameAndType): Callee {
    return this.program.dispatch.calleeOf(this.methodIn(node, method), false);
  }

  /** The same for a call that is resolved already. */
  selected(callee: Callee, node: ClassNode): Callee {
    // Only the JVM's whole rule tells whether a method of another package overrides this one.
    return callee.isExact || !callee.method.is(Access.PUBLIC | Access.PROTECTED)
      ? callee
      : this.onInstance(node, callee.method);
  }

  /** False if the class is known to lack the method, so that a cast would have failed before the call. */
  mayReceive(node: ClassNode, { method }: Callee): boolean {
    return (
      !node.file ||
      this.program.classes.isSubtype(node, method.owner) ||
      this.hasMissingSupertype(node) ||
      !method.owner.file
    );
  }

  /** What a virtual call may run on a value that is declared with this type. */
  narrow(callee: Callee, type: string | undefined): Callee {
    if (callee.isExact) return callee;
    const node = this.classOf(type);
    if (type?.startsWith("[") || this.model.isFinal(node)) return this.selected(callee, node);
    if (node.isInterface || node === callee.method.owner) return callee;
    return this.narrowed.get(node)?.get(callee) ?? this.narrowToSubclass(callee, node);
  }

  private narrowToSubclass(callee: Callee, node: ClassNode): Callee {
    const { classes, dispatch } = this.program;
    const find = (): Callee => {
      const own = classes.isSubtype(node, callee.method.owner) ? this.selected(callee, node) : callee;
      if (own === callee) return callee;
      const virtual = dispatch.calleeOf(own.method);
      if (!node.isInput || own.method.owner === node || !canBeOverridden(own.method)) return virtual;
      const below = new Set(this.subclassesOf(node).map((each) => this.onInstance(each, own.method)));
      const concrete = [...below].filter(({ method }) => !method.is(Access.ABSTRACT));
      const isOpen = concrete.length === 0 || concrete.some((each) => each.isOpen);
      return { ...virtual, implementations: concrete.flatMap((each) => each.implementations), isOpen };
    };
    return obtain(
      obtain(this.narrowed, node, () => new Map()),
      callee,
      find,
    );
  }

  /** The calls that a method of the model makes. One that changes a container may run any override in the receiver's class. */
  callbacksOf(method: MethodNode, receiverType: string | undefined): readonly Callback[] {
    const behaviour = this.model.of(method);
    if (!behaviour) return NO_CALLBACKS;
    const { callbacks, changed, copied } = behaviour;
    const isChange = changed === 0 && !method.isStatic && (!method.isConstructor || copied.length > 0);
    const overrides =
      isChange && method.owner.name.startsWith("java.util.")
        ? this.overridesIn(this.classOf(receiverType))
        : NO_CALLBACKS;
    return overrides.length > 0 ? [...callbacks, ...overrides] : callbacks;
  }

  /** The methods of the inputs that an instance has in place of those of the JDK's collections. */
  private overridesIn(node: ClassNode): readonly Callback[] {
    if (!node.isInput) return NO_CALLBACKS;
    const { classes, dispatch } = this.program;
    const overridesCollection = (method: MethodNode) =>
      !method.is(Access.BRIDGE) &&
      dispatch.overriddenBy(method).some(({ owner }) => owner.name.startsWith("java.util."));
    return obtain(this.overrides, node, () =>
      [node, ...classes.supertypesOf(node)]
        .flatMap(({ isInput, isInterface, methods }) => (isInput && !isInterface ? [...methods.values()] : []))
        .filter(overridesCollection)
        .map(({ name, descriptor }) => ({ operand: 0, name, descriptor })),
    );
  }

  /** The callee of a call that the JDK makes on a value of this type, before it is narrowed. */
  callbackOn(type: string | undefined, callback: Omit<Callback, "operand">): Callee | undefined {
    const node = this.classOf(type);
    const method = this.methodIn(node, callback);
    if (method.declaration || !callback.onlyIf) return this.program.dispatch.calleeOf(method, !type?.startsWith("["));
    // A subclass may have the method that its parent lacks.
    const isBelow = node.isInput && this.subclassesOf(node).some((each) => this.methodIn(each, callback).declaration);
    return isBelow
      ? this.program.dispatch.calleeOf(this.methodIn(this.program.classes.named(callback.onlyIf), callback))
      : undefined;
  }

  /** A class with a supertype that is missing may override a method of the JDK, though nothing shows that it does. */
  implementationsOf({ method, implementations, isOpen }: Callee): readonly Implementation[] {
    if (!isOpen || method.owner.name === OBJECT) return implementations;
    this.strays ??= this.program.classes.inputs.filter((node) => this.hasMissingSupertype(node));
    const overriders = this.strays
      .flatMap(({ methods }) => methods.get(method.key) ?? [])
      .filter((each) => each.declaration && each.is(Access.PUBLIC) && !each.is(Access.STATIC | Access.ABSTRACT));
    return [...implementations, ...overriders.map((each) => ({ method: each, shift: 0, isFunction: false }))];
  }

  private hasMissingSupertype(node: ClassNode): boolean {
    return this.program.classes.supertypesOf(node).some(({ file, name }) => !file && !ROOTS.has(name));
  }

  /** The method that the JVM calls on an instance once it is unreachable, unless that does nothing. */
  finalizerOf(node: ClassNode): MethodNode | undefined {
    return obtain(this.finalizers, node, () => {
      const method = this.program.classes.select(node, "finalize()V");
      if (!method?.declaration || method.owner.name === OBJECT) return undefined;
      return this.program.bodies.graphOf(method)?.method.instructions.length === 1 ? undefined : method;
    });
  }

  /** The lambdas and method references that a method makes, once for each method that they implement. */
  functionsIn(method: MethodNode): MadeFunction[] {
    const { bodies, dispatch } = this.program;
    const sites = bodies.graphOf(method)?.method.instructions.filter(({ dynamic }) => dynamic) ?? [];
    return sites.flatMap((at) => {
      const site = dispatch.functionAt(method, at);
      if (!site) return [];
      const callee = dispatch.calleeOf(site.target, site.isVirtual);
      const implementation = { method: callee.method, shift: site.shift, isFunction: true };
      return site.implemented.map((implemented) => ({ at, implemented, callee, implementation }));
    });
  }

  /** The methods from outside the inputs with which a class of the inputs implements an interface's method. */
  inheritedImplementationsOf(method: MethodNode): MethodNode[] {
    const overriders = method.owner.isInterface ? this.program.dispatch.overridersOf(method) : [];
    return overriders.filter((each) => !each.owner.isInput && !each.is(Access.ABSTRACT));
  }

  private methodIn(node: ClassNode, { name, descriptor }: NameAndType): MethodNode {
    return obtain(
      obtain(this.members, node, () => new Map()),
      name + descriptor,
      () => this.program.classes.method({ owner: node.name, name, descriptor }, false),
    );
  }

  /** Itself included. */
  private subclassesOf(node: ClassNode): readonly ClassNode[] {
    const { classes } = this.program;
    if (!this.subclasses) {
      this.subclasses = new Map(classes.inputs.map((each) => [each, [each]]));
      for (const each of classes.inputs)
        for (const type of classes.supertypesOf(each)) this.subclasses.get(type)?.push(each);
    }
    return this.subclasses.get(node) ?? [node];
  }
}

/** Whether a call can only run the code of the method that it names, as most calls of the inputs' methods can. */
export function runsOnlyItself({ method, implementations, isExact, isOpen }: Callee): boolean {
  if (isExact) return true;
  const only = !isOpen && implementations.length === 1 ? implementations[0] : undefined;
  return only?.method === method && !only.isFunction && method.owner.isInput;
}

// The classes and members of a program. Each has one node, so nodes can be compared and be keys.

import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { declaredRange } from "../../classfile/structure/declared-parameters.js";
import type { Field, Method } from "../../classfile/structure/members.js";
import { lineAt } from "../../dataflow/method-body.js";
import {
  descriptorOfClass,
  elementTypeOfDescriptor,
  parseMethodDescriptor,
  withoutPackage,
} from "../../scene/descriptor.js";
import type { MemberId } from "../../scene/scene.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { type Numbered, nextSerial } from "./node-map.js";

export type MemberNode = FieldNode | MethodNode;

/** Where a qualifier can stand on a member: on its result or a field's value, or on an operand. */
export type Place = MemberNode | Operand;

/** The receiver or a parameter of a method. */
export interface Operand extends Numbered {
  readonly method: MethodNode;
  /** Counts the receiver and hidden parameters too, as the operands of a call do. */
  readonly index: number;
  /** Counts as annotations do. Missing for the receiver and for hidden parameters. */
  readonly declaredIndex: number | undefined;
  readonly descriptor: string;
}

export function memberAt(place: Place): MemberNode {
  return "method" in place ? place.method : place;
}

/** Of the value at a place. */
export function descriptorAt(place: Place): string {
  return "method" in place || place.kind === "field" ? place.descriptor : place.result;
}

export function isReference(descriptor: string): boolean {
  return descriptor.length > 1;
}

export class ClassNode {
  readonly serial = nextSerial();
  readonly methods = new Map<string, MethodNode>();
  readonly fields = new Map<string, FieldNode>();
  readonly flags: number;
  readonly descriptor: string;

  /** Without a `file`, the class was not found. It then has whichever members code names, and nothing is known of them. */
  constructor(
    readonly name: string,
    readonly file: ClassFile | undefined,
    /** Whether conclusions are wanted for it. Other classes are analysed only as far as those need. */
    readonly isInput: boolean,
  ) {
    this.flags = file?.flags ?? Access.PUBLIC;
    this.descriptor = descriptorOfClass(name);
    for (const field of file?.fields ?? []) {
      const node = new FieldNode(this, field.name, field.descriptor, field.flags, field);
      this.fields.set(node.key, node);
    }
    for (const method of file?.methods ?? []) {
      const node = new MethodNode(this, method.name, method.descriptor, method.flags, method);
      this.methods.set(node.key, node);
    }
  }

  get members(): MemberNode[] {
    return [...this.fields.values(), ...this.methods.values()];
  }

  get isInterface(): boolean {
    return (this.flags & Access.INTERFACE) !== 0;
  }

  get isAnnotation(): boolean {
    return (this.flags & Access.ANNOTATION) !== 0;
  }

  /** Such as `shop/Cart.java`, or for a class that does not name its source, `shop/Cart.class`. */
  get sourcePath(): string {
    const source = unlessBadInput(() => this.file?.openNamed("SourceFile")?.utf8());
    const path = this.name.replaceAll(".", "/");
    return source === undefined ? `${path}.class` : path.replace(/[^/]*$/, () => source);
  }
}

abstract class Node {
  readonly serial = nextSerial();
  /** Tells it from the other fields or methods of its class. */
  readonly key: string;
  readonly isStatic: boolean;

  constructor(
    readonly owner: ClassNode,
    readonly name: string,
    readonly descriptor: string,
    readonly flags: number,
  ) {
    this.key = name + descriptor;
    this.isStatic = (flags & Access.STATIC) !== 0;
  }

  /** Whether it has any of these access flags. */
  is(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }
}

export class FieldNode extends Node {
  readonly kind = "field";

  constructor(
    owner: ClassNode,
    name: string,
    descriptor: string,
    flags: number,
    readonly declaration?: Field,
  ) {
    super(owner, name, descriptor, flags);
  }

  get id(): MemberId {
    return { kind: "field", name: this.name };
  }

  get label(): string {
    return `${this.owner.name}.${this.name}`;
  }

  /** Whether the JVM itself sets the field (JVMS 4.7.2). */
  get isConstant(): boolean {
    return this.isStatic && unlessBadInput(() => this.declaration?.attribute("ConstantValue")) !== undefined;
  }

  /** The constructors of its class, or for a static field, the class's initializer. */
  get initializers(): MethodNode[] {
    return [...this.owner.methods.values()].filter(({ name }) => name === (this.isStatic ? "<clinit>" : "<init>"));
  }
}

export class MethodNode extends Node {
  readonly kind = "method";
  private knownOperands?: readonly Operand[];
  private knownResult?: string;

  constructor(
    owner: ClassNode,
    name: string,
    descriptor: string,
    flags: number,
    readonly declaration?: Method,
  ) {
    super(owner, name, descriptor, flags);
  }

  get id(): MemberId {
    return { kind: "method", name: this.name, descriptor: this.descriptor };
  }

  /** Such as `shop.Cart.add(Item, int)`. */
  get label(): string {
    const types = this.operands
      .slice(this.isStatic ? 0 : 1)
      .map(({ descriptor }) => elementTypeOfDescriptor(descriptor));
    const written = types.map(({ name, dimensions }) => withoutPackage(name) + "[]".repeat(dimensions));
    return `${this.owner.name}.${this.name}(${written.join(", ")})`;
  }

  get isConstructor(): boolean {
    return this.name === "<init>";
  }

  /** The descriptor of the result. */
  get result(): string {
    this.knownResult ??= this.descriptor.slice(this.descriptor.lastIndexOf(")") + 1);
    return this.knownResult;
  }

  get operands(): readonly Operand[] {
    this.knownOperands ??= this.findOperands();
    return this.knownOperands;
  }

  private findOperands(): Operand[] {
    const { owner, declaration } = this;
    const parameters = parseMethodDescriptor(this.descriptor)?.parameters ?? [];
    const hidden = this.isConstructor && owner.file && declaration ? owner.file : undefined;
    const range = hidden && unlessBadInput(() => declaredRange(hidden, declaration as Method));
    const { start, end } = range ?? { start: 0, end: parameters.length };
    const first = this.isStatic ? 0 : 1;
    const descriptors = this.isStatic ? parameters : [owner.descriptor, ...parameters];
    return descriptors.map((descriptor, index) => {
      const isDeclared = index - first >= start && index - first < end;
      const declaredIndex = isDeclared ? index - first - start : undefined;
      return { serial: nextSerial(), method: this, index, declaredIndex, descriptor };
    });
  }

  lineAt(offset: number): number | undefined {
    return unlessBadInput(() => this.declaration?.code && lineAt(this.declaration.code, offset));
  }
}

import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { implementationOf } from "../../classfile/structure/class-file.js";
import { declaredParameters } from "../../classfile/structure/declared-parameters.js";
import type { Method } from "../../classfile/structure/members.js";
import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import { append, groupBy, obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { descriptorOf, erase } from "../names/erasure.js";
import type { SourceClass } from "../names/source-class.js";
import { calledName, isConstructorCall } from "../syntax/node-kinds.js";
import type { LambdaNode, MemberNode, MethodNode, Node } from "../syntax/tree.js";
import { MethodMap, type Stretch } from "./method-map.js";
import { lastName } from "./operations.js";

const CIRCULAR = new Refusal("the lambda is created only by itself");

/** Pairs the methods of a class file with the source that they were compiled from. */
export class CompiledClass {
  private readonly maps = new Map<Method, MethodMap | Refusal>();
  private knownCreators?: Map<string, { method: Method; index: number }[]>;
  private knownOverloads?: Map<string, MethodNode[]>;
  private knownInitializing?: Method[];

  constructor(
    private readonly owner: SourceClass,
    readonly file: ClassFile,
  ) {}

  mapOf(method: Method, written?: MethodNode): MethodMap {
    const map = obtain(this.maps, method, () => {
      // Stands until the answer is known, in case the lambdas of a damaged class create each other.
      this.maps.set(method, CIRCULAR);
      return this.buildMap(method, written);
    });
    if (map instanceof Refusal) throw map;
    return map;
  }

  /** The lambda expression whose body is a synthetic method. */
  lambdaOf(method: Method): { member: MemberNode; node: LambdaNode } {
    const { member, node } = this.creatorOf(method);
    if (node.kind !== "LambdaExpression") throw new Refusal("the compiler made it from a method reference", "ignored");
    return { member, node };
  }

  /** The lambda expression or method reference that a synthetic method was made from. */
  creatorOf(method: Method): { member: MemberNode; node: Node } {
    const marks = (this.creators.get(method.name + method.descriptor) ?? []).flatMap(({ method, index }) => {
      const map = this.mapOf(method);
      const marks = [...map.marksAt(index, "lambda"), ...map.marksAt(index, "reference")];
      return marks.filter(({ convention }) => convention === "instruction");
    });
    const [first] = marks;
    if (!first) throw new Refusal(`no code of the source creates ${method.name}`);
    if (marks.some(({ node }) => node !== first.node)) {
      throw new Refusal(`${method.name} could be more than one lambda; compile with -g`);
    }
    return first;
  }

  /** The constructors that hold a copy of the initializers: those that do not start with `this(...)`. */
  get initializingConstructors(): readonly Method[] {
    this.knownInitializing ??= this.file.methods.filter((method) => {
      if (method.name !== "<init>" || method.flags & Access.SYNTHETIC) return false;
      return !this.declarationOf(method)?.body?.statements.some((statement) => calledName(statement) === "this");
    });
    return this.knownInitializing;
  }

  private buildMap(method: Method, written: MethodNode | undefined): MethodMap | Refusal {
    const { code } = method;
    if (!code) return new Refusal("the method has no code");
    return attempt(() => new MethodMap(this.owner, this.file, code, this.stretchesOf(method, written)));
  }

  private stretchesOf(method: Method, written: MethodNode | undefined): Stretch[] {
    if (isLambda(method)) {
      const { member, node } = this.lambdaOf(method);
      return [{ member, nodes: [node.body] }];
    }
    if (method.flags & (Access.SYNTHETIC | Access.BRIDGE)) throw new Refusal("javac generates this code", "ignored");
    if (method.name === "<clinit>") return this.initializers(true);
    const member = written ?? this.declarationOf(method);
    const statements = member?.body?.statements ?? [];
    if (method.name !== "<init>") {
      if (member) return [{ member, nodes: statements }];
      throw new Refusal(`the source does not declare ${method.name}${method.descriptor}`);
    }
    if (!member) return this.initializers(false);
    const call = statements.findIndex(isConstructorCall);
    return [
      { member, nodes: statements.slice(0, call + 1) },
      ...(calledName(statements[call]) === "this" ? [] : this.initializers(false)),
      { member, nodes: statements.slice(call + 1) },
    ];
  }

  private initializers(isStatic: boolean): Stretch[] {
    return this.owner.node.members.flatMap((member): Stretch[] => {
      if (member.kind === "Method" || member.kind === "Class" || this.owner.isStaticMember(member) !== isStatic) {
        return [];
      }
      return [{ member, nodes: [member.kind === "Initializer" ? member.body : member] }];
    });
  }

  private declarationOf(method: Method): MethodNode | undefined {
    const { owner } = this;
    this.knownOverloads ??= groupBy(
      owner.node.members.filter((member) => member.kind === "Method"),
      ({ name }) => name,
    );
    const descriptors = declaredParameters(this.file, method);
    const erasuresOf = (node: MethodNode) =>
      owner.parametersOf(node).map(({ type, start }) => type && erase(type, owner.scopeAt(start)));
    const overloads = this.knownOverloads.get(method.name) ?? [];
    // The hidden parameters of a local class's constructor cannot always be told.
    if (overloads.length === 1 && method.name === "<init>" && owner.node.flavor === "class") return overloads[0];
    const similar = overloads.filter((node) => {
      const erasures = erasuresOf(node);
      const isSimilar = (descriptor: string, index: number) => {
        const { name, dimensions } = elementTypeOfDescriptor(descriptor);
        return erasures[index]?.dimensions === dimensions && lastName(erasures[index].written) === lastName(name);
      };
      return erasures.length === descriptors.length && descriptors.every(isSimilar);
    });
    if (similar.length < 2) return similar[0];
    return similar.find((node) =>
      erasuresOf(node).every((each, index) => each && descriptorOf(each) === descriptors[index]),
    );
  }

  /** The instructions that create each lambda, by the name and descriptor of its method. */
  private get creators(): ReadonlyMap<string, readonly { method: Method; index: number }[]> {
    if (this.knownCreators) return this.knownCreators;
    this.knownCreators = new Map();
    for (const method of this.file.methods) {
      if (method.name === "$deserializeLambda$") continue;
      for (const [index, instruction] of method.code?.instructions.entries() ?? []) {
        const body = implementationOf(this.file, instruction)?.member;
        if (body?.owner === this.file.name) append(this.knownCreators, body.name + body.descriptor, { method, index });
      }
    }
    return this.knownCreators;
  }
}

export function isLambda({ flags, name }: Method): boolean {
  return (flags & Access.SYNTHETIC) !== 0 && name.startsWith("lambda$");
}

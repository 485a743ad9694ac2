// The declarations of a source, with the signatures and flags that javac would give them.

import { Access } from "../../classfile/structure/access.js";
import type {
  ArgumentSignature,
  ClassSignature,
  ClassTypeSignature,
  MethodSignature,
  TypeParameter,
  TypeSignature,
} from "../../classfile/structure/signature.js";
import { constructorId, methodId } from "../../java/extract/method-ids.js";
import { MemberMatcher } from "../../java/insert/match-member.js";
import { binaryNameAt, descriptorAt } from "../../java/names/binary-names.js";
import type { SourceClass } from "../../java/names/source-class.js";
import type { MethodNode, Modifiers, TypeNode, TypeParameterNode, VariableNode } from "../../java/syntax/tree.js";
import { thisType } from "../../java/types/generic-declaration.js";
import type { ClassType, TypeArgument } from "../../java/types/type.js";
import { Uncertain } from "../../java/types/uncertain.js";
import { typeWritten } from "../../java/types/written-types.js";
import { descriptorOfClass } from "../../scene/descriptor.js";
import { describeMember, emptyScene, type MemberId } from "../../scene/scene.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { DeclaredClass, DeclaredField, DeclaredMember, DeclaredMethod } from "./declared-class.js";
import { idOf, OBJECT_SIGNATURE } from "./declared-class.js";
import { isGeneric, JVM_SPELLING } from "./jvm-spelling.js";

const VOID: TypeSignature = { kind: "primitive", name: "void" };
const STRING: TypeSignature = { kind: "class", name: "java.lang.String", arguments: [] };
const CONSTANT = Access.PUBLIC | Access.STATIC | Access.FINAL;
const VISIBILITY = Access.PUBLIC | Access.PROTECTED | Access.PRIVATE;
const FLAVORS = {
  class: "class",
  anonymous: "class",
  interface: "interface",
  annotation: "@interface",
  enum: "enum",
  record: "record",
} as const;

function flagsOf({ keywords }: Modifiers): number {
  const flags: Partial<Record<string, number>> = Access;
  return keywords.reduce((all, keyword) => all | (flags[keyword.toUpperCase()] ?? 0), 0);
}

export class SourceDeclarations implements DeclaredClass {
  readonly name: string;
  readonly flavor: DeclaredClass["flavor"];
  readonly flags: number;
  readonly signature: ClassSignature;
  readonly components: DeclaredField[];
  readonly fields: DeclaredField[];
  readonly methods: DeclaredMethod[] = [];
  readonly innerClasses = [];
  private readonly byId = new Map<string, DeclaredMember>();
  private matcher?: MemberMatcher;

  constructor(
    private readonly owner: SourceClass,
    readonly isLocal: boolean,
  ) {
    const { node, outer } = owner;
    this.name = owner.name;
    this.flavor = FLAVORS[node.flavor];
    this.flags =
      flagsOf(node.modifiers) |
      (owner.isInterface ? Access.INTERFACE : 0) |
      (outer && !owner.isInner ? Access.STATIC : 0) |
      (owner.visibility === "public" ? Access.PUBLIC : 0);
    this.signature = new TypeReader(owner).classSignature();
    this.components = node.components.map((each) => this.fieldOf(each, "component"));
    const variables = [...node.components, ...node.members.filter((each) => each.kind === "Variable")];
    this.fields = variables.map((each) => this.fieldOf(each, "field"));
    for (const member of [...this.components, ...this.fields]) this.byId.set(describeMember(idOf(member)), member);
    for (const member of node.members) if (member.kind === "Method") this.addWritten(member);
    this.addImpliedMethods();
  }

  memberFor(id: MemberId): DeclaredMember | string {
    const { owner, byId } = this;
    const exact = byId.get(describeMember(id));
    if (exact) return exact;
    this.matcher ??= new MemberMatcher(owner, emptyScene(), () => undefined);
    const match = attempt(() => this.matcher?.match({ id, entries: [] }));
    if (match instanceof Refusal) return match.message;
    const node = match && "node" in match ? match.node : undefined;
    let meant: MemberId | undefined;
    if (node?.kind === "Method") meant = methodId(owner, node);
    else if (node?.kind === "Variable") meant = this.accessorId(node);
    else if (match?.kind === "implicit-constructor") meant = constructorId(owner, owner.node.components);
    return (meant && byId.get(describeMember(meant))) ?? "no such member";
  }

  private fieldOf(node: VariableNode, kind: DeclaredField["kind"]): DeclaredField {
    const reader = new TypeReader(this.owner);
    const type = node.type ? reader.written(node.type) : reader.self;
    const implied = { component: Access.PRIVATE | Access.FINAL, "enum-constant": CONSTANT | Access.ENUM } as const;
    const ofRole = node.role === "component" || node.role === "enum-constant" ? implied[node.role] : 0;
    const flags = flagsOf(node.modifiers) | (this.owner.isInterface ? CONSTANT : ofRole);
    const { unknownClass } = reader;
    return { kind, name: node.name, flags, type, jvmSignature: JVM_SPELLING.type(type), unknownClass };
  }

  private addWritten(node: MethodNode): void {
    const { owner } = this;
    let flags = flagsOf(node.modifiers);
    if (owner.isInterface) flags |= (flags & Access.PRIVATE ? 0 : Access.PUBLIC) | (node.body ? 0 : Access.ABSTRACT);
    this.add(methodId(owner, node), flags, owner.parametersOf(node), (reader) => ({
      typeParameters: node.typeParameters.map((each) => reader.typeParameter(each)),
      result: node.result ? reader.written(node.result) : VOID,
      throws: node.throws.map((each) => reader.written(each)),
    }));
  }

  /** JLS 8.8.9, 8.9.3 and 8.10. */
  private addImpliedMethods(): void {
    const { owner, flavor } = this;
    const { components } = owner.node;
    if (flavor === "record" || !(owner.isInterface || this.methods.some(({ name }) => name === "<init>"))) {
      this.add(constructorId(owner, components), this.flags & VISIBILITY, components, () => ({}));
    }
    for (const each of components) {
      this.add(this.accessorId(each), Access.PUBLIC, [], (reader) => ({ result: reader.written(each.type) }));
    }
    if (flavor !== "enum") return;
    const [self, flags] = [descriptorOfClass(owner.name), Access.PUBLIC | Access.STATIC];
    this.add({ kind: "method", name: "values", descriptor: `()[${self}` }, flags, [], (reader) => ({
      result: { kind: "array", component: reader.self },
    }));
    this.add({ kind: "method", name: "valueOf", descriptor: `(Ljava/lang/String;)${self}` }, flags, [], (reader) => ({
      parameters: [STRING],
      result: reader.self,
    }));
  }

  private accessorId({ name, type, nameStart }: VariableNode): MemberId {
    return { kind: "method", name, descriptor: `()${type && descriptorAt(type, this.owner.scopeAt(nameStart))}` };
  }

  /** A method that is written hides an implied one, which comes later. */
  private add(
    id: MemberId,
    modifiers: number,
    variables: readonly VariableNode[],
    readRest: (reader: TypeReader) => Partial<MethodSignature>,
  ): void {
    if (id.kind !== "method" || this.byId.has(describeMember(id))) return;
    const reader = new TypeReader(this.owner);
    const parameters = variables.map(({ type }) => reader.written(type));
    const signature = { typeParameters: [], parameters, result: VOID, throws: [], ...readRest(reader) };
    const last = variables.at(-1)?.type;
    const isOfEnum = id.name === "<init>" && this.flavor === "enum";
    const method: DeclaredMethod = {
      ...id,
      flags:
        (isOfEnum ? Access.PRIVATE : modifiers) | (last?.kind === "ArrayType" && last.varargs ? Access.VARARGS : 0),
      signature,
      jvmSignature: isOfEnum || isGeneric(signature) ? JVM_SPELLING.method(signature) : id.descriptor,
      parameterNames: variables.map(({ name }) => name),
      unknownClass: reader.unknownClass,
    };
    this.methods.push(method);
    this.byId.set(describeMember(id), method);
  }
}

/** Turns the types of one declaration into signatures. */
class TypeReader {
  unknownClass?: string;

  constructor(private readonly owner: SourceClass) {}

  get self(): ClassTypeSignature {
    return this.classType(thisType(this.owner));
  }

  classSignature(): ClassSignature {
    const { flavor, typeParameters, superclass, interfaces } = this.owner.node;
    const named = (name: string, ...list: TypeSignature[]) => ({ kind: "class", name, arguments: list }) as const;
    const asClass = (node: TypeNode) => {
      const type = this.written(node);
      return type.kind === "class" ? type : OBJECT_SIGNATURE;
    };
    const implied = flavor === "enum" ? named("java.lang.Enum", this.self) : named("java.lang.Record");
    const isImplied = flavor === "enum" || flavor === "record";
    return {
      typeParameters: typeParameters.map((each) => this.typeParameter(each)),
      superclass: superclass ? asClass(superclass) : isImplied ? implied : OBJECT_SIGNATURE,
      interfaces: interfaces.map(asClass),
    };
  }

  typeParameter({ name, bounds }: TypeParameterNode): TypeParameter {
    const types = bounds.map((bound) => this.written(bound));
    const [first = { ...OBJECT_SIGNATURE }, ...others] = types;
    const symbol = first.kind === "class" ? this.owner.unit.finder.findClass(first.name) : undefined;
    // Its signature depends on whether it is an interface.
    if (first.kind === "class" && first.name !== OBJECT_SIGNATURE.name && !symbol) this.unknownClass ??= first.name;
    return symbol?.isInterface
      ? { name, classBound: undefined, interfaceBounds: types }
      : { name, classBound: first, interfaceBounds: others };
  }

  written(node: TypeNode | undefined): TypeSignature {
    if (!node) return OBJECT_SIGNATURE;
    try {
      return this.type(typeWritten(node, this.owner));
    } catch (error) {
      if (!(error instanceof Uncertain)) throw error;
      const name = descriptorAt(node, this.owner.scopeAt(node.start))
        .replace(/^\[*L|;$/g, "")
        .replaceAll("/", ".");
      this.unknownClass ??= name;
      return { kind: "class", name, arguments: [] };
    }
  }

  private type(type: TypeArgument): TypeSignature {
    if (type.kind === "primitive" || type.kind === "variable") return { kind: type.kind, name: type.name };
    if (type.kind === "array") return { kind: "array", component: this.type(type.component) };
    return type.kind === "class" ? this.classType(type) : OBJECT_SIGNATURE;
  }

  private classType({ name: known, written, arguments: list, outer }: ClassType): ClassTypeSignature {
    const name = written ? binaryNameAt(written.name, written.scope) : known;
    if (written && !name.includes(".")) this.unknownClass ??= name;
    const types = list.map((each) => this.argument(each));
    return { kind: "class", name, arguments: types, outer: outer && this.classType(outer) };
  }

  private argument(type: TypeArgument): ArgumentSignature {
    if (type.kind !== "wildcard") return this.type(type);
    const bound = type.lower ?? type.upper;
    return { kind: "wildcard", bound: bound && { relation: type.lower ? "super" : "extends", type: this.type(bound) } };
  }
}

// The declarations of a source, with the signatures and flags that javac would give them.

import { Access } from "../../classfile/structure/access.js";
import type { ClassSignature, MethodSignature, TypeSignature } from "../../classfile/structure/signature.js";
import { constructorId, methodId } from "../../java/extract/method-ids.js";
import { MemberMatcher } from "../../java/insert/match-member.js";
import { descriptorAt } from "../../java/names/binary-names.js";
import type { SourceClass } from "../../java/names/source-class.js";
import type { MethodNode, Modifiers, VariableNode } from "../../java/syntax/tree.js";
import { descriptorOfClass, parseMethodDescriptor } from "../../scene/descriptor.js";
import { describeMember, emptyScene, type MemberId } from "../../scene/scene.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { DeclaredClass, DeclaredField, DeclaredMember, DeclaredMethod } from "./declared-class.js";
import { idOf } from "./declared-class.js";
import { isGeneric, JVM_SPELLING } from "./jvm-spelling.js";
import { SignatureReader } from "./source-signatures.js";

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
    this.signature = new SignatureReader(owner).classSignature();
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
    const reader = new SignatureReader(this.owner);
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
    readRest: (reader: SignatureReader) => Partial<MethodSignature>,
  ): void {
    if (id.kind !== "method" || this.byId.has(describeMember(id))) return;
    const reader = new SignatureReader(this.owner);
    const parameters = variables.map(({ type }) => reader.written(type));
    const signature = { typeParameters: [], parameters, result: VOID, throws: [], ...readRest(reader) };
    const last = variables.at(-1)?.type;
    const isOfEnum = id.name === "<init>" && this.flavor === "enum";
    // javac states the declared parameters wherever the descriptor has more hidden ones than an outer instance.
    const hidden = (parseMethodDescriptor(id.descriptor)?.parameters.length ?? 0) - parameters.length;
    const hasSignature = hidden > Number(this.owner.isInner) || isGeneric(signature);
    const method: DeclaredMethod = {
      ...id,
      flags:
        (isOfEnum ? Access.PRIVATE : modifiers) | (last?.kind === "ArrayType" && last.varargs ? Access.VARARGS : 0),
      signature,
      jvmSignature: hasSignature ? JVM_SPELLING.method(signature) : id.descriptor,
      parameterNames: variables.map(({ name }) => name),
      unknownClass: reader.unknownClass,
    };
    this.methods.push(method);
    this.byId.set(describeMember(id), method);
  }
}

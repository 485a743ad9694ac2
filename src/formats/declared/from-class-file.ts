import { Access } from "../../classfile/structure/access.js";
import type { ClassFile } from "../../classfile/structure/class-file.js";
import { classSignatureOf, methodSignatureOf } from "../../classfile/structure/declared-signature.js";
import { MemberFinder } from "../../classfile/structure/member-finder.js";
import type { Member, Method } from "../../classfile/structure/members.js";
import {
  type ClassSignature,
  type MethodSignature,
  parseFieldSignature,
  type TypeSignature,
} from "../../classfile/structure/signature.js";
import type { MemberId } from "../../scene/scene.js";
import type { DeclaredClass, DeclaredField, DeclaredMember, DeclaredMethod } from "./declared-class.js";

/** Signatures are parsed when they are asked for, since an annotation file concerns few of a class's members. */
export class CompiledDeclarations implements DeclaredClass {
  readonly name: string;
  readonly flags: number;
  readonly components: readonly CompiledField[];
  readonly fields: readonly CompiledField[];
  readonly methods: readonly CompiledMethod[];
  private knownSignature?: ClassSignature;
  private finder?: MemberFinder;
  private byMember?: Map<Member, DeclaredMember>;

  constructor(
    private readonly file: ClassFile,
    readonly isLocal: boolean,
  ) {
    this.name = file.name;
    this.flags = (file.nesting?.flags ?? file.flags) | (file.flags & Access.SYNTHETIC);
    this.components = (file.recordComponents ?? []).map((each) => new CompiledField("component", 0, each, file));
    this.fields = file.fields.map((each) => new CompiledField("field", each.flags, each, file));
    this.methods = file.methods.map((each) => new CompiledMethod(each, file));
  }

  get flavor(): DeclaredClass["flavor"] {
    const { flags, superclass, recordComponents } = this.file;
    if (flags & Access.INTERFACE) return flags & Access.ANNOTATION ? "@interface" : "interface";
    if (flags & Access.ENUM && superclass === "java.lang.Enum") return "enum";
    return recordComponents ? "record" : "class";
  }

  get signature() {
    this.knownSignature ??= classSignatureOf(this.file);
    return this.knownSignature;
  }

  get innerClasses() {
    return this.file.innerClasses;
  }

  memberFor(id: MemberId): DeclaredMember | string {
    this.finder ??= new MemberFinder(this.file);
    this.byMember ??= new Map([...this.components, ...this.fields, ...this.methods].map((each) => [each.member, each]));
    const found = this.finder.find(id);
    return typeof found === "string" ? found : (this.byMember.get(found) ?? "no such member");
  }
}

class CompiledField implements DeclaredField {
  private knownType?: TypeSignature;

  constructor(
    readonly kind: DeclaredField["kind"],
    readonly flags: number,
    readonly member: Member,
    private readonly file: ClassFile,
  ) {}

  get name() {
    return this.member.name;
  }

  get jvmSignature() {
    return this.member.signature ?? this.member.descriptor;
  }

  get type() {
    this.knownType ??= parseFieldSignature(this.jvmSignature, this.file.file);
    return this.knownType;
  }
}

class CompiledMethod implements DeclaredMethod {
  readonly kind = "method";
  private knownSignature?: MethodSignature;

  constructor(
    readonly member: Method,
    private readonly file: ClassFile,
  ) {}

  get name() {
    return this.member.name;
  }

  get flags() {
    return this.member.flags;
  }

  get descriptor() {
    return this.member.descriptor;
  }

  get jvmSignature() {
    return this.member.signature ?? this.member.descriptor;
  }

  get signature() {
    this.knownSignature ??= methodSignatureOf(this.file, this.member);
    return this.knownSignature;
  }

  /** From the debug tables, where the class has them. */
  get parameterNames() {
    const { type, code, parameters } = this.member;
    const locals = code?.localVariables.filter(({ start, name }) => start === 0 && name !== "this") ?? [];
    const known = parameters ?? locals.sort((a, b) => a.slot - b.slot).slice(0, type.parameters.length);
    const hidden = known.length - this.signature.parameters.length;
    return hidden < 0 ? [] : known.slice(hidden).map(({ name }) => name);
  }
}

// What a class declares, in generic types, whether it is known from its class file or from its source.

import type { InnerClass } from "../../classfile/structure/class-file.js";
import type { ClassSignature, MethodSignature, TypeSignature } from "../../classfile/structure/signature.js";
import type { MemberId } from "../../scene/scene.js";

/** Each part of a signature is an object of its own, and stays the same one, so a part can serve as a key. */
export interface DeclaredClass {
  /** The binary name. */
  readonly name: string;
  readonly flavor: "class" | "interface" | "enum" | "record" | "@interface";
  /** As a class file has them, also for a source. */
  readonly flags: number;
  /** Whether it is declared in code, or inside a class that is. */
  readonly isLocal: boolean;
  readonly signature: ClassSignature;
  readonly components: readonly DeclaredField[];
  readonly fields: readonly DeclaredField[];
  /** With the constructors, and with the methods that Java implies. */
  readonly methods: readonly DeclaredMethod[];
  /** How the classes that it mentions are nested, as far as it says so itself. */
  readonly innerClasses: readonly InnerClass[];
  /** Returns the member that a scene means, or the reason why there is none. */
  memberFor(id: MemberId): DeclaredMember | string;
}

interface Declared {
  readonly name: string;
  readonly flags: number;
  /** Its `Signature` attribute, or its descriptor if it has none. */
  readonly jvmSignature: string;
  /** A class in its types whose package is not known, since a source names it and it was not found. */
  readonly unknownClass?: string;
}

export interface DeclaredField extends Declared {
  readonly kind: "field" | "component";
  readonly type: TypeSignature;
}

export interface DeclaredMethod extends Declared {
  readonly kind: "method";
  readonly descriptor: string;
  /** With the declared parameters only, and every thrown type. */
  readonly signature: MethodSignature;
  /** Of the declared parameters, as far as they are known. */
  readonly parameterNames: readonly (string | undefined)[];
}

export type DeclaredMember = DeclaredField | DeclaredMethod;

export const OBJECT_SIGNATURE = { kind: "class", name: "java.lang.Object", arguments: [] } as const;

export function idOf(member: DeclaredMember): MemberId {
  const { kind, name } = member;
  return kind === "method" ? { kind, name, descriptor: member.descriptor } : { kind, name };
}

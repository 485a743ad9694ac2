import type { Value } from "../../scene/annotation.js";
import { descriptorOfClass } from "../../scene/descriptor.js";
import { ByteReader } from "./byte-reader.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";

/** JVMS 4.4. */
export const Tag = {
  Utf8: 1,
  Integer: 3,
  Float: 4,
  Long: 5,
  Double: 6,
  Class: 7,
  String: 8,
  Fieldref: 9,
  Methodref: 10,
  InterfaceMethodref: 11,
  NameAndType: 12,
  MethodHandle: 15,
  MethodType: 16,
  Dynamic: 17,
  InvokeDynamic: 18,
  Module: 19,
  Package: 20,
} as const;

/** The bytes that follow each tag. A Utf8 entry gives its own length. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export interface NameAndType {
  readonly name: string;
  readonly descriptor: string;
}

export interface MemberReference extends NameAndType {
  /** A binary name with dots; for a method of an array, something like `[Ljava.lang.String;`. */
  readonly owner: string;
}

export interface DynamicReference extends NameAndType {
  /** An index into the class's `bootstrapMethods`. */
  readonly bootstrap: number;
}

export interface MethodHandle {
  readonly kind: "method-handle";
  /** JVMS 5.4.3.5. */
  readonly referenceKind: number;
  readonly member: MemberReference;
}

/** What `ldc` loads and what a bootstrap method is given. */
export type LoadableConstant =
  | Value
  | MethodHandle
  | { readonly kind: "method-type"; readonly descriptor: string }
  | ({ readonly kind: "dynamic" } & DynamicReference);

/** Where each constant starts. Constants are decoded only when a `ClassReader` meets a reference to them. */
export class ConstantPool {
  /** By index: the position of the tag, or 0 for an index that is not usable. */
  readonly starts: Uint32Array;
  readonly end: number;
  /** The fields and methods that were decoded, by index. Code names the same few again and again. */
  readonly members = new Map<number, MemberReference>();
  /** The texts and the binary names of classes that were decoded, by index. */
  readonly texts: (string | undefined)[];

  constructor(private readonly reader: ByteReader) {
    const count = reader.u2();
    this.starts = new Uint32Array(count);
    this.texts = new Array(count);
    for (let index = 1; index < count; index++) {
      this.starts[index] = reader.position;
      const tag = reader.u1();
      const size = SIZES[tag];
      if (tag === Tag.Utf8) reader.skip(reader.u2());
      else if (size) reader.skip(size);
      else throw reader.error(`unknown constant tag ${tag}`, reader.position - 1);
      if (size === 8) index++;
    }
    this.end = reader.position;
  }

  tagOf(index: number): number | undefined {
    const start = this.starts[index];
    return start ? this.reader.bytes[start] : undefined;
  }

  /** The text of a constant that is known to be Utf8. */
  text(index: number): string {
    const known = this.texts[index];
    if (known !== undefined) return known;
    const { bytes } = this.reader;
    const start = (this.starts[index] ?? 0) + 3;
    const text = decodeModifiedUtf8(bytes, start, start + (((bytes[start - 2] ?? 0) << 8) | (bytes[start - 1] ?? 0)));
    if (text === undefined) throw this.reader.error(`constant ${index} is not valid text`, start);
    this.texts[index] = text;
    return text;
  }
}

/** Reads references to constants too. Each method takes the next two bytes as the index, unless one is given. */
export class ClassReader extends ByteReader {
  constructor(
    bytes: Buffer,
    file: string,
    readonly pool: ConstantPool,
    position: number,
    end?: number,
  ) {
    super(bytes, file, position, end);
  }

  /** A reader of another stretch of the same class file. */
  at(position: number, end?: number): ClassReader {
    return new ClassReader(this.bytes, this.file, this.pool, position, end);
  }

  /** For references that may be 0. */
  optional<T>(read: (index: number) => T): T | undefined {
    const index = this.u2();
    return index === 0 ? undefined : read(index);
  }

  utf8(index = this.u2()): string {
    this.expect(index, Tag.Utf8, "text");
    return this.pool.text(index);
  }

  className(index = this.u2()): string {
    this.expect(index, Tag.Class, "a class");
    this.pool.texts[index] ??= this.entry(index, Tag.Class, "a class").utf8().replaceAll("/", ".");
    return this.pool.texts[index];
  }

  classDescriptor(index = this.u2()): string {
    const name = this.entry(index, Tag.Class, "a class").utf8();
    return name.startsWith("[") ? name : descriptorOfClass(name);
  }

  moduleName(): string {
    return this.entry(this.u2(), Tag.Module, "a module").utf8();
  }

  nameAndType(index = this.u2()): NameAndType {
    const entry = this.entry(index, Tag.NameAndType, "a name and type");
    return { name: entry.utf8(), descriptor: entry.utf8() };
  }

  member(): MemberReference {
    const index = this.u2();
    const known = this.pool.members.get(index);
    if (known) return known;
    const tag = this.pool.tagOf(index);
    const isMethod = tag === Tag.Methodref || tag === Tag.InterfaceMethodref;
    const entry = this.entry(index, isMethod ? tag : Tag.Fieldref, "a field or method");
    const owner = entry.className();
    const { name, descriptor } = entry.nameAndType();
    const member = { owner, name, descriptor };
    this.pool.members.set(index, member);
    return member;
  }

  dynamic(index = this.u2(), tag: number = Tag.InvokeDynamic): DynamicReference {
    const entry = this.entry(index, tag, "a dynamic call site");
    return { bootstrap: entry.u2(), ...entry.nameAndType() };
  }

  methodHandle(index = this.u2()): MethodHandle {
    const entry = this.entry(index, Tag.MethodHandle, "a method handle");
    return { kind: "method-handle", referenceKind: entry.u1(), member: entry.member() };
  }

  /** A number or a boolean, of the primitive type with that descriptor. */
  primitive(descriptor: string, index = this.u2()): Value | undefined {
    const at = (tag: number) => this.expect(index, tag, "a number of the right type") + 1;
    const int = () => this.bytes.readInt32BE(at(Tag.Integer));
    switch (descriptor) {
      case "Z":
        return { kind: "boolean", value: int() !== 0 };
      case "B":
        return { kind: "byte", value: (int() << 24) >> 24 };
      case "C":
        return { kind: "char", value: int() & 0xffff };
      case "S":
        return { kind: "short", value: (int() << 16) >> 16 };
      case "I":
        return { kind: "int", value: int() };
      case "J":
        return { kind: "long", value: this.bytes.readBigInt64BE(at(Tag.Long)) };
      case "F":
        return { kind: "float", value: this.bytes.readFloatBE(at(Tag.Float)) };
      case "D":
        return { kind: "double", value: this.bytes.readDoubleBE(at(Tag.Double)) };
      default:
        return undefined;
    }
  }

  string(index = this.u2()): Value {
    return { kind: "string", value: this.entry(index, Tag.String, "a loadable constant").utf8() };
  }

  constant(index = this.u2()): LoadableConstant {
    const tag = this.pool.tagOf(index) ?? 0;
    switch (tag) {
      case Tag.Class:
        return { kind: "class", descriptor: this.classDescriptor(index) };
      case Tag.MethodHandle:
        return this.methodHandle(index);
      case Tag.MethodType:
        return { kind: "method-type", descriptor: this.entry(index, tag, "a method type").utf8() };
      case Tag.Dynamic:
        return { kind: "dynamic", ...this.dynamic(index, tag) };
      default:
        return this.primitive("IFJD".charAt(tag - Tag.Integer), index) ?? this.string(index);
    }
  }

  private entry(index: number, tag: number, expected: string): ClassReader {
    return this.at(this.expect(index, tag, expected) + 1);
  }

  private expect(index: number, tag: number, expected: string): number {
    const start = this.pool.starts[index];
    if (start && this.bytes[start] === tag) return start;
    throw this.error(`constant ${index} is not ${expected}`, this.position - 2);
  }
}

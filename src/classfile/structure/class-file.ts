import { InputError } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { AttributeHolder } from "./attributes.js";
import { asBuffer, ByteReader } from "./byte-reader.js";
import {
  ClassReader,
  ConstantPool,
  type LoadableConstant,
  type MemberReference,
  type MethodHandle,
  type NameAndType,
} from "./constant-pool.js";
import type { Instruction } from "./instructions.js";
import { Field, Member, Method } from "./members.js";

/** A row of `InnerClasses` (JVMS 4.7.6). */
export interface InnerClass {
  readonly name: string;
  /** Missing for local and anonymous classes. */
  readonly outer: string | undefined;
  /** Missing for anonymous classes. */
  readonly simpleName: string | undefined;
  readonly flags: number;
}

/** JVMS 4.7.7. */
export interface EnclosingMethod {
  readonly owner: string;
  /** Missing for a class in an initializer. */
  readonly method: NameAndType | undefined;
}

/** JVMS 4.7.23. */
interface BootstrapMethod {
  readonly method: MemberReference;
  readonly arguments: readonly LoadableConstant[];
}

/**
 * A class file of any version (JVMS 4.1). Class names are binary names with dots; descriptors keep their slashes.
 * Only the layout is checked at first, so any property may throw an `InputError` when it is read.
 */
export class ClassFile extends AttributeHolder {
  readonly file: string;
  readonly pool: ConstantPool;
  readonly flags: number;
  readonly name: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly Field[];
  readonly methods: readonly Method[];
  private knownComponents?: Member[];
  private knownInnerClasses?: InnerClass[];
  private knownBootstrapMethods?: BootstrapMethod[];

  constructor(
    readonly bytes: Uint8Array,
    reader: ClassReader,
  ) {
    const flags = reader.u2();
    const name = reader.className();
    const superclass = reader.optional((index) => reader.className(index));
    const interfaces = reader.list(() => reader.className());
    const fields = reader.list(() => new Field(reader));
    const methods = reader.list(() => new Method(reader));
    super(reader);
    this.file = reader.file;
    this.pool = reader.pool;
    this.flags = flags;
    this.name = name;
    this.superclass = superclass;
    this.interfaces = interfaces;
    this.fields = fields;
    this.methods = methods;
  }

  get majorVersion(): number {
    return this.reader.at(6).u2();
  }

  /** False if it names a source file of another language. Obfuscators leave names with no ending. */
  get isFromJava(): boolean {
    return !/\.(?!java$)\w+$/.test(this.openNamed("SourceFile")?.utf8() ?? "");
  }

  /** Missing unless the class is a record. */
  get recordComponents(): readonly Member[] | undefined {
    const attribute = this.attribute("Record");
    if (!attribute) return undefined;
    const reader = this.open(attribute);
    this.knownComponents ??= reader.list(() => new Member(reader, attribute));
    return this.knownComponents;
  }

  /** Every nested class that this class mentions, itself and its members included. */
  get innerClasses(): readonly InnerClass[] {
    this.knownInnerClasses ??= this.rows("InnerClasses", (reader) => ({
      name: reader.className(),
      outer: reader.optional((index) => reader.className(index)),
      simpleName: reader.optional((index) => reader.utf8(index)),
      flags: reader.u2(),
    }));
    return this.knownInnerClasses;
  }

  /** This class's own row of `innerClasses`, which has its true flags; missing for a top-level class. */
  get nesting(): InnerClass | undefined {
    return this.innerClasses.find(({ name }) => name === this.name);
  }

  get enclosingMethod(): EnclosingMethod | undefined {
    const reader = this.openNamed("EnclosingMethod");
    return reader && { owner: reader.className(), method: reader.optional((index) => reader.nameAndType(index)) };
  }

  get bootstrapMethods(): readonly BootstrapMethod[] {
    this.knownBootstrapMethods ??= this.rows("BootstrapMethods", (reader) => ({
      method: reader.methodHandle().member,
      arguments: reader.list(() => reader.constant()),
    }));
    return this.knownBootstrapMethods;
  }

  /** Set for `module-info` only. */
  get moduleName(): string | undefined {
    return this.openNamed("Module")?.moduleName();
  }
}

/** `file` names the bytes in errors. */
export function parseClassFile(bytes: Uint8Array, file: string): ClassFile {
  const header = new ByteReader(asBuffer(bytes), file);
  if (bytes.length < 4 || header.u4() !== 0xcafebabe) throw InputError.at({ file, byte: 0 }, "not a class file");
  if (bytes.length > LIMITS.entryBytes) {
    throw InputError.at({ file }, `larger than the limit of ${LIMITS.entryBytes} bytes for a class file`);
  }
  header.skip(4);
  const pool = new ConstantPool(header);
  return new ClassFile(bytes, new ClassReader(header.bytes, file, pool, pool.end));
}

/** The method behind the `invokedynamic` of a lambda or a method reference. */
export function implementationOf(classFile: ClassFile, { dynamic }: Instruction): MethodHandle | undefined {
  const bootstrap = dynamic && classFile.bootstrapMethods[dynamic.bootstrap];
  const handle = bootstrap?.method.owner === "java.lang.invoke.LambdaMetafactory" ? bootstrap.arguments[1] : undefined;
  return handle?.kind === "method-handle" ? handle : undefined;
}

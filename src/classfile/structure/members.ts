import type { Value } from "../../scene/annotation.js";
import { type MethodDescriptor, parseMethodDescriptor } from "../../scene/descriptor.js";
import { type Attribute, AttributeHolder } from "./attributes.js";
import { Code } from "./code.js";
import type { ClassReader } from "./constant-pool.js";

/** Has a name, a descriptor and attributes, as a record component does (JVMS 4.7.30). */
export class Member extends AttributeHolder {
  constructor(reader: ClassReader, parent?: Attribute) {
    reader.skip(4);
    super(reader, parent);
  }

  get name(): string {
    return this.reader.at(this.tableStart - 4).utf8();
  }

  get descriptor(): string {
    return this.reader.at(this.tableStart - 2).utf8();
  }
}

class FlaggedMember extends Member {
  readonly flags: number;

  constructor(reader: ClassReader) {
    const flags = reader.u2();
    super(reader);
    this.flags = flags;
  }
}

/** JVMS 4.5. */
export class Field extends FlaggedMember {
  get constantValue(): Value | undefined {
    const reader = this.openNamed("ConstantValue");
    if (!reader) return undefined;
    const index = reader.u2();
    return reader.primitive(this.descriptor, index) ?? reader.string(index);
  }
}

/** A row of `MethodParameters` (JVMS 4.7.24). */
export interface Parameter {
  readonly name: string | undefined;
  readonly flags: number;
}

/** JVMS 4.6. */
export class Method extends FlaggedMember {
  private knownType?: MethodDescriptor;
  private knownCode?: Code;

  /** The descriptor, taken apart. */
  get type(): MethodDescriptor {
    this.knownType ??= parseMethodDescriptor(this.descriptor);
    if (!this.knownType) throw this.reader.error("malformed method descriptor", this.tableStart - 2);
    return this.knownType;
  }

  /** The binary names in the `throws` clause. */
  get exceptions(): string[] {
    return this.rows("Exceptions", (reader) => reader.className());
  }

  get parameters(): Parameter[] | undefined {
    const reader = this.openNamed("MethodParameters");
    return reader?.list(
      () => ({ name: reader.optional((index) => reader.utf8(index)), flags: reader.u2() }),
      reader.u1(),
    );
  }

  get code(): Code | undefined {
    if (this.knownCode) return this.knownCode;
    const attribute = this.attribute("Code");
    this.knownCode = attribute && new Code(this.open(attribute), attribute);
    return this.knownCode;
  }
}

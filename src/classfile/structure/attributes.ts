import type { ClassReader } from "./constant-pool.js";

/** JVMS 4.7. */
export interface Attribute {
  readonly name: string;
  /** Where its contents start, after the six bytes of its name and length. */
  readonly start: number;
  readonly end: number;
}

/** A class, member, record component or `Code` attribute: anything that ends in a table of attributes. */
export class AttributeHolder {
  /** Where the table's count is. */
  readonly tableStart: number;
  readonly tableEnd: number;
  private knownAttributes?: Attribute[];

  /** Moves the reader past the table. `parent` is the attribute that the table is part of, if any. */
  constructor(
    protected readonly reader: ClassReader,
    readonly parent?: Attribute,
  ) {
    this.tableStart = reader.position;
    for (let count = reader.u2(); count > 0; count--) {
      reader.skip(2);
      reader.skip(reader.u4());
    }
    this.tableEnd = reader.position;
  }

  get attributes(): readonly Attribute[] {
    if (this.knownAttributes) return this.knownAttributes;
    const reader = this.reader.at(this.tableStart);
    this.knownAttributes = reader.list(() => ({
      name: reader.utf8(),
      start: reader.skip(reader.u4()),
      end: reader.position,
    }));
    return this.knownAttributes;
  }

  /** The generic signature (JVMS 4.7.9), for `signature.ts` to parse. */
  get signature(): string | undefined {
    return this.openNamed("Signature")?.utf8();
  }

  /** Does not build the list of attributes, since most members are asked nothing else. */
  hasAttributeIn(names: { has(name: string): boolean }): boolean {
    const reader = this.reader.at(this.tableStart);
    for (let count = reader.u2(); count > 0; count--) {
      if (names.has(reader.utf8())) return true;
      reader.skip(reader.u4());
    }
    return false;
  }

  attribute(name: string): Attribute | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute;
    return undefined;
  }

  open(attribute: Attribute): ClassReader {
    return this.reader.at(attribute.start, attribute.end);
  }

  openNamed(name: string): ClassReader | undefined {
    const attribute = this.attribute(name);
    return attribute && this.open(attribute);
  }

  /** The rows of every attribute of that name, for attributes that are one table. */
  protected rows<T>(name: string, readRow: (reader: ClassReader) => T): T[] {
    return this.attributes.flatMap((attribute) => {
      if (attribute.name !== name) return [];
      const reader = this.open(attribute);
      return reader.list(() => readRow(reader));
    });
  }
}

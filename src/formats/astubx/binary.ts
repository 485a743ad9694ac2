// The bytes of an astubx: a magic number, a table of strings, and sections whose list depends on NullAway's version.

import { decodeModifiedUtf8, encodeModifiedUtf8 } from "../../classfile/structure/modified-utf8.js";
import { InputError } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";

/** A step into a type: `TYPE_ARGUMENT`, `ARRAY_ELEMENT` or `WILDCARD_BOUND`, and a number. */
export type Step = readonly [kind: string, index: number];

/** The records of each section. */
export interface Records {
  packages: [name: string, annotation: string];
  types: [name: string, annotation: string];
  results: [method: string, annotation: string];
  methodVariables: [method: string, index: number];
  arguments: [method: string, index: number, annotation: string];
  /** A result has the index -1. */
  nested: [method: string, index: number, nullness: string, steps: readonly Step[]];
  nullMarked: [name: string];
  classVariables: [variables: readonly (readonly [name: string, index: number])[]];
}

export type Sections = { [Name in keyof Records]: Records[Name][] };

export interface Model extends Sections {
  /** Whether it has the magic number from before NullAway 0.12. */
  readonly isOld: boolean;
  /** Where each record starts. */
  readonly offsets: ReadonlyMap<object, number>;
}

/** A string, a number, or a counted list of pairs of a string and a number. */
const FIELDS: Record<keyof Records, readonly ("s" | "i" | "pairs")[]> = {
  packages: ["s", "s"],
  types: ["s", "s"],
  results: ["s", "s"],
  methodVariables: ["s", "i"],
  arguments: ["s", "i", "s"],
  nested: ["s", "i", "s", "pairs"],
  nullMarked: ["s"],
  classVariables: ["pairs"],
};

const MAGIC = 0x1cb8d2d2;
const OLD_MAGIC = 0x2936d2e7;
const NEWEST = Object.keys(FIELDS) as (keyof Records)[];
const without = (...names: (keyof Records)[]) => NEWEST.filter((name) => !names.includes(name));

/** The newest first. The magic number does not tell them apart. */
const LAYOUTS = new Map([
  [MAGIC, [NEWEST, without("nested"), without("nested", "methodVariables")]],
  [
    OLD_MAGIC,
    [
      without("nested", "methodVariables", "nullMarked"),
      without("nested", "methodVariables", "nullMarked", "classVariables"),
    ],
  ],
]);

export const MAX_STRING_BYTES = 0xffff;

export function emptySections(): Sections {
  return Object.fromEntries(NEWEST.map((name) => [name, []])) as unknown as Sections;
}

class Decoder {
  position = 0;
  strings: string[] = [];

  constructor(
    private readonly bytes: Buffer,
    private readonly file: string,
  ) {}

  error(problem: string, byte = this.position): InputError {
    return InputError.at({ file: this.file, byte }, `damaged astubx: ${problem}`);
  }

  number(): number {
    return this.bytes.readInt32BE(this.skip(4));
  }

  list<T>(read: () => T): T[] {
    const count = this.number();
    if (count < 0 || count > this.bytes.length) throw this.error(`${count} is not a count`, this.position - 4);
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  text(): string {
    const start = this.skip(this.bytes.readUInt16BE(this.skip(2)));
    const text = decodeModifiedUtf8(this.bytes, start, this.position);
    if (text === undefined) throw this.error("a string is malformed", start);
    return text;
  }

  string(): string {
    const text = this.strings[this.number()];
    if (text === undefined) throw this.error("there is no string with this index", this.position - 4);
    return text;
  }

  sections(layout: readonly (keyof Records)[], offsets: Map<object, number>): Sections {
    const read = {
      s: () => this.string(),
      i: () => this.number(),
      pairs: () => this.list(() => [this.string(), this.number()]),
    };
    const record = (name: keyof Records) => {
      const start = this.position;
      const fields = FIELDS[name].map((field) => read[field]());
      offsets.set(fields, start);
      return fields;
    };
    const sections = Object.fromEntries(layout.map((name) => [name, this.list(() => record(name))]));
    if (this.position < this.bytes.length) throw this.error("it goes on after its last section");
    return { ...emptySections(), ...sections };
  }

  private skip(length: number): number {
    if (length > this.bytes.length - this.position) throw this.error("it ends too early");
    this.position += length;
    return this.position - length;
  }
}

/** Takes the newest layout that fits. If none does, the `InputError` is that of the one which fitted the longest. */
export function decodeModel(bytes: Buffer, file: string): Model {
  const decoder = new Decoder(bytes, file);
  const magic = bytes.length < 4 ? 0 : decoder.number();
  const layouts = LAYOUTS.get(magic);
  if (!layouts) throw InputError.at({ file, byte: 0 }, "not an astubx");
  decoder.strings = decoder.list(() => decoder.text());
  const start = decoder.position;
  const errors: InputError[] = [];
  for (const layout of layouts) {
    decoder.position = start;
    const offsets = new Map<object, number>();
    try {
      return { ...decoder.sections(layout, offsets), isOld: magic === OLD_MAGIC, offsets };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
    }
  }
  throw errors.sort((a, b) => (b.diagnostics[0]?.byte ?? 0) - (a.diagnostics[0]?.byte ?? 0))[0];
}

/** In the newest layout. No string may take more than `MAX_STRING_BYTES`. */
export function encodeModel(sections: Sections): Buffer {
  const indexes = new Map<string, number>();
  const numbers: number[] = [];
  type Field = string | number | readonly (readonly Field[])[];
  const write = (field: Field): void => {
    if (typeof field === "string") numbers.push(obtain(indexes, field, () => indexes.size));
    else if (typeof field === "number") numbers.push(field);
    else {
      numbers.push(field.length);
      for (const record of field) record.forEach(write);
    }
  };
  for (const name of NEWEST) write(sections[name]);
  const bytesOf = (values: readonly number[]) => Buffer.from(Int32Array.from(values).buffer).swap32();
  const strings = [...indexes.keys()].map(encodeModifiedUtf8).flatMap((text) => {
    return [Buffer.from([text.length >> 8, text.length & 0xff]), text];
  });
  return Buffer.concat([bytesOf([MAGIC, indexes.size]), ...strings, bytesOf(numbers)]);
}

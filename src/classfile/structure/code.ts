import type { LiveRange } from "../../scene/target.js";
import { type Attribute, AttributeHolder } from "./attributes.js";
import type { ClassReader } from "./constant-pool.js";
import { decodeInstructions, type Instruction } from "./instructions.js";

export interface ExceptionHandler {
  readonly start: number;
  readonly end: number;
  readonly handler: number;
  /** A binary name; missing for `finally`. */
  readonly catchType: string | undefined;
}

interface LineNumber {
  readonly start: number;
  readonly line: number;
}

export interface LocalVariableRow extends LiveRange {
  readonly name: string;
  readonly descriptor: string;
}

/** JVMS 4.7.3. The debug tables are read each time they are asked for. */
export class Code extends AttributeHolder {
  /** In bytes. */
  readonly length: number;
  readonly maxLocals: number;
  private readonly start: number;
  private knownInstructions?: Instruction[];
  private knownIndexes?: Map<number, number>;
  private knownHandlers?: ExceptionHandler[];

  constructor(reader: ClassReader, attribute: Attribute) {
    reader.skip(2);
    const maxLocals = reader.u2();
    const length = reader.u4();
    const start = reader.skip(length);
    reader.skip(reader.u2() * 8);
    super(reader, attribute);
    this.maxLocals = maxLocals;
    this.length = length;
    this.start = start;
  }

  get instructions(): readonly Instruction[] {
    this.knownInstructions ??= decodeInstructions(this.reader.at(this.start, this.start + this.length));
    return this.knownInstructions;
  }

  /** Where in `instructions` the one at a bytecode offset is, or -1 when none starts there. */
  indexAt(offset: number): number {
    this.knownIndexes ??= new Map(this.instructions.map((instruction, index) => [instruction.offset, index]));
    return this.knownIndexes.get(offset) ?? -1;
  }

  byteAt(offset: number): number {
    return this.reader.at(this.start + offset, this.start + this.length).u1();
  }

  get exceptionTable(): readonly ExceptionHandler[] {
    const reader = this.reader.at(this.start + this.length);
    this.knownHandlers ??= reader.list(() => ({
      start: reader.u2(),
      end: reader.u2(),
      handler: reader.u2(),
      catchType: reader.optional((index) => reader.className(index)),
    }));
    return this.knownHandlers;
  }

  /** In the order stored; empty when the class was compiled without them. */
  get lineNumbers(): LineNumber[] {
    return this.rows("LineNumberTable", (reader) => ({ start: reader.u2(), line: reader.u2() }));
  }

  /** In the order stored; empty when the class was compiled without `-g`. */
  get localVariables(): LocalVariableRow[] {
    return this.rows("LocalVariableTable", (reader) => ({
      start: reader.u2(),
      length: reader.u2(),
      name: reader.utf8(),
      descriptor: reader.utf8(),
      slot: reader.u2(),
    }));
  }
}

import { Refusal } from "../../support/refusal.js";

/** Collects big-endian numbers, and refuses one that its field cannot hold. */
export class ByteWriter {
  readonly bytes: number[] = [];

  u1(value: number): void {
    this.bytes.push(checked(value, 0xff));
  }

  u2(value: number): void {
    this.bytes.push(checked(value, 0xffff) >> 8, value & 0xff);
  }
}

function checked(value: number, most: number): number {
  if (value >= 0 && value <= most) return value;
  throw new Refusal(`${value} is out of range: a class file has room for at most ${most} there`);
}

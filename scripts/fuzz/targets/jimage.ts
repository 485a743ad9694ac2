// Classes are looked up in a JDK's image.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { memorySource } from "../../../src/archive/byte-source.js";
import { JImage } from "../../../src/archive/jimage.js";
import { damagedBytes } from "../mutations.js";
import type { Reader } from "../target.js";

export const INPUTS = 100_000;

const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const hex = (digits: string) => Buffer.from(digits.replaceAll(" ", ""), "hex");

/** The start of a class file, whose constants are a string, a descriptor, a long, and a string that is not shared. */
const [START, END] = [hex("cafebabe 0000003d 0006"), hex("05 0000000000000001 01 0001 78 0021")];
const utf8 = (text: string) => Buffer.concat([Buffer.of(1, 0, text.length), Buffer.from(text)]);
const CLASS = Buffer.concat([START, utf8("Plain"), utf8("(Lp/Plain;)V"), END]);
const NAMES = ["Plain", "Zipped", "Shared"];

/** A real image is far too large to damage where it matters, so this writes one with a class in each stored form. */
function sampleImage(): Buffer {
  let strings = "\0";
  const string = (text: string) => {
    if (!strings.includes(`\0${text}\0`)) strings += `${text}\0`;
    return text ? strings.indexOf(`\0${text}\0`) + 1 : 0;
  };
  const compressed = (method: string, data: Buffer) =>
    Buffer.concat([ints(0xcafefafa, data.length, 0, CLASS.length, 0, string(method), -1), Buffer.of(1), data]);
  const number = (text: string) => Buffer.of(0xe0, 0, string(text));
  const shared = Buffer.concat([
    START,
    hex("17"),
    number("Plain"),
    hex("19"),
    number("(L;)V"),
    hex("a6"),
    number("p"),
    number("Plain"),
    END,
  ]);
  const resources: [name: string, parts: string[], stored: Buffer, size?: number][] = [
    ["/packages/p", ["packages", "", "p", ""], ints(0, string("m"))],
    ["/m/p/Plain.class", ["m", "p", "Plain", "class"], CLASS],
    ["/m/p/Zipped.class", ["m", "p", "Zipped", "class"], compressed("zip", deflateSync(CLASS)), CLASS.length],
    ["/m/p/Shared.class", ["m", "p", "Shared", "class"], compressed("compact-cp", shared), CLASS.length],
  ];

  // With enough slots no two names collide, so each redirects straight to its location.
  const hash = (name: string) =>
    Buffer.from(name).reduce((sum, byte) => Math.imul(sum, 0x1000193) ^ byte, 0x1000193) & 0x7fffffff;
  let slots = resources.length;
  while (new Set(resources.map(([name]) => hash(name) % slots)).size < resources.length) slots++;
  const table = Array(2 * slots).fill(0);
  const locations = [0];
  let offset = 0;
  for (const [index, [name, parts, stored, size]] of resources.entries()) {
    table[hash(name) % slots] = -1 - index;
    table[slots + index] = locations.length;
    const attributes = [...parts.map(string), offset, size ? stored.length : 0, size ?? stored.length];
    locations.push(...attributes.flatMap((value, kind) => [((kind + 1) << 3) | 1, value >> 8, value & 0xff]), 0);
    offset += stored.length;
  }
  const header = ints(0xcafedada, 0x10000, 0, resources.length, slots, locations.length, strings.length);
  return Buffer.concat([
    header,
    ints(...table),
    Buffer.from(locations),
    Buffer.from(strings),
    ...resources.map(([, , stored]) => stored),
  ]);
}

export function prepare(): Reader {
  const read = (input: Buffer) => {
    const image = new JImage(memorySource(input));
    return [...NAMES, "Absent"].map((name) => image.find(`p/${name}.class`));
  };
  const sample = sampleImage();
  assert.deepEqual(read(sample), [...NAMES.map(() => CLASS), undefined]);
  return {
    damaged: damagedBytes([sample]),
    read,
    isLocated: ({ file, byte }) => file !== undefined && byte !== undefined,
  };
}

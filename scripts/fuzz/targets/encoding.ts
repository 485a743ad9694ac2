// A source that is decoded is written back with every byte that it had. The first byte of an input picks the encoding.
import assert from "node:assert/strict";
import { readSource } from "../../../src/files/text.js";
import { damagedBytes } from "../mutations.js";
import type { Reader } from "../target.js";

export const INPUTS = 80_000;

const ENCODINGS =
  "UTF-8 UTF-16LE UTF-16BE UTF-32LE windows-1252 KOI8-R Shift_JIS EUC-JP EUC-KR GB18030 Big5 ISO-2022-JP".split(" ");
const TEXT = 'class A { // größe, Жук, 日本語, 한글, 😀\r\n  String s = "¥\\\\~";\n}\n';

export function prepare(): Reader {
  const samples = ENCODINGS.map((encoding, number) => {
    const empty = readSource({ name: "A.java", content: Buffer.of() }, encoding);
    return Buffer.concat([Buffer.of(number), empty.encode(TEXT)]);
  });
  return {
    damaged: damagedBytes(samples),
    read(input) {
      const content = input.subarray(1);
      const { text, encode } = readSource({ name: "A.java", content }, ENCODINGS[input[0]]);
      assert.ok(encode(`${text} `).subarray(0, content.length).equals(content), "bytes that were not edited changed");
    },
    isLocated: ({ file, line, message }) =>
      file === "A.java" && (line !== undefined || /cannot be written/.test(message)),
  };
}

// Compares our charsets with those of the installed JDK, sequence by sequence.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jdkCharsets } from "../../scripts/charsets/list.mjs";
import { charsetNamed } from "../../src/files/charset.js";

const NAMES = `US-ASCII ISO-8859-1 ISO-8859-7 ISO-8859-15 windows-1250 windows-1251 windows-1252 windows-1255 KOI8-R
  IBM437 IBM850 IBM866 IBM037 x-MacRoman TIS-620 Shift_JIS windows-31j EUC-JP x-windows-949 GBK Big5`.split(/\s+/);

describe.each(jdkCharsets(...NAMES))("$name", ({ name, aliases, table }) => {
  const charset = charsetNamed(name);

  test("has Java's aliases, in any case", () => {
    for (const alias of aliases) expect(charsetNamed(alias.toUpperCase()).name).toBe(name);
  });

  test("decodes what Java decodes, and no other byte or pair", () => {
    const firsts = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
    const isSingleByte = table.size <= 256;
    const pairs = isSingleByte ? [] : firsts.flatMap((a) => (table.has(a) ? [] : firsts.map((b) => a + b)));
    const wrong = [...new Set([...firsts, ...pairs, ...table.keys()])].filter((sequence) => {
      const [character] = charset.decode(Buffer.from(sequence, "hex"));
      return character !== (table.get(sequence) ?? "\ufffd");
    });
    expect(wrong).toEqual([]);
  });

  test("keeps the bytes around an insertion", () => {
    const sequences = [...table.keys()];
    const someBytes = fc
      .array(fc.nat(sequences.length - 1))
      .map((indexes) => Buffer.from(indexes.map((index) => sequences[index]).join(""), "hex"));
    const sign = charset.encode("@", Buffer.alloc(0));
    fc.assert(
      fc.property(someBytes, someBytes, (before, after) => {
        const edited = `${charset.decode(before)}@${charset.decode(after)}`;
        expect(charset.encode(edited, Buffer.concat([before, after]))).toEqual(Buffer.concat([before, sign, after]));
      }),
      { seed: 1, numRuns: 20 },
    );
  });
});

test("a name that only browsers know still has its meaning", () => {
  expect(charsetNamed("x-cp1250").name).toBe("windows-1250");
  expect(charsetNamed("x-mac-roman").decode(Buffer.from([0x8e]))).toBe("é");
  expect(charsetNamed("ISO-8859-14").decode(Buffer.from([0xa1]))).toBe("Ḃ");
});

test("an encoding of Java's that we lack is refused by its name", () => {
  expect(() => charsetNamed("cp930")).toThrow("x-IBM930 is not supported");
});

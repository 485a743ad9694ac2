// A JAIF that is read can be printed and formatted, with the same meaning.
import assert from "node:assert/strict";
import { formatJaif } from "../../../src/formats/jaif/print/format-jaif.js";
import { printJaif } from "../../../src/formats/jaif/print/print-jaif.js";
import { readJaifs } from "../../../src/formats/jaif/read/read-jaifs.js";
import { CLAUSE_KEYWORDS } from "../../../src/formats/jaif/syntax/keywords.js";
import { meaningOf } from "../../../test/jaif/meaning.js";
import { damagedText, textOf } from "../mutations.js";
import { textsNamed } from "../samples.js";
import { isWithin, type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 100_000;

const read = (text: string) => readJaifs([{ file: "a.jaif", text }]).scene;
const format = (text: string) => formatJaif({ file: "a.jaif", text });

export const prepare = (): Reader => ({
  damaged: damagedText(textsNamed(/\.jaif$|^printed$/, "jaif/read"), [
    ...["//", "\n//ext: "],
    ...CLAUSE_KEYWORDS.map((word) => ` ${word} `),
  ]),
  read(input) {
    const scene = read(textOf(input));
    return withoutRefusal(() => {
      const printed = printJaif(scene);
      assert.equal(printJaif(read(printed)), printed);
      const formatted = format(textOf(input));
      assert.deepEqual(meaningOf(read(formatted)), meaningOf(scene));
      assert.equal(format(formatted), formatted);
    });
  },
  isLocated: (error, input) =>
    error.file === "a.jaif" &&
    isWithin(textOf(input), error) &&
    error.excerpt === textOf(input).split(/\r\n?|\n/)[(error.line ?? 0) - 1],
});

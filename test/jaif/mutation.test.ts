import fc from "fast-check";
import { expect, test } from "vitest";
import { formatJaif } from "../../src/formats/jaif/print/format-jaif.js";
import { printJaif } from "../../src/formats/jaif/print/print-jaif.js";
import { readJaifs } from "../../src/formats/jaif/read/read-jaifs.js";
import { CLAUSE_KEYWORDS } from "../../src/formats/jaif/syntax/keywords.js";
import { InputError } from "../../src/support/diagnostic.js";
import { meaningOf } from "./meaning.js";
import { samples } from "./samples.js";

/** Set JAIF_FUZZ_RUNS for a longer run. */
const RUNS = Number(process.env.JAIF_FUZZ_RUNS ?? 2000);
const NO_TIMEOUT = 0;

const texts = samples("read").flatMap(({ inputs, wanted }) => [inputs[0].text, wanted.printed]);
const piece = fc.oneof(
  fc.constantFrom("", "", "\n", " ", "//", "\n//ext: ", "\\u", "-1", "99999999999", "\0", "\ud800", "__proto__"),
  fc.constantFrom(..."@:,.;=#*+-&?(){}[]<>\"'\\0x"),
  fc.constantFrom(...CLAUSE_KEYWORDS.map((word) => ` ${word} `)),
  fc.tuple(fc.constantFrom(...texts), fc.nat()).map(([text, line]) => `\n${text.split("\n")[line % 20] ?? ""}\n`),
);
const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 0, 1, 2, 9), piece, fc.boolean());

function mutate(original: string, [position, length, insertion, atLineEnd]) {
  const anywhere = position % (original.length + 1);
  const start = atLineEnd ? Math.max(original.indexOf("\n", anywhere), 0) : anywhere;
  return original.slice(0, start) + insertion + original.slice(start + length);
}

const read = (text) => readJaifs([{ file: "a.jaif", text }]).scene;
const format = (text) => formatJaif({ file: "a.jaif", text });

test("a damaged JAIF gives located errors, or a scene that can be printed and formatted", {
  timeout: NO_TIMEOUT,
}, async ({ annotate }) => {
  const counts = { read: 0, refused: 0 };
  const check = (text) => {
    let scene: ReturnType<typeof read>;
    try {
      scene = read(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.diagnostics.length).toBeGreaterThan(0);
      for (const { file, line, column, excerpt } of error.diagnostics) {
        expect([file, excerpt]).toEqual(["a.jaif", text.split("\n")[line - 1]]);
        expect(column >= 1 && column <= excerpt.length + 1).toBe(true);
      }
      counts.refused++;
      return;
    }
    const printed = printJaif(scene);
    expect(printJaif(read(printed))).toBe(printed);
    const formatted = format(text);
    expect(meaningOf(read(formatted))).toEqual(meaningOf(scene));
    expect(format(formatted)).toBe(formatted);
    counts.read++;
  };
  const damaged = fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) => edits.reduce(mutate, text));
  fc.assert(fc.property(damaged, check), { seed: 20, numRuns: RUNS });
  await annotate(`${counts.read} read, ${counts.refused} refused`);
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(RUNS / 20);
});

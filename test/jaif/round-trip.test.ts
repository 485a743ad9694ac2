import fc from "fast-check";
import { expect, test } from "vitest";
import { formatJaif } from "../../src/formats/jaif/print/format-jaif.js";
import { printJaif } from "../../src/formats/jaif/print/print-jaif.js";
import { readJaifs } from "../../src/formats/jaif/read/read-jaifs.js";
import * as arbitrary from "../support/arbitraries.js";
import { meaningOf } from "./meaning.js";

const RUNS = { seed: 20, numRuns: Number(process.env.JAIF_FUZZ_RUNS ?? 2000) / 10 };
const NO_TIMEOUT = 0;

const read = (text) => readJaifs([{ file: "any.jaif", text }]);
const format = (text) => formatJaif({ file: "any.jaif", text });
const forAllScenes = (name, check) =>
  test(
    name,
    () =>
      fc.assert(
        fc.property(arbitrary.scene, (scene) => check(scene, printJaif(scene))),
        RUNS,
      ),
    NO_TIMEOUT,
  );

forAllScenes("any scene survives printing, UTF-8 and reading, and prints the same again", (scene, text) => {
  const again = read(Buffer.from(text).toString());
  expect(again.warnings).toEqual([]);
  expect(meaningOf(again.scene)).toEqual(meaningOf(scene));
  expect(printJaif(again.scene)).toBe(text);
});

forAllScenes("what is printed has the canonical layout, which the formatter restores", (_, text) => {
  expect(format(text)).toBe(text);
  expect(format(text.replace(/\n[\n ]*/g, "\n"))).toBe(text);
});

forAllScenes("without its //ext: lines, a JAIF asks for nothing new and needs no extension", (scene, text) => {
  const standard = read(text.replace(/^ *\/\/ext:[^\n]*\n/gm, "")).scene;
  // Those lines may complete a position, and hold elements of a definition.
  const entriesOf = (any) =>
    meaningOf(any)
      .filter((fact) => !fact.startsWith("@"))
      .map((fact) =>
        fact.replace(/("ranges":\[\{[^}]*\})[^\]]*\],"resource":\w+|"ofConstructor":true,?/g, "$1").replace(",}", "}"),
      );
  expect(entriesOf(scene)).toEqual(expect.arrayContaining(entriesOf(standard)));
  expect(printJaif(standard)).not.toMatch(/^ *\/\/ext:/m);
});

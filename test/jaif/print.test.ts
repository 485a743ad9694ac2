import fc from "fast-check";
import { expect, test } from "vitest";
import { formatJaif } from "../../src/formats/jaif/print/format-jaif.js";
import { printJaif } from "../../src/formats/jaif/print/print-jaif.js";
import { readJaifs } from "../../src/formats/jaif/read/read-jaifs.js";
import { parseFloating } from "../../src/support/numbers.js";
import { errorsOf } from "./samples.js";

const read = (text) => readJaifs([{ file: "a.jaif", text }]).scene;

function sceneWithUses(...values) {
  const scene = read("package: annotation @A: int size String note class C:");
  for (const [name, value] of values) {
    const annotation = { type: "A", elements: [{ name, value }] };
    scene.classes.get("C").entries.push({ target: { kind: "declaration" }, path: [], annotation });
  }
  return scene;
}

test("a repeated entry is printed once", () => {
  expect(printJaif(read("package q: annotation @A: class C: @A @A"))).toBe(
    "package q:\nannotation @A:\n\npackage q:\nclass C: @q.A\n\n",
  );
});

test("an annotation on both a method and the element type of its result is on one standard line", () => {
  const scene = read(`package: annotation @A: @Target({METHOD, TYPE_USE}) annotation @B:
    class C: method a()[I: @A @B return: @B inner-type 0, 0: @A method b()V: @A`);
  expect(printJaif(scene)).toContain(`package :
class C:

    method a()[I: @B
        //ext: @A
        return: @B
            inner-type 0, 0: @A

    method b()V: @A
        return:

`);
});

test("the definition follows the uses when they were compiled against another version of it", () => {
  const scene = sceneWithUses(["size", { kind: "long", value: 1n }], ["fresh", { kind: "boolean", value: true }]);
  expect(printJaif(scene)).toContain("annotation @A:\n    long size\n    String note\n    boolean fresh\n");
});

test("uses that no one definition fits are refused", () => {
  const scene = sceneWithUses(["size", { kind: "long", value: 1n }], ["size", { kind: "int", value: 1 }]);
  expect(errorsOf(() => printJaif(scene))[0].message).toContain("only one version of an annotation type");
});

test("a position that would be read as another owner's is refused", () => {
  const scene = read("package: annotation @A: class C: method m()V: return: @A");
  const { entries } = scene.classes.get("C").members.get("method m()V");
  entries.push({ ...entries[0], target: { kind: "extends" } });
  expect(errorsOf(() => printJaif(scene))[0].message).toBe(
    "cannot print method m()V of C: 'extends' must come under 'class'",
  );
});

test("decimal literals round to the same double as in JavaScript", () => {
  const literal = fc.tuple(fc.bigInt({ min: 1n, max: 10n ** 30n }), fc.integer({ min: -323, max: 270 }));
  fc.assert(
    fc.property(literal, ([digits, exponent]) => {
      expect(parseFloating(`${digits}e${exponent}`, "double")).toBe(Number(`${digits}e${exponent}`));
    }),
    { seed: 20, numRuns: 500 },
  );
});

test("that refusal names the line of a use", () => {
  const scene = read("package: annotation @A: int size\nclass C: @A(size=1)");
  const annotation = { type: "A", elements: [{ name: "size", value: { kind: "string", value: "big" } }] };
  scene.classes.get("C").entries.push({ target: { kind: "declaration" }, path: [], annotation });
  expect(errorsOf(() => printJaif(scene))[0]).toMatchObject({ file: "a.jaif", line: 2 });
});

test.each(["{ ,\n}", "{  ),:}"])("formatting keeps the meaning of the chars %j, which have no quotes", (value) => {
  const text = `package: annotation @A: char[] many class C: @A(many=${value})`;
  expect(printJaif(read(formatJaif({ file: "a.jaif", text })))).toBe(printJaif(read(text)));
});

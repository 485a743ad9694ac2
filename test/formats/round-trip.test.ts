import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addAnnotation, compareScenes, convert, emptyScene, extract, printJaif } from "../../src/index.js";
import { describeOwner, describePosition } from "../../src/scene/scene.js";
import { scalarOf } from "../support/arbitraries.js";
import { fullShelf, NON_NULL, NULLABLE, PLACE_COUNT, QUALIFIERS, shelf } from "./shelf.js";

const RUNS = { seed: 13, numRuns: Number(process.env.JAIF_FUZZ_RUNS ?? 2000) / 100 };
const NULLNESS = { include: ["*.Nullable", "*.NonNull"], mapTo: "jspecify" } as const;

const shelves = fc
  .array(fc.constantFrom("", "", NULLABLE, NON_NULL), { minLength: PLACE_COUNT, maxLength: PLACE_COUNT })
  .map((annotations) => shelf((place) => annotations[place]));

describe.each(["astub", "eea", "intellij", "astubx"] as const)("%s", (to) => {
  test("gives back every annotation that it does not report, and no other", async () => {
    const property = fc.asyncProperty(shelves, async (source) => {
      const { scene } = await extract([source, ...QUALIFIERS], NULLNESS);
      const { files, entries } = await convert([source, ...QUALIFIERS], { to, include: NULLNESS.include });
      const back = await extract([...files, shelf(), ...QUALIFIERS], NULLNESS);
      expect(back.diagnostics).toEqual([]);
      const { added, removed } = compareScenes(scene, back.scene);
      expect(added).toEqual([]);
      expect(removed.map(({ owner, entry }) => `${describeOwner(owner)} ${describePosition(entry)}`).sort()).toEqual(
        entries.map(({ owner, position }) => `${owner} ${position}`).sort(),
      );
    });
    await fc.assert(property, RUNS);
  });

  test("a damaged file gets an error with its line or byte, or is read", async () => {
    const { files } = await convert([fullShelf, ...QUALIFIERS], { to, include: NULLNESS.include });
    const [{ name, content }] = files.toSorted((a, b) => b.content.length - a.content.length);
    const bytes = Buffer.from(content);
    const edit = fc.record({
      at: fc.nat(bytes.length),
      removed: fc.constantFrom(0, 1, 1, 4, 30, bytes.length),
      inserted: fc.oneof(fc.constantFrom("", ..."<>;01[(&\"'/ \n"), fc.uint8Array({ maxLength: 4 })),
    });
    let errors = 0;
    const property = fc.asyncProperty(edit, async ({ at, removed, inserted }) => {
      const damaged = Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(at + removed)]);
      const { diagnostics } = await convert([{ name, content: damaged }, shelf()], { to: "jaif" });
      for (const { severity, file, line, byte } of diagnostics) {
        errors += Number(severity === "error");
        expect([file, typeof (line ?? byte)]).toEqual([name, "number"]);
      }
    });
    await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 4 });
    expect(errors).toBeGreaterThan(0);
  });
});

test("any value comes back from XML as it was", async () => {
  const kinds = ["boolean", "char", "int", "long", "float", "double", "string"] as const;
  const values = fc.tuple(...kinds.map((kind) => fc.array(scalarOf({ kind }), { minLength: 1, maxLength: 2 })));
  const property = fc.asyncProperty(values, async (lists) => {
    const scene = emptyScene();
    const elements = lists.map((items, index) => ({
      name: `of_${kinds[index]}`,
      value: items.length === 1 ? items[0] : ({ kind: "array", items } as const),
    }));
    addAnnotation(scene, { kind: "package", name: "shop" }, { type: "q.Values", elements });
    const { files } = await convert([{ name: "in.jaif", content: printJaif(scene) }], { to: "intellij" });
    const back = await extract(files);
    expect(back.diagnostics).toEqual([]);
    expect(compareScenes(scene, back.scene)).toEqual({ added: [], removed: [] });
  });
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 5 });
});

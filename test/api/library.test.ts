import * as library from "jaif";
import { addAnnotation, compareScenes, emptyScene, extract, insert, mergeScenes, parseJaif, strip } from "jaif";
import { expect, test } from "vitest";
import { manualWorkspace } from "../support/manual.js";
import { Workspace } from "../support/workspace.js";

const SAME = { removed: [], added: [] };
const BOX = "package: annotation @Lazy: class Box: field size: @Lazy\nfield absent: @Lazy";

test("exports exactly what is promised", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "addAnnotation compareScenes convert emptyScene extract infer insert mergeScenes migrate parseJaif printJaif strip",
  );
});

test.each(["lib.jar", "classes/shop/Cart.class", "src/shop/Cart.java"])("works on the bytes of %s", async (path) => {
  using workspace = await manualWorkspace();
  const { scene } = parseJaif(workspace.bytes("cart.jaif"));
  const name = path.replace(/.*\//, "nowhere/");
  const inserted = await insert(scene, [{ name, content: new Uint8Array(workspace.bytes(path)) }]);
  expect(inserted).toMatchObject({ diagnostics: [], files: [{ name, changed: true }] });
  const extracted = await extract([...inserted.files, workspace.path("src/qual")], { include: ["Nullable"] });
  expect(compareScenes(scene, extracted.scene)).toEqual(SAME);
  expect((await insert(scene, inserted.files)).files[0].changed).toBe(false);
  const stripped = await strip(inserted.files);
  expect(compareScenes(emptyScene(), (await extract(stripped.files)).scene)).toEqual(SAME);
});

test("writes only when told where, and reports on each entry", async () => {
  using workspace = new Workspace({ "Box.java": "class Box { int size; }" });
  const { scene } = parseJaif(BOX, { name: "box.jaif" });
  const { entries, diagnostics } = await insert(scene, [workspace.folder]);
  expect(entries.map(({ status }) => status)).toEqual(["inserted", "skipped"]);
  expect(diagnostics).toMatchObject([{ severity: "warning", file: "box.jaif", line: 2 }]);
  expect(await workspace.succeed("ls -A && cat Box.java")).toBe("Box.java\nclass Box { int size; }");
  await insert(scene, [workspace.folder], { inPlace: true });
  expect(workspace.read("Box.java")).toBe("class Box { @Lazy int size; }");
  expect(workspace.read("Box.java.unannotated")).toBe("class Box { int size; }");
});

test("answers bad input with diagnostics", async () => {
  const errorIn = (file: string, more = {}) => ({ diagnostics: [{ severity: "error", file, ...more }] });
  const broken = { name: "Box.java", content: "class Box {\n int size = ; }" };
  expect(parseJaif("package:\nclass Box: @Unknown", { name: "a.jaif" })).toMatchObject(errorIn("a.jaif", { line: 2 }));
  expect(await extract(["no/such.jar"])).toMatchObject(errorIn("no/such.jar"));
  expect(await extract([{ name: "A.class", content: new Uint8Array(3) }])).toMatchObject(errorIn("A.class"));
  expect(await insert(parseJaif(BOX).scene, [broken])).toMatchObject(errorIn("Box.java", { line: 2 }));
  expect(await strip([broken], { inPlace: true })).toMatchObject(errorIn("Box.java"));
});

test("merging unites definitions that leave things out, and refuses those that disagree", () => {
  const sceneOf = (element: string, value: string, name: string) =>
    parseJaif(`package: annotation @A: ${element} class C: @A(${value})`, { name }).scene;
  const [low, high, text] = [
    sceneOf("int low", "low=1", "a"),
    sceneOf("int high", "high=2", "b"),
    sceneOf("String low", 'low=""', "c"),
  ];
  const merged = mergeScenes([low, high]).scene;
  expect(merged.definitions.get("A").elements.map(({ name }) => name)).toEqual(["low", "high"]);
  expect(compareScenes(low, merged)).toMatchObject({ removed: [], added: [{ entry: { origin: { file: "b" } } }] });
  expect(mergeScenes([low, text]).diagnostics).toMatchObject([{ file: "c", message: expect.stringContaining("a:1") }]);
});

test("text in a value stays inside its literal", async () => {
  const scene = emptyScene();
  const value = '") class X {} /* */ \\u0022\n';
  addAnnotation(
    scene,
    { kind: "class", name: "Box" },
    { type: "Note", elements: [{ name: "value", value: { kind: "string", value } }] },
  );
  for (const comments of [false, true]) {
    const { files } = await insert(scene, [{ name: "Box.java", content: "class Box {}" }], { comments });
    expect(compareScenes(scene, (await extract(files, { comments })).scene)).toEqual(SAME);
  }
});

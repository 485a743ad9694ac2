// Uses every function, option and result field of the library. It runs beside `lib.jar` and `signed.jar`.
import assert from "node:assert/strict";
import fs from "node:fs";
import {
  addAnnotation,
  compareScenes,
  emptyScene,
  extract,
  insert,
  mergeScenes,
  parseJaif,
  printJaif,
  strip,
} from "jaif";

const text = (file) => fs.readFileSync(file, "utf8");
/** A later release may add fields, so only those of `expected` are compared. */
function has(actual, expected) {
  if (typeof expected !== "object") return assert.equal(actual, expected);
  if (Array.isArray(expected)) assert.equal(actual.length, expected.length);
  for (const key of Object.keys(expected)) has(actual[key], expected[key]);
}

// Reading and printing.
const { scene, diagnostics } = parseJaif(fs.readFileSync("cart.jaif"), { name: "cart.jaif" });
has(diagnostics, []);
const size = { type: "qual.Size", elements: [{ name: "value", value: { kind: "int", value: 3 } }] };
has(scene.classes.get("shop.Cart").members.get("field count"), {
  id: { kind: "field", name: "count" },
  entries: [{ target: { kind: "declaration" }, path: [], annotation: size, origin: { file: "cart.jaif", line: 10 } }],
});
has(scene.definitions.get("qual.Size"), {
  name: "qual.Size",
  annotations: [],
  elements: [{ name: "value", type: { kind: "int" }, array: false }],
});
has([scene.modules.size, scene.packages.get("shop")?.entries.length ?? 0], [0, 0]);
has(compareScenes(scene, parseJaif(printJaif(structuredClone(scene))).scene), { added: [], removed: [] });
has(parseJaif("package p:\nclass 5").diagnostics, [
  { severity: "error", file: "input.jaif", line: 2, column: 7, excerpt: "class 5" },
]);
const undefinedUse = "package p: class C: @qual.Size(3)";
has(parseJaif(undefinedUse, { classpath: "lib.jar" }).scene.definitions.get("qual.Size").elements, [{ name: "value" }]);

// Building, merging and comparing.
const built = emptyScene();
const count = { kind: "class", name: "shop.Cart", member: { kind: "field", name: "count" } };
const get = { ...count, member: { kind: "method", name: "get", descriptor: "()Ljava/lang/String;" } };
assert.equal(addAnnotation(built, count, size), undefined);
has(built.definitions.get("qual.Size"), { inferred: true });
has(compareScenes(scene, built), { added: [], removed: [{ owner: get, entry: { target: { kind: "return" } } }] });
addAnnotation(built, get, { type: "qual.Nullable", elements: [] }, { kind: "return" }, [{ kind: "array", index: 0 }]);
has(compareScenes(scene, built).added, [{ entry: { path: [{ kind: "array", index: 0 }] } }]);
const merged = mergeScenes([scene, parseJaif(text("stale.jaif")).scene]);
has([merged.diagnostics, merged.scene.classes.get("shop.Cart").members.size], [[], 3]);
const otherSize = parseJaif('package qual: annotation @Size: String value\npackage p: class C: @Size("a")').scene;
has(mergeScenes([scene, otherSize]).diagnostics, [{ severity: "error" }]);
addAnnotation(built, count, size, { kind: "receiver" });
assert.throws(() => printJaif(built));

// Files in memory.
const source = { name: "Cart.java", content: text("src/shop/Cart.java") };
const inserted = await insert(merged.scene, [source]);
has(inserted.files, [{ name: "Cart.java", changed: true }]);
assert.match(inserted.files[0].content, /import qual\.Nullable;.*@Size\(3\)\s+int count.*@Nullable String get/s);
has(inserted.diagnostics, [{ severity: "warning", file: "input.jaif", line: 4 }]);
assert.match(inserted.diagnostics[0].message, /gone/);
has(inserted.entries, [
  { file: "cart.jaif", line: 10, owner: "field count of shop.Cart", status: "inserted", into: "Cart.java" },
  { position: "return", annotation: "@qual.Nullable", status: "inserted" },
  { status: "skipped" },
]);
assert.equal(typeof inserted.entries[2].reason, "string");
has(await insert(scene, inserted.files, { include: ["qual.*"], exclude: ["Size"] }), {
  files: [{ changed: false }],
  entries: [{ status: "ignored" }, { status: "present" }],
});
has(await strip(inserted.files), { files: [{ ...source, changed: true }], diagnostics: [] });
assert.match((await strip(inserted.files, { exclude: ["Size"] })).files[0].content, /@Size\(3\)(?!.*@Nullable)/s);

const commented = (await insert(scene, [source], { comments: true, abbreviate: false })).files;
assert.match(commented[0].content, /\/\*@qual\.Nullable\*\/ String get/);
const fromComments = await extract(commented, { comments: true, classpath: "lib.jar" });
has(compareScenes(scene, fromComments.scene), { added: [], removed: [] });
has((await strip(commented, { comments: true })).files, [source]);

const wide = { name: "Cart.java", content: Buffer.from(source.content, "utf16le") };
const [{ content: bytes }] = (await insert(scene, [wide], { encoding: "UTF-16LE" })).files;
assert.ok(bytes instanceof Uint8Array);
assert.equal(Buffer.from(bytes).toString("utf16le"), inserted.files[0].content);

// Bad input is answered, not thrown.
const cut = { name: "Cut.class", content: Uint8Array.of(0xca, 0xfe, 0xba, 0xbe) };
has((await extract([cut])).diagnostics, [{ severity: "error", file: "Cut.class", byte: 4 }]);
has(await insert(scene, ["Missing.java"]), { files: [], entries: [], diagnostics: [{ severity: "error" }] });
has(await strip(["Missing.java"]), { files: [], diagnostics: [{ severity: "error" }] });
const unknown = await extract([{ name: "A.java", content: "class A { @Deprecated(since = far() + 1) int a; }" }]);
has(unknown.diagnostics, [{ severity: "warning", leftOut: true }]);

// Files on disk.
const progress = [];
const onProgress = (done, total) => progress.push(done === total);
has(await insert(scene, ["lib.jar"], { output: "library/out.jar", jobs: 2, onProgress }), { diagnostics: [] });
assert.equal(progress.at(-1), true);
const fromJar = await extract(["library/out.jar"], { include: ["qual.*"], ignoreBridgeMethods: true, jobs: 1 });
has(compareScenes(scene, fromJar.scene), { added: [], removed: [] });
const membersOf = async (input, options) => (await extract([input], options)).scene.classes.get("shop.Cart").members;
has((await membersOf("shop.Cart", { classpath: "lib.jar" })).size, 4);
has((await membersOf("lib.jar", { allMembers: true, ignoreBridgeMethods: true })).size, 3);

has((await insert(scene, ["signed.jar"])).diagnostics, [{ severity: "error" }]);
has(await insert(scene, ["signed.jar"], { removeSignature: true }), { files: [{ changed: true }] });
has(await strip(["signed.jar"], { removeSignature: true }), { files: [{ changed: true }] });

await insert(scene, ["src"], { outdir: "library/annotated" });
assert.equal(text("library/annotated/shop/Cart.java"), inserted.files[0].content);
await strip(["library/annotated"], { outdir: "library/plain", include: ["qual.*"] });
await strip(["library/annotated/shop/Cart.java"], { output: "library/Cart.java" });
await strip(["library/annotated/shop"], { inPlace: true });
for (const folder of ["plain/shop", ".", "annotated/shop"]) {
  assert.equal(text(`library/${folder}/Cart.java`), source.content);
}
await insert(scene, ["library/plain"], { inPlace: true });
assert.equal(text("library/plain/shop/Cart.java.unannotated"), source.content);
await insert(scene, ["library/annotated"], { inPlace: true, backup: false });
assert.deepEqual(fs.readdirSync("library/annotated/shop"), ["Cart.java"]);

console.log("all holds");

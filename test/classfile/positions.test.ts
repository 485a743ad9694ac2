import { expect, test } from "vitest";
import { TargetType } from "../../src/classfile/annotations/target-info.js";
import { javacCopiesIn } from "../../src/classfile/extract/javac-copies.js";
import { readJavap } from "../../src/classfile/extract/javap.js";
import { insertIntoClass } from "../../src/classfile/insert/insert-class.js";
import { stripClass } from "../../src/classfile/strip-class.js";
import { parseClassFile } from "../../src/classfile/structure/class-file.js";
import { annotationFilter } from "../../src/scene/repetitions.js";
import { emptyScene } from "../../src/scene/scene.js";
import { compileSample, linesOf, mapEntries, SOURCES, sceneOf } from "./fixture.js";

const { workspace, annotated, plain, lookup } = await compileSample();
const scene = sceneOf(annotated, lookup);
const numberOf = (entry) => entry.annotation.elements[0].value.value;

function inserted(classes, wanted) {
  return classes.map((classFile) => {
    const { bytes, outcomes } = insertIntoClass(classFile, wanted, { overwrite: true, lookup });
    expect(outcomes.filter(({ status }) => status === "skipped")).toEqual([]);
    return parseClassFile(bytes, classFile.file);
  });
}

const patched = inserted(plain, scene);
for (const { file, bytes } of patched) workspace.write(`patched/${file}`, bytes);

const javap = (folder) => workspace.succeed(`javap -v -p ${plain.map(({ file }) => `'${folder}/${file}'`).join(" ")}`);

/** Each annotation as javap spells it out, after the headings above it. */
function annotationsSeenBy(listing) {
  const headings = [];
  const lines = [];
  for (const line of listing.replace(/^Classfile .*\//gm, "").split("\n")) {
    const indent = line.search(/\S/);
    if (indent < 0) continue;
    headings.length = indent;
    headings[indent] = line.trim().replace(/^\d+: #\S*\)/, "");
    if (headings.some((heading) => heading.endsWith("Annotations:"))) lines.push(headings.join(" "));
  }
  return lines.sort();
}

test("javap finds every annotation where javac put it", async () => {
  const [expected, actual] = await Promise.all([javap("annotated"), javap("patched")]);
  for (const targetType of Object.keys(TargetType)) expect(expected).toMatch(new RegExp(`: ${targetType}\\b`));
  expect(annotationsSeenBy(actual)).toEqual(annotationsSeenBy(expected));
});

test("the JVM verifies patched classes, and reflection returns the inserted values", async () => {
  const names = plain.filter(({ name }) => !name.endsWith("-info")).map(({ name }) => `'${name}'`);
  await workspace.succeed(`javac -d reflect '${SOURCES}/Reflect.java'`);
  const reflect = (folder) =>
    workspace.succeed(`java -Xverify:all -cp reflect:${folder}:plain Reflect ${names.join(" ")}`);
  const [expected, actual] = await Promise.all([reflect("annotated"), reflect("patched")]);
  expect(actual).toMatch(/@probe\.Use\((value=)?29\) java\.util\.List<@probe\.Use\((value=)?30\) V>/);
  expect(actual).toBe(expected);
});

test("a javap listing gives the same scene as the class files", async () => {
  const listed = emptyScene();
  readJavap({ file: "listing.txt", text: (await javap("annotated")).replaceAll("\n", " \r\n") }, listed, lookup);
  expect(listed).toEqual(sceneOf(annotated, lookup, true));
});

test("new attributes of a class come where javac puts them", () => {
  const namesIn = ({ attributes }) => attributes.map(({ name }) => name.replace(/Runtime.*/, "annotations"));
  expect(patched.map(namesIn)).toEqual(annotated.map(namesIn));
});

test("packages, modules and record components have their own declarations", () => {
  expect(linesOf(scene)).toEqual(
    expect.arrayContaining([
      "module shop.counter: declaration @probe.Note(value=int 1)",
      "package shop: declaration @probe.Note(value=int 2)",
      "component names of shop.Cart$Line: type inner-type 3, 0 @probe.Use(value=int 89)",
    ]),
  );
  expect(sceneOf(plain, lookup)).toEqual(emptyScene());
});

test("a class that has the annotations already keeps its bytes", () => {
  for (const classes of [annotated, patched]) {
    for (const [index, { bytes }] of inserted(classes, scene).entries()) expect(bytes).toBe(classes[index].bytes);
  }
});

test("stripping what was inserted leaves only the added constants", () => {
  for (const [index, classFile] of patched.entries()) {
    const stripped = stripClass(classFile, () => true);
    expect(stripped.subarray(classFile.pool.end)).toEqual(plain[index].bytes.subarray(plain[index].pool.end));
  }
});

test("stripping one annotation takes its container, and leaves other annotations that hold it", () => {
  const stripped = annotated.map((classFile) =>
    parseClassFile(stripClass(classFile, annotationFilter({ include: ["probe.Seen"] }, lookup)), classFile.file),
  );
  const expected = mapEntries(scene, (entry) => (entry.annotation.type.startsWith("probe.Seen") ? undefined : entry));
  expect(linesOf(sceneOf(stripped, lookup))).toEqual(linesOf(expected));
});

test("locals given by name get the ranges, resources and handlers that javac gives them", () => {
  const names = { 40: ["split"], 41: ["i"], 42: ["i", 1], 43: ["reader"], 44: ["problem"], 45: ["problem", 0, 1] };
  const byName = mapEntries(scene, (entry) => {
    if (!(numberOf(entry) in names)) return entry;
    const [name, index = 0, alternative = 0] = names[numberOf(entry)];
    return { ...entry, target: { kind: "local-type", variable: { by: "name", name, index }, alternative } };
  });
  expect(linesOf(sceneOf(inserted(plain, byName), lookup))).toEqual(linesOf(scene));
});

test("the code tells a constructor from a method when the scene does not", () => {
  const targets = (from) =>
    from.classes.get("shop.Cart").members.get("method expressions(Ljava/lang/Object;)Ljava/lang/Object;").entries;
  const byNumber = (from) => new Map(targets(from).map((entry) => [numberOf(entry), entry.target]));
  const silent = mapEntries(scene, (entry) => ({ ...entry, target: { ...entry.target, ofConstructor: undefined } }));
  expect(byNumber(sceneOf(inserted(plain, silent), lookup))).toEqual(byNumber(scene));
});

test("signaturesOnly ignores places in code", () => {
  const cart = plain.find(({ name }) => name === "shop.Cart");
  const { outcomes } = insertIntoClass(cart, scene, { overwrite: true, lookup, signaturesOnly: true });
  const statusOf = (number) => outcomes.find(({ request }) => numberOf(request) === number).status;
  expect([15, 37, 24, 44].map(statusOf)).toEqual(["inserted", "inserted", "ignored", "ignored"]);
});

test("javac's own copies are told from what was written", () => {
  const copiesIn = new Map(annotated.map((classFile) => [classFile.name, javacCopiesIn(classFile)]));
  const copies = mapEntries(scene, (entry, { name, member }) =>
    member && copiesIn.get(name)(member, entry.target) ? entry : undefined,
  );
  expect([...new Set(linesOf(copies).map((line) => line.split(":")[0]))]).toEqual([
    "field names of shop.Cart$Line",
    "method <init>(Ljava/util/List;)V of shop.Cart$Line",
    "method get()Ljava/lang/Object; of shop.Cart",
    "method names()Ljava/util/List; of shop.Cart$Line",
  ]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { parseArchive } from "../../src/archive/archive.js";
import { contentsOf, primaryClasses } from "../../src/archive/archive-classes.js";
import { rewriteContents } from "../../src/archive/rewrite-archive.js";
import { javacCopiesIn } from "../../src/classfile/extract/javac-copies.js";
import { readJavap } from "../../src/classfile/extract/javap.js";
import { insertIntoClass } from "../../src/classfile/insert/insert-class.js";
import { stripClass } from "../../src/classfile/strip-class.js";
import { parseClassFile } from "../../src/classfile/structure/class-file.js";
import {
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
} from "../../src/classfile/structure/signature.js";
import { emptyScene } from "../../src/scene/scene.js";
import { InputError } from "../../src/support/diagnostic.js";
import { zipOf } from "../classpath/zip-writer.js";
import { compileSample, mapEntries, sceneOf } from "./fixture.js";

/** Set `JAIF_FUZZ_RUNS` for a long run, which also prints its counts. */
const LONG_RUNS = Number(process.env.JAIF_FUZZ_RUNS ?? 0);
const TIMEOUT = LONG_RUNS ? 0 : undefined;

const { workspace, annotated, plain, lookup } = await compileSample();

const mutation = fc.record({
  kind: fc.constantFrom("set", "set", "set", "step", "step", "copy", "insert", "delete", "cut"),
  at: fc.noBias(fc.nat()),
  byte: fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.noBias(fc.nat(255))),
});

function mutate(original, { kind, at, byte }) {
  const bytes = Buffer.from(original);
  const index = at % Math.max(bytes.length, 1);
  if (kind === "cut") return bytes.subarray(0, index);
  if (kind === "insert") return Buffer.concat([bytes.subarray(0, index), Buffer.of(byte), bytes.subarray(index)]);
  if (kind === "delete") return Buffer.concat([bytes.subarray(0, index), bytes.subarray(index + 1)]);
  bytes[index] = { set: byte, step: bytes[index] + (byte % 2 ? 1 : -1), copy: bytes[(index + byte) % bytes.length] }[
    kind
  ];
  return bytes;
}

/** Every damaged sample must give a result, or an `InputError` that passes `isLocated`. */
function survivesDamage(what, samples, isLocated, read) {
  const counts = { read: 0, refused: 0 };
  const damage = fc.array(mutation, { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...samples.keys()), damage, (sample, mutations) => {
    try {
      read(mutations.reduce(mutate, samples[sample]));
      counts.read++;
    } catch (error) {
      if (!(error instanceof InputError) || !error.diagnostics.every(isLocated)) throw error;
      counts.refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: LONG_RUNS || 500 });
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(0);
  if (LONG_RUNS) console.log(what, counts);
}

function readEverything(classFile) {
  const { recordComponents = [], fields, methods } = classFile;
  return [
    [classFile.nesting, classFile.enclosingMethod, classFile.bootstrapMethods],
    [classFile, ...recordComponents, ...fields, ...methods].map(({ signature }) => signature),
    fields.map(({ constantValue }) => constantValue),
    methods.map(({ type, exceptions, parameters }) => [type, exceptions, parameters]),
    methods.map(({ code }) => code && [code.instructions, code.exceptionTable, code.lineNumbers, code.localVariables]),
    javacCopiesIn(classFile),
    sceneOf([classFile], lookup, true),
  ];
}

test("damaged class files", { timeout: TIMEOUT }, () => {
  const variable = { by: "name", name: "i", index: 1 };
  const scene = mapEntries(sceneOf(annotated, lookup), (entry) =>
    "variable" in entry.target ? [entry, { ...entry, target: { ...entry.target, variable } }] : entry,
  );
  const cart = [...annotated, ...plain].filter(({ name }) => name === "shop.Cart");
  const samples = [...annotated, ...cart, ...cart, ...cart].map(({ bytes }) => bytes);
  const isLocated = ({ file, byte, message }) => file === "A.class" && (byte >= 0 || /at character \d/.test(message));
  survivesDamage("class files", samples, isLocated, (bytes) => {
    const classFile = parseClassFile(bytes, "A.class");
    const outputs = [
      stripClass(classFile, () => true),
      insertIntoClass(classFile, scene, { overwrite: true, lookup }).bytes,
    ];
    readEverything(classFile);
    for (const output of outputs) expect(() => sceneOf([parseClassFile(output, "B.class")], lookup)).not.toThrow();
  });
});

test("damaged signatures", { timeout: TIMEOUT }, () => {
  const holders = annotated.flatMap((classFile) => [classFile, ...classFile.fields, ...classFile.methods]);
  const samples = [...holders.flatMap(({ signature }) => signature ?? []), `${"[".repeat(9999)}I`, "La<".repeat(9999)];
  const isLocated = ({ file, message }) => file === "A.class" && /at character \d/.test(message);
  survivesDamage("signatures", samples, isLocated, (bytes) => {
    const text = bytes.toString();
    const ofClassOrField = text.startsWith("<") ? parseClassSignature : parseFieldSignature;
    (text.includes("(") ? parseMethodSignature : ofClassOrField)(text, "A.class");
  });
});

test("damaged archives", { timeout: TIMEOUT }, () => {
  const files = {
    "META-INF/MANIFEST.MF": "Manifest-Version: 1.0\n\nName: A.class\nSHA1-Digest: x\n",
    "META-INF/ME.SF": "",
    "A.class": "some bytes",
    "WEB-INF/lib/stored.jar": zipOf({ "stored/B.class": "other bytes" }),
  };
  const samples = [{}, { zip64: true }, { descriptors: true, prefix: "JM" }].map((form) => zipOf(files, form));
  survivesDamage(
    "archives",
    samples,
    ({ file }) => file.startsWith("lib.jar"),
    (bytes) => {
      const contents = contentsOf(parseArchive(bytes, "lib.jar"));
      const classes = [...primaryClasses(contents).values()];
      const longer = classes.map(({ archive, entry }) => [entry, Buffer.concat([archive.read(entry), Buffer.of(1)])]);
      const output = rewriteContents(contents, new Map(longer), { removeSignature: true }) ?? bytes;
      expect(() => parseArchive(output, "new.jar")).not.toThrow();
    },
  );
});

test("damaged javap listings", { timeout: TIMEOUT }, async () => {
  const listing = await workspace.succeed("cd annotated && javap -v -p module-info.class shop/Cart*.class");
  const isLocated = ({ file, line }) => file === "listing.txt" && line > 0;
  survivesDamage("javap listings", listing.split(/^(?=Classfile)/m), isLocated, (bytes) => {
    readJavap({ file: "listing.txt", text: bytes.toString() }, emptyScene(), lookup);
  });
});

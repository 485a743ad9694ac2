import { expect, test } from "vitest";
import { parseArchive } from "../../src/archive/archive.js";
import { contentsOf, primaryClasses } from "../../src/archive/archive-classes.js";
import { isSigned } from "../../src/archive/jar-signature.js";
import { rewriteContents } from "../../src/archive/rewrite-archive.js";
import { LIMITS } from "../../src/support/limits.js";
import { SOURCES } from "../classfile/fixture.js";
import { Workspace } from "../support/workspace.js";
import { zipOf } from "./zip-writer.js";

const open = (bytes) => contentsOf(parseArchive(bytes, "lib.jar"));

function classesIn(bytes) {
  const classes = [...primaryClasses(open(bytes)).values()];
  return Object.fromEntries(classes.map(({ path, archive, entry }) => [path, archive.read(entry).toString()]));
}

/** Replaces every class whose contents are `old`. */
function rewritten(bytes, removeSignature = false) {
  const contents = open(bytes);
  const old = [...primaryClasses(contents).values()].filter(({ archive, entry }) => `${archive.read(entry)}` === "old");
  return rewriteContents(contents, new Map(old.map(({ entry }) => [entry, Buffer.from("brand new")])), {
    removeSignature,
  });
}

const FILES = { "z/A.class": "old", "stored/B.class": "old", "a/C.class": "kept", "read me.txt": "kept ".repeat(50) };
const FORMS = [{}, { zip64: true }, { descriptors: true }, { prefix: "#!/bin/sh\n" }];

test("entries that are read in their order are inflated together, and damage still names its one entry", () => {
  const files = Object.fromEntries(
    Array.from({ length: 200 }, (_, n) => [
      `${n % 7 ? "p" : "stored"}/C${n}.class`,
      `${n} `.repeat(n % 50 ? n : 400 * n),
    ]),
  );
  const bytes = zipOf(files);
  expect(classesIn(bytes)).toEqual(files);

  const { archive } = open(bytes);
  bytes[archive.dataStart(archive.entries[20]) + 2] ^= 0x55;
  const read = archive.entries.map((entry) => {
    try {
      return archive.read(entry).toString();
    } catch (error) {
      return error.message;
    }
  });
  expect(read).toEqual(Object.values(files).with(20, expect.stringMatching(/damaged archive entry/)));
});

test("Java finds the new contents in a rewritten archive of any form, and everything else as it was", async () => {
  using workspace = new Workspace();
  for (const [index, form] of FORMS.entries()) {
    workspace.write(`before/${index}.jar`, zipOf(FILES, form));
    workspace.write(`after/${index}.jar`, rewritten(zipOf(FILES, form)));
  }
  const list = (folder) => workspace.succeed(`java '${SOURCES}/ListZip.java' ${folder}/*.jar`);
  const [before, after] = await Promise.all([list("before"), list("after")]);
  expect(before).toContain(" old\n");
  expect(after).toBe(before.replaceAll(" old\n", " brand new\n"));
});

test.each([...FORMS, { zip64: true, prefix: "launcher" }])("untouched entries and modes are copied raw: %j", (form) => {
  const rawParts = (bytes) => {
    const { entries, layout, directory } = parseArchive(bytes, "lib.jar");
    const modes = entries.map(({ recordStart }) => directory.readUInt32LE(recordStart + 38));
    return [bytes.subarray(0, entries[0].start), bytes.subarray(entries[2].start, layout.directoryStart), modes];
  };
  const before = zipOf(FILES, form);
  expect(rawParts(rewritten(before))).toEqual(rawParts(before));
  expect(classesIn(rewritten(before))["z/A.class"]).toBe("brand new");
  expect(rewritten(rewritten(before))).toBeUndefined();
});

test.each([
  ["war", { "WEB-INF/classes/a/A.class": "old", "WEB-INF/lib/b.jar": zipOf({ "b/B.class": "old" }) }, ""],
  ["aar", { "classes.jar": zipOf({ "a/A.class": "old" }), "libs/b.jar": zipOf({ "b/B.class": "old" }) }, ""],
  ["jmod", { "classes/a/A.class": "old", "classes/b/B.class": "old" }, "JM\x01\x00"],
  ["jar with other files", { "a/A.class": "old", "b/B.class": "old", "a/._A.class": "", "data/x.jar": "" }, ""],
  [
    "multi-release jar",
    { "META-INF/versions/11/a/A.class": "11", "a/A.class": "old", "META-INF/versions/9/b/B.class": "old" },
    "",
  ],
])("the classes of a %s are found and replaced", (_, files, prefix) => {
  const bytes = zipOf(files, { prefix });
  expect(classesIn(bytes)).toEqual({ "a/A.class": "old", "b/B.class": "old" });
  expect(classesIn(rewritten(bytes))).toEqual({ "a/A.class": "brand new", "b/B.class": "brand new" });
});

test("a signed jar is refused, or loses its signature and digests but nothing else of its manifest", () => {
  const main = "Manifest-Version: 1.0\r\nMain-Class: A\r\n\r\n";
  const sections =
    "Name: A.class\r\nSHA-512-Digest: abc\r\n def\r\n\r\nName: a/\r\nSealed: true\r\nSHA1-Digest: x\r\n\r\n";
  const signature = { "META-INF/ME.SF": "", "META-INF/ME.RSA": "" };
  const signed = zipOf({ "META-INF/MANIFEST.MF": main + sections, ...signature, "A.class": "old" });
  expect(() => rewritten(signed)).toThrow(/^lib\.jar: the jar is signed.*--remove-signature/);
  const unsigned = parseArchive(rewritten(signed, true), "lib.jar");
  expect(unsigned.entries.map((entry) => [entry.name, unsigned.read(entry).toString()])).toEqual([
    ["META-INF/MANIFEST.MF", `${main}Name: a/\r\nSealed: true\r\n\r\n`],
    ["A.class", "brand new"],
  ]);
});

test.each([
  ["META-INF/BOOT.SF", "META-INF/OTHER.RSA", false],
  ["META-INF/me.sf", "META-INF/ME.EC", true],
  ["META-INF/SIG-X.SF", "META-INF/SIG-X.PGP", true],
  ["META-INF/SIG-X.SF", "META-INF/notes", false],
])("%s with %s is a signature: %s", (file, block, expected) => {
  expect(isSigned(parseArchive(zipOf({ [file]: "", [block]: "" }), "lib.jar"))).toBe(expected);
});

test.each(FORMS)("padding after an archive is kept: %j", (form) => {
  const padding = Buffer.alloc(100, 1);
  const bytes = rewritten(Buffer.concat([zipOf(FILES, form), padding]));
  expect(bytes).toEqual(Buffer.concat([rewritten(zipOf(FILES, form)), padding]));
});

const manyClasses = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`C${index}.class`, ""]));
const nest = (depth) => zipOf(depth === 0 ? {} : { "WEB-INF/lib/x.jar": nest(depth - 1) });

test.each([
  ["text", Buffer.from("hello"), /^lib\.jar: not a zip archive/],
  ["a cut after a stored jar", zipOf({ "stored.jar": zipOf(FILES) }).subarray(0, -50), /^lib\.jar: byte \d+: damaged/],
  [
    "a byte lost before a stored jar",
    zipOf({ "stored.jar": zipOf(FILES) }).subarray(1),
    /^lib\.jar: byte \d+: damaged/,
  ],
  ["a download cut short", zipOf(FILES).subarray(0, 200), /^lib\.jar: not a zip archive, or one that was cut short/],
  ["a changed byte", Buffer.from(zipOf(FILES).toString("latin1").replace("old", "odd"), "latin1"), /B\.class: damaged/],
  ["more data than it claims", zipOf({ "A.class": Buffer.alloc(1e6) }, { claimedSize: 9 }), /A\.class: damaged/],
  ["a huge entry", zipOf(FILES, { claimedSize: LIMITS.entryBytes + 1 }), /A\.class: larger than the limit/],
  ["a huge total", zipOf(manyClasses, { claimedSize: LIMITS.entryBytes }), /^lib\.jar: inflates to more than/],
  ["deep nesting", nest(LIMITS.archiveDepth + 1), /x\.jar: archives nest deeper than the limit/],
])("refuses %s", (_, bytes, message) => {
  expect(() => classesIn(bytes)).toThrow(message);
});

// An archive that is read can be rewritten, with longer classes and without its signature.
import { parseArchive } from "../../../src/archive/archive.js";
import { contentsOf, primaryClasses } from "../../../src/archive/archive-classes.js";
import { rewriteContents } from "../../../src/archive/rewrite-archive.js";
import { zipOf } from "../../../test/classpath/zip-writer.js";
import { damagedBytes } from "../mutations.js";
import { type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 100_000;

const FILES = {
  "META-INF/MANIFEST.MF": "Manifest-Version: 1.0\n\nName: A.class\nSHA1-Digest: x\n",
  "META-INF/ME.SF": "",
  "A.class": "some bytes",
  "WEB-INF/lib/stored.jar": zipOf({ "stored/B.class": "other bytes" }),
};

export const prepare = (): Reader => ({
  damaged: damagedBytes([{}, { zip64: true }, { descriptors: true, prefix: "JM" }].map((form) => zipOf(FILES, form))),
  read(input) {
    const contents = contentsOf(parseArchive(input, "lib.jar"));
    const classes = [...primaryClasses(contents).values()];
    const longer = classes.map(({ archive, entry }) => [entry, Buffer.concat([archive.read(entry), Buffer.of(1)])]);
    const output = rewriteContents(contents, new Map(longer), { removeSignature: true }) ?? input;
    return withoutRefusal(() => parseArchive(output, "new.jar"));
  },
  isLocated: ({ file }) => file?.startsWith("lib.jar") === true,
});

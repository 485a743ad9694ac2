// A manifest is read for its Class-Path, and rewritten when a signature is removed.
import assert from "node:assert/strict";
import { parseArchive } from "../../../src/archive/archive.js";
import { signatureRemoval } from "../../../src/archive/jar-signature.js";
import { manifestClassPath } from "../../../src/archive/manifest.js";
import { zipOf } from "../../../test/classpath/zip-writer.js";
import { damagedText } from "../mutations.js";
import type { Reader } from "../target.js";

export const INPUTS = 40_000;

const SAMPLE = `Manifest-Version: 1.0
Class-Path: lib/a.jar my%20li
 bs/é.jar
Multi-Release: true

Name: shop/Cart.class
SHA-256-Digest: AAAA
 BBBB

Name: shop/
Sealed: true
`;

export const prepare = (): Reader => ({
  damaged: damagedText([SAMPLE, SAMPLE.replaceAll("\n", "\r\n")], ["\n ", "\n\n", "%", "Class-Path: "]),
  read(input) {
    const archive = parseArchive(zipOf({ "META-INF/MANIFEST.MF": input, "META-INF/stored.SF": "" }), "lib.jar");
    for (const url of manifestClassPath(archive)) assert.match(url, /^\S+$/);
    for (const rewritten of signatureRemoval(archive).values()) assert.ok((rewritten?.length ?? 0) <= input.length);
  },
});

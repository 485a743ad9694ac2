import { readJavap } from "../../../src/classfile/extract/javap.js";
import { Classpath } from "../../../src/classpath/classpath.js";
import { emptyScene } from "../../../src/scene/scene.js";
import { damagedBytes, damagedText, textOf } from "../mutations.js";
import { compiled, sampleListing } from "../samples.js";
import type { Reader } from "../target.js";

export const INPUTS = 30_000;

export function prepare(folder: string): Reader {
  const listings = sampleListing(folder).split(/^(?=Classfile)/m);
  const lookup = new Classpath([compiled("classfile/sample", folder)]);
  const mutators = [damagedText(listings), damagedBytes(listings.map((text) => Buffer.from(text)))];
  return {
    damaged: (random) => random.of(mutators)(random),
    read: (input) => readJavap({ file: "listing.txt", text: textOf(input) }, emptyScene(), lookup),
    isLocated: ({ file, line = 0 }) => file === "listing.txt" && line > 0,
  };
}

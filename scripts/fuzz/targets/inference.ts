// Every analysis infers from a class with damaged code, and what it concludes can be printed.
import { infer, parseJaif, printJaif } from "../../../src/index.js";
import { ANALYSIS_NAMES } from "../../../src/infer/analyses.js";
import { codeSamples, damageCode } from "../damaged-code.js";
import { isLocatedInClass } from "../readers.js";
import { orRefusal, type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 500;

export function prepare(folder: string): Reader {
  const samples = codeSamples(folder);
  return {
    // A run is slow to set up, so each one gets damage in every method.
    damaged(random) {
      const { bytes, starts } = random.of(samples);
      const input = Buffer.from(bytes);
      for (const start of starts) damageCode(input, start, random);
      return input;
    },
    async read(content) {
      const { scene } = orRefusal(await infer([{ name: "A.class", content }], { analysis: ANALYSIS_NAMES }));
      await withoutRefusal(() => orRefusal(parseJaif(printJaif(scene))));
    },
    isLocated: isLocatedInClass,
  };
}

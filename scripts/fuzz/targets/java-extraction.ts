// The annotations of a source are extracted, printed, stripped and inserted again.
import { extract, insert, parseJaif, printJaif, strip } from "../../../src/index.js";
import { damagedText, textOf } from "../mutations.js";
import { isLocatedInSource } from "../readers.js";
import { JAVA_WORDS, textsNamed } from "../samples.js";
import { orRefusal, type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 10_000;

const name = "A.java";

export const prepare = (): Reader => ({
  damaged: damagedText(
    textsNamed(/\.java$/).filter((text) => /@(?!interface|Target|Retention)/.test(text)),
    JAVA_WORDS,
  ),
  async read(input) {
    const sources = [{ name, content: textOf(input) }];
    const { scene } = orRefusal(await extract(sources));
    const printed = printJaif(scene);
    await withoutRefusal(async () => {
      orRefusal(parseJaif(printed));
      orRefusal(await insert(scene, orRefusal(await strip(sources)).files));
    });
  },
  isLocated: (error, input) => isLocatedInSource(name, error, input),
});

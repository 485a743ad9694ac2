// A source with nullness annotations is migrated to another family, and the result is still Java.
import { extract, migrate } from "../../../src/index.js";
import { FAMILY_NAMES } from "../../../src/qualifiers/families.js";
import { damagedText, textOf } from "../mutations.js";
import { isLocatedInSource } from "../readers.js";
import { JAVA_WORDS, textsNamed } from "../samples.js";
import { orRefusal, type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 8000;

const name = "A.java";

export const prepare = (): Reader => ({
  damaged: damagedText(textsNamed(/\.java$/, "cases/migrate"), JAVA_WORDS),
  async read(input) {
    const to = FAMILY_NAMES[input.length % FAMILY_NAMES.length];
    const { files } = orRefusal(await migrate([{ name, content: textOf(input) }], { to }));
    if (files[0].changed) await withoutRefusal(async () => orRefusal(await extract(files)));
  },
  isLocated: (error, input) => isLocatedInSource(name, error, input),
});

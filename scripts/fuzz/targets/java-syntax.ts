import { parseJava } from "../../../src/java/syntax/parse.js";
import { damagedText, textOf } from "../mutations.js";
import { isLocatedInSource } from "../readers.js";
import { JAVA_WORDS, textsNamed } from "../samples.js";
import type { Reader } from "../target.js";

export const INPUTS = 200_000;

export const prepare = (): Reader => ({
  damaged: damagedText(textsNamed(/\.java$/), JAVA_WORDS),
  read: (input) => parseJava({ file: "A.java", text: textOf(input) }),
  isLocated: (error, input) => isLocatedInSource("A.java", error, input),
});

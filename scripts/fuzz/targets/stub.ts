import { damagedText } from "../mutations.js";
import { annotationFileReader } from "../readers.js";
import { JAVA_WORDS, textsNamed } from "../samples.js";

export const INPUTS = 15_000;

export function prepare() {
  const samples = ["cases", "releases"].flatMap((folder) => textsNamed(/\.(?:astub|ajava)$/, folder));
  const words = [...JAVA_WORDS, "\n//ext: ", "/*type*/", "/*declaration*/", "package p;"];
  return annotationFileReader("a.astub", damagedText(samples, words));
}

import { convertedSamples } from "../converted-samples.js";
import { damagedText } from "../mutations.js";
import { annotationFileReader } from "../readers.js";
import { textsNamed } from "../samples.js";

export const INPUTS = 10_000;

export async function prepare(folder: string) {
  const { classpath, samples } = await convertedSamples("intellij", folder);
  const words = ["&lt;", "&gt;", "&quot;", "&#0;", "...", "/0;", "/[", "/*", ".class", "<!--", "<![CDATA[", "<item>"];
  const texts = [...samples.map(String), ...textsNamed(/annotations\.xml$/)];
  return annotationFileReader("annotations.xml", damagedText(texts, words), classpath);
}

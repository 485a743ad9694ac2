import { convertedSamples } from "../converted-samples.js";
import { damagedBytes, damagedText } from "../mutations.js";
import { annotationFileReader } from "../readers.js";
import { textsNamed } from "../samples.js";

export const INPUTS = 10_000;

export async function prepare(folder: string) {
  const { classpath, samples } = await convertedSamples("eea", folder);
  const words = ["0", "1", "\n ", "\nsuper ", "\nclass ", "<init>"];
  const mutators = [damagedBytes(samples), damagedText([...samples.map(String), ...textsNamed(/\.eea$/)], words)];
  return annotationFileReader("A.eea", (random) => random.of(mutators)(random), classpath);
}

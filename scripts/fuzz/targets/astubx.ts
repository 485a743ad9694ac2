import { convertedSamples } from "../converted-samples.js";
import { damagedBytes } from "../mutations.js";
import { annotationFileReader } from "../readers.js";

export const INPUTS = 15_000;

export async function prepare(folder: string) {
  const { classpath, samples } = await convertedSamples("astubx", folder);
  return annotationFileReader("a.astubx", damagedBytes(samples), classpath);
}

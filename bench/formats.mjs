// Converting collections of external annotations, beside reading and printing the same annotations as a JAIF.
import { launcher, must, run } from "../scripts/programs.mjs";
import { compare, ours } from "./measure.mjs";

const convert = (format, output, ...inputs) => ["convert", "--nowarn", "--to", format, "--output", output, ...inputs];
const prepare = (args) => must(run(process.execPath, [launcher("jaif"), ...args]), "jaif");

/** `eea` and `xml` are folders or zips of annotations for the JDK. Without them, Guava's own annotations serve. */
export function* formatJobs({ guava, eea, xml, at }) {
  for (const [format, noun, given] of [
    ["eea", "EEAs", eea],
    ["intellij", "IntelliJ's XML", xml],
  ]) {
    const [jaif, copy] = [at(`${format}.jaif`), at(`${format}-copy.jaif`)];
    const inputs = given ? [given] : ["-cp", guava, at(format)];
    if (!given) prepare(convert(format, at(format), guava));
    prepare(convert("jaif", jaif, ...inputs));
    yield compare({
      work: `Convert ${noun} (${given ?? "made from Guava"}) to a JAIF`,
      command: ours("jaif", convert("jaif", copy, ...inputs), copy),
      baselineName: "that JAIF to a JAIF",
      baseline: ours("jaif", convert("jaif", copy, jaif), copy),
      limit: 2,
    });
  }
}

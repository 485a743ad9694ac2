// Samples of the formats that name the members of classes, which their own printers make from the sample module.
import { type ConvertOptions, convert } from "../../src/api/convert.js";
import { addAnnotation, compareScenes, emptyScene, extract, printJaif } from "../../src/index.js";
import { compiled } from "./samples.js";
import { orRefusal } from "./target.js";

export async function convertedSamples(to: ConvertOptions["to"], scratch: string) {
  const classpath = compiled("classfile/sample", scratch);
  const { scene } = orRefusal(await extract([classpath]));
  // Some formats hold only nullness, so each annotated place gets that too.
  for (const [index, { owner, entry }] of compareScenes(emptyScene(), scene).added.entries()) {
    const type = `org.jspecify.annotations.${index % 2 ? "Nullable" : "NonNull"}`;
    if (entry.annotation.type === "probe.Use")
      addAnnotation(scene, owner, { type, elements: [] }, entry.target, entry.path);
  }
  const { files } = orRefusal(await convert([{ name: "a.jaif", content: printJaif(scene) }], { to, classpath }));
  return { classpath, samples: files.map(({ content }) => Buffer.from(content)) };
}

import { readJaifs } from "../jaif/read.js";
import type { ClassLookup } from "../scene/definition.js";
import type { Diagnostic } from "../scene/diagnostic.js";
import { classpathOf, looseSources, sourceInputOf } from "./contents.js";
import { readText } from "./files/text.js";
import type { Input } from "./inputs.js";
import type { Options } from "./options.js";
import { collecting, stopOnErrors } from "./result.js";
import type { Extraction } from "./tasks/extract-classes.js";

/** Reads the JAIFs and stubs among the inputs as one scene. The other inputs supply definitions and names. */
export async function readAnnotations(inputs: readonly Input[], options: Options): Promise<Extraction> {
  const errors: Diagnostic[] = [];
  const textsOf = (kind: "jaif" | "stub") =>
    inputs
      .filter((input) => input.kind === kind)
      .flatMap(
        (input) => collecting(errors, () => ({ file: input.name, text: readText(input, options.encoding).text })) ?? [],
      );
  const jaifs = textsOf("jaif");
  stopOnErrors(errors);
  const { scene, warnings } = readJaifs(jaifs, { lookup: await lookupFor(inputs, options) });
  return { scene, diagnostics: warnings };
}

/** Knows the classes of the inputs and of the classpath. */
export async function lookupFor(inputs: readonly Input[], options: Options): Promise<ClassLookup> {
  const classpath = classpathOf(inputs, options.classpath);
  const sources = looseSources(inputs).map((source) => sourceInputOf(source, options.encoding));
  return sources.length === 0 ? classpath : new (await import("../java/source-set.js")).SourceSet(sources, classpath);
}

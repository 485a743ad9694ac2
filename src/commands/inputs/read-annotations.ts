import { readText } from "../../files/text.js";
import { readJaifs } from "../../formats/jaif/read/read-jaifs.js";
import type { ClassLookup } from "../../scene/definition.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting, stopOnErrors } from "../../support/diagnostic.js";
import type { Options } from "../job/options.js";
import type { Extraction } from "../job/result.js";
import { classpathOf, looseSources, sourceInputOf, sourcesIn } from "./contents.js";
import type { Input } from "./gather.js";
import type { Definitions } from "./run-sources.js";

/** Reads the JAIFs and stubs among the inputs as one scene. The other inputs supply definitions and names. */
export async function readAnnotations(inputs: readonly Input[], options: Options): Promise<Extraction> {
  const errors: Diagnostic[] = [];
  const textsOf = (kind: "jaif" | "stub") =>
    inputs
      .filter((input) => input.kind === kind)
      .flatMap(
        (input) => collecting(errors, () => ({ file: input.name, text: readText(input, options.encoding).text })) ?? [],
      );
  const [jaifs, stubs] = [textsOf("jaif"), textsOf("stub")];
  stopOnErrors(errors);
  const lookup = await lookupFor(inputs, options);
  const { scene, warnings } = readJaifs(jaifs, { lookup });
  if (stubs.length === 0) return { scene, diagnostics: warnings };
  const { readStub } = await import("../../formats/stub/read-stub.js");
  const sources = await sourceSetFor(inputs, options, new Map(scene.definitions));
  const ofStubs = stubs.flatMap(
    ({ file, text }) => collecting(errors, () => readStub(sources, { file, read: () => text }, scene)) ?? [],
  );
  stopOnErrors(errors);
  return { scene, diagnostics: [...warnings, ...ofStubs] };
}

async function sourceSetFor(inputs: readonly Input[], options: Options, definitions?: Definitions) {
  const sources = looseSources(inputs).map((source) => sourceInputOf(source, options.encoding));
  const { RunSources } = await import("./run-sources.js");
  return new RunSources(sources, inputs, options, definitions);
}

/** Knows the classes of the inputs and of the classpath. */
export async function lookupFor(inputs: readonly Input[], options: Options): Promise<ClassLookup> {
  const hasSources = inputs.some((input) => input.kind !== "archive" && sourcesIn(input).length > 0);
  return hasSources ? sourceSetFor(inputs, options) : classpathOf(inputs, options.classpath);
}

import { FORMATS } from "../../formats/formats.js";
import type { ClassLookup, Definition } from "../../scene/definition.js";
import type { Extraction } from "../../scene/extraction.js";
import { joinExtractions } from "../../scene/extraction.js";
import { classpathOf, looseSources } from "../gather/contents.js";
import type { Environment } from "../gather/gather.js";
import type { Input } from "../gather/inputs.js";
import type { Definitions } from "../gather/run-sources.js";

/** Reads the annotation files among the inputs as one scene. The other inputs supply definitions and names. */
export async function readAnnotationFiles(inputs: readonly Input[], environment: Environment): Promise<Extraction> {
  const lookup = await lookupFor(inputs, environment);
  const parts: Extraction[] = [];
  let definitions = new Map<string, Definition>();
  for (const format of FORMATS) {
    const files = inputs.filter(({ kind }) => kind === format.name);
    if (files.length === 0) continue;
    const part = await (await format.load()).read(files, {
      encoding: environment.encoding,
      definitions,
      lookup,
      sources: () => sourceSetFor(inputs, environment, definitions),
      declared: async () => (await import("../gather/run-classes.js")).declaredClassesOf(inputs, environment),
    });
    parts.push(part);
    definitions = part.scene.definitions;
  }
  const { scene, diagnostics } = joinExtractions(parts);
  return { scene: { ...scene, definitions }, diagnostics };
}

async function sourceSetFor(inputs: readonly Input[], environment: Environment, definitions?: Definitions) {
  return new (await import("../gather/run-sources.js")).RunSources(inputs, environment, undefined, definitions);
}

/** Knows the classes of the inputs and of the classpath. */
export async function lookupFor(inputs: readonly Input[], environment: Environment): Promise<ClassLookup> {
  const hasSources = looseSources(inputs).length > 0;
  return hasSources ? sourceSetFor(inputs, environment) : classpathOf(inputs, environment.classpath);
}

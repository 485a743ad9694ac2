import { type SourceInput, SourceSet } from "../../java/source-set.js";
import { builtInDefinition } from "../../qualifiers/definitions.js";
import type { Definition } from "../../scene/definition.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import { classpathOf, looseSources } from "./contents.js";
import type { Environment } from "./gather.js";
import type { Input } from "./inputs.js";
import { SourceFile } from "./source-file.js";

export type Definitions = ReadonlyMap<string, Definition>;

/** The sources of a run. For an annotation whose class is nowhere, they ask its JAIFs, then the well-known families. */
export class RunSources extends SourceSet {
  constructor(
    inputs: readonly Input[],
    { classpath, encoding }: Environment,
    sources: readonly SourceInput[] = looseSources(inputs).map((source) => new SourceFile(source, encoding)),
    private readonly stated?: Definitions,
  ) {
    super(sources, classpathOf(inputs, classpath));
  }

  /** A JAIF's definition without `@Target` does not say that the class has none, so it is of no use. */
  override definitionOf(annotationType: string): Definition | undefined {
    const stated = this.stated?.get(annotationType);
    return super.definitionOf(annotationType) ?? (targetsOf(stated) ? stated : builtInDefinition(annotationType));
  }
}

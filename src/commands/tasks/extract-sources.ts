import { extractSource } from "../../java/extract/extract-source.js";
import { nameFilter } from "../../scene/filter.js";
import { emptyScene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting } from "../../support/diagnostic.js";
import { sourceInputOf, uncompiledSourcesIn } from "../inputs/contents.js";
import type { Input } from "../inputs/gather.js";
import { type Definitions, RunSources } from "../inputs/run-sources.js";
import type { ExtractOptions } from "../job/options.js";
import type { Extraction } from "../job/result.js";
import { itemsOf } from "./parallel.js";
import type { Piece } from "./registry.js";

interface Setup {
  readonly inputs: readonly Input[];
  readonly options: ExtractOptions;
  readonly definitions?: Definitions;
}

/** Works on one list of sources for each input. */
export function extractSources({ inputs, options, definitions }: Setup) {
  const { comments = false, allMembers = false, encoding } = options;
  const lists = inputs.map((input) => uncompiledSourcesIn(input).map((source) => sourceInputOf(source, encoding)));
  const sources = new RunSources(lists.flat(), inputs, options, definitions);
  const settings = { comments, allMembers, isChosen: nameFilter(options) };
  return (piece: Piece): Extraction => {
    const scene = emptyScene();
    const errors: Diagnostic[] = [];
    const warnings = itemsOf(lists, piece).flatMap(
      (input) => collecting(errors, () => extractSource(sources, input, scene, settings)) ?? [],
    );
    // The names in the scene are slices, which would keep the whole text of each source alive.
    return { scene: structuredClone(scene), diagnostics: [...errors, ...warnings] };
  };
}

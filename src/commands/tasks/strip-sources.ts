import type { InputFile } from "../../files/input.js";
import { readSource } from "../../files/text.js";
import { stripSource } from "../../java/strip/strip-source.js";
import { nameFilter } from "../../scene/filter.js";
import { type EditedPiece, editEach } from "../edits/edits.js";
import { sourceInputOf } from "../inputs/contents.js";
import type { Input } from "../inputs/gather.js";
import { RunSources } from "../inputs/run-sources.js";
import type { Options } from "../job/options.js";
import { itemsOf } from "./parallel.js";
import type { Piece } from "./registry.js";

interface Setup {
  readonly inputs: readonly Input[];
  readonly sources: readonly InputFile[];
  readonly options: Options;
}

/** Works on one list: the sources. */
export function stripSources({ inputs, sources, options }: Setup) {
  const { comments = false, encoding } = options;
  const jobs = sources.map((source) => ({ source, input: sourceInputOf(source, encoding) }));
  const sourceSet = new RunSources(
    jobs.map(({ input }) => input),
    inputs,
    options,
  );
  const isChosen = nameFilter(options);
  return (piece: Piece): EditedPiece =>
    editEach(itemsOf([jobs], piece), ({ source, input }) => {
      const original = readSource(source, encoding);
      const { packageName } = sourceSet.open(input, original.text);
      const text = stripSource(sourceSet, input, isChosen, { comments });
      return { packageName, reports: [], content: text === original.text ? undefined : original.encode(text) };
    });
}

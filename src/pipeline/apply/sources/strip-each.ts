import { stripSource } from "../../../java/strip/strip-source.js";
import type { NamePatterns } from "../../../scene/filter.js";
import { nameFilter } from "../../../scene/filter.js";
import type { Environment } from "../../gather/gather.js";
import { RunSources } from "../../gather/run-sources.js";
import { SourceFile } from "../../gather/source-file.js";
import type { Piece } from "../../threads/task.js";
import { itemsOf } from "../../threads/task.js";
import type { Edit, EditedPiece } from "../edits.js";
import { editEach } from "../edits.js";
import type { SourceSetup, SourceStyle } from "./setup.js";

export interface StrippingSetup extends SourceSetup, SourceStyle {
  readonly choice: NamePatterns;
  readonly environment: Environment;
}

export function stripEach({ inputs, sources, choice, environment, comments = false }: StrippingSetup) {
  const files = sources.map((source) => new SourceFile(source, environment.encoding));
  const sourceSet = new RunSources(inputs, environment, files);
  const isChosen = nameFilter(choice);
  const strip = (file: SourceFile) =>
    file.workOn((original): Edit => {
      const unit = sourceSet.open(file);
      const { packageName } = unit;
      const text = stripSource(unit, isChosen, comments);
      return { packageName, reports: [], content: text === original.text ? undefined : original.encode(text) };
    });
  return (piece: Piece): EditedPiece => editEach(itemsOf([files], piece), strip);
}

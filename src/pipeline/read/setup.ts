import type { NamePatterns } from "../../scene/filter.js";
import { type ContainedFile, sourcesIn, uncompiledSourcesIn } from "../gather/contents.js";
import type { Environment } from "../gather/gather.js";
import type { Input } from "../gather/inputs.js";
import { isSingleClass } from "../gather/inputs.js";
import type { Definitions } from "../gather/run-sources.js";
import type { Saving } from "./duplicates.js";

/** What each thread needs to read programs. */
export interface ReadSetup extends ReadOptions {
  readonly inputs: readonly Input[];
  readonly definitions?: Definitions;
}

export interface ReadOptions {
  readonly environment: Environment;
  readonly choice?: NamePatterns;
  readonly comments?: boolean;
  /** By default, only a single class file lists its members that have no annotations. */
  readonly allMembers?: boolean;
  readonly ignoreBridgeMethods?: boolean;
  /** Set for `strip --save`, which also records how the annotations of a source were written. */
  readonly saving?: Saving;
}

/** Stripping changes a source even if its class file is beside it, and that lacks what only the source retains. */
export function sourcesToRead(input: Input, { saving }: ReadOptions): ContainedFile[] {
  return saving ? sourcesIn(input) : uncompiledSourcesIn(input);
}

export function listsAllMembers(input: Input | undefined, { allMembers }: ReadSetup): boolean {
  return allMembers ?? (input !== undefined && isSingleClass(input));
}

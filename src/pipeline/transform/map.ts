import type { FamilyName } from "../../qualifiers/families.js";
import { FAMILY_NAMES } from "../../qualifiers/families.js";
import type { MappedScene, SceneMapping } from "../../qualifiers/map-scene.js";
import type { Mapping } from "../../qualifiers/translator.js";
import type { NamePatterns } from "../../scene/filter.js";
import type { Scene } from "../../scene/scene.js";
import { InputError } from "../../support/diagnostic.js";
import { anyOf, cite } from "../../support/wording.js";
import type { Environment } from "../gather/gather.js";
import type { Input } from "../gather/inputs.js";

export interface MapOptions {
  /** The family into which well-known nullness annotations are translated. */
  readonly mapTo?: FamilyName;
  /** Annotations to rename first, each as `old.Name=new.Name`. */
  readonly map?: readonly string[];
}

export interface MapSettings extends MapOptions {
  readonly environment: Environment;
  readonly widenDefaults?: boolean;
  readonly wholeArrays?: boolean;
}

const NAME = String.raw`\s*@?([\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*)\s*`;

/** Nothing if the options ask for no mapping. Throws an `InputError` if they make no sense. */
export function mappingOf({ mapTo: family, map = [], widenDefaults, wholeArrays }: MapSettings): Mapping | undefined {
  if (family === undefined && map.length === 0) return undefined;
  if (family !== undefined && !FAMILY_NAMES.includes(family)) {
    throw InputError.at({}, `the family must be ${anyOf(FAMILY_NAMES)}, not ${cite(String(family))}`);
  }
  const pairs = new Map<string, string>();
  for (const pair of map) {
    const [, from, to] = new RegExp(`^${NAME}=${NAME}$`, "u").exec(pair)?.map(binaryName) ?? [];
    if (!from || !to) throw InputError.at({}, `--map takes old.Name=new.Name, not ${cite(pair)}`);
    if ((pairs.get(from) ?? to) !== to) throw InputError.at({}, `--map gives ${from} two new names`);
    pairs.set(from, to);
  }
  return { family, pairs, widenDefaults, wholeArrays };
}

/** The mapping that `migrate` applies to programs, which leaves alone what is of the family already. */
export function migrationOf(settings: MapSettings & NamePatterns): Mapping {
  const mapping = mappingOf(settings);
  if (!mapping) throw InputError.at({}, `name a family to migrate to: ${anyOf(FAMILY_NAMES)}`);
  return { ...mapping, sparesOwn: true, choice: { include: settings.include, exclude: settings.exclude } };
}

function binaryName(written: string): string {
  return written.replace(/(?<=(?:^|\.)\p{Lu}[^.]*)\.(?=\p{Lu})/gu, "$");
}

/** Applies `--map` and `--map-to`. The types of members are looked up in `inputs`, on the classpath and in the JDK. */
export async function mapQualifiers(
  scene: Scene,
  inputs: readonly Input[],
  settings: MapSettings,
  extras: Pick<SceneMapping, "isChosen" | "isForSource"> = {},
): Promise<MappedScene> {
  const mapping = mappingOf(settings);
  if (!mapping) return { scene, losses: [] };
  const { mapScene } = await import("../../qualifiers/map-scene.js");
  const { RunSources } = await import("../gather/run-sources.js");
  return mapScene(scene, { ...mapping, ...extras }, new RunSources(inputs, settings.environment));
}

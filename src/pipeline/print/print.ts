import type { Printed } from "../../formats/codec.js";
import type { FormatName } from "../../formats/formats.js";
import { formatNamed } from "../../formats/formats.js";
import type { Scene } from "../../scene/scene.js";
import type { Input } from "../gather/inputs.js";
import { type MapSettings, mapQualifiers } from "../transform/map.js";

export interface PrintSettings {
  readonly format: FormatName;
  readonly allMembers?: boolean;
  /** The file in which to list the annotations that were left out. */
  readonly report?: string;
}

/** The settings of the stage, and of the mapping that comes first, since a format may need one of its own. */
export interface PrintStages {
  readonly print: PrintSettings;
  readonly transform: MapSettings;
}

/** Maps a scene and prints it. Classes are looked up in `inputs`, on the classpath and in the JDK. */
export async function print(read: Scene, inputs: readonly Input[], settings: PrintStages): Promise<Printed> {
  const { transform } = settings;
  const format = formatNamed(settings.print.format);
  const mapped = await mapQualifiers(read, inputs, { ...transform, mapTo: format.family ?? transform.mapTo });
  const { content, losses } = await (await format.load()).print(mapped.scene, {
    format,
    allMembers: settings.print.allMembers ?? false,
    declared: async () => (await import("../gather/run-classes.js")).declaredClassesOf(inputs, transform.environment),
  });
  // An entry that could not be mapped, and that the format then left out, counts once.
  const leftOut = new Set(losses.map(({ entry }) => entry));
  return { content, losses: [...mapped.losses.filter(({ entry }) => !leftOut.has(entry)), ...losses] };
}

import type { FormatName } from "../../formats/formats.js";
import { formatNamed } from "../../formats/formats.js";
import type { Scene } from "../../scene/scene.js";
import { InputError, unlessBadInput } from "../../support/diagnostic.js";
import { classesIn, classpathOf, readClass, uncompiledSourcesIn } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";

export interface PrintSettings {
  readonly format: FormatName;
  readonly classpath?: string;
  readonly allMembers?: boolean;
}

/** Prints a scene that was read from `inputs`. `others` are the rest of the run's inputs, in which to look things up. */
export async function print(
  scene: Scene,
  inputs: readonly Input[],
  { format, classpath, allMembers = false }: PrintSettings,
  others: readonly Input[] = [],
): Promise<string> {
  const { needsClassFiles, load } = formatNamed(format);
  const ofSources =
    needsClassFiles && inputs.find((input) => classesIn(input).length === 0 && uncompiledSourcesIn(input).length > 0);
  if (ofSources) throw InputError.at({ file: ofSources.name }, `--format ${format} needs class files, and not sources`);
  return (await load()).print(scene, {
    allMembers,
    classFiles: () => inputs.flatMap(classesIn).flatMap((file) => unlessBadInput(() => readClass(file)) ?? []),
    get classpath() {
      return classpathOf([...new Set([...inputs, ...others])], classpath);
    },
  });
}

import { checkReplaceable, pathNamedAfter } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { ANNOTATION_KINDS, PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import { print } from "../pipeline/print/print.js";
import { joinByName, readPrograms } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import type { Extraction } from "../scene/extraction.js";
import { declarationsOf } from "../scene/scene.js";
import { isError } from "../support/diagnostic.js";

/** Prints the annotations of programs: all in the one output, or else those of each input in a file of its own. */
export async function extract(args: readonly string[], settings: Settings): Promise<Result> {
  const { output } = settings.deliver;
  checkReplaceable(output, ANNOTATION_KINDS);
  const inputs = gather(args, PROGRAM_KINDS, settings.gather);
  const extractions = await readPrograms(inputs, settings.read);
  const write = async (path: string, some: readonly Input[], parts: Extraction[], madeFrom?: string) => {
    const { scene, diagnostics } = joinByName(parts);
    const content = await print(scene, some, settings.print, inputs);
    // When nothing could be read, an empty result must not take the place of an earlier one.
    const isFailure = declarationsOf(scene).next().done && diagnostics.some(isError);
    return { diagnostics, outputs: isFailure ? [] : [{ path, madeFrom, content }] };
  };
  if (output !== undefined) return write(output, inputs, extractions);
  const writeOwn = (input: Input, index: number) =>
    write(pathNamedAfter(input, `.${settings.print.format}`), [input], extractions.slice(index, index + 1), input.name);
  return joinResults(...(await Promise.all(inputs.map(writeOwn))));
}

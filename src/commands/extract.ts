import { pathNamedAfter } from "../pipeline/deliver/destination.js";
import { checkOutputs } from "../pipeline/deliver/printed-files.js";
import { type Printing, publish } from "../pipeline/deliver/publish.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import { ANNOTATION_KINDS, PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import { joinByName, readPrograms } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import { declarationsOf } from "../scene/scene.js";
import { isError } from "../support/diagnostic.js";

/** Prints the annotations of programs: all in the one output, or else those of each input in a file of its own. */
export async function extract(args: readonly string[], settings: Settings): Promise<Result> {
  const { output } = settings.deliver;
  checkOutputs(output, settings.print, ANNOTATION_KINDS);
  const inputs = gather(args, PROGRAM_KINDS, settings.gather);
  const extractions = await readPrograms(inputs, settings.read);
  const printings: Printing[] =
    output !== undefined
      ? [{ ...joinByName(extractions), inputs, output }]
      : inputs.map((input, index) => ({
          ...joinByName(extractions.slice(index, index + 1)),
          inputs: [...new Set([input, ...inputs])],
          output: pathNamedAfter(input, `.${settings.print.format}`),
          madeFrom: input.name,
        }));
  // When nothing could be read, an empty result must not take the place of an earlier one.
  const isFailure = ({ scene, diagnostics }: Printing) =>
    declarationsOf(scene).next().done && diagnostics.some(isError);
  const printed = await publish(
    printings.filter((each) => !isFailure(each)),
    settings,
  );
  return joinResults(...printings.filter(isFailure).map(({ diagnostics }) => ({ diagnostics })), printed);
}

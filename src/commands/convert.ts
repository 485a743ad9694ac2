import type { InputFile } from "../files/input.js";
import { checkOutputs } from "../pipeline/deliver/printed-files.js";
import { type PrintResult, publish } from "../pipeline/deliver/publish.js";
import { bundledWith } from "../pipeline/gather/archived.js";
import { gather, passedOverIn } from "../pipeline/gather/gather.js";
import { ALL_KINDS } from "../pipeline/gather/inputs.js";
import { read } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import { stopOnErrors } from "../support/diagnostic.js";

/**
 * Unites the annotations of inputs of any kind and prints them in one format. With `bundled`, the external
 * annotations inside an Android library count too, and those inside another program get a warning.
 */
export async function convert(
  args: readonly (string | InputFile)[],
  output: string,
  settings: Settings,
  { bundled = false } = {},
): Promise<PrintResult> {
  checkOutputs(output, settings.print);
  const named = gather(args, ALL_KINDS, settings.gather);
  const inputs = bundled ? [...named, ...named.flatMap(bundledWith)] : named;
  const { scene, diagnostics } = await read(inputs, settings.read);
  stopOnErrors(diagnostics);
  const passedOver = bundled ? named.flatMap((input) => passedOverIn(input, output)) : [];
  return publish([{ scene, diagnostics: [...passedOver, ...diagnostics], inputs, output }], settings);
}

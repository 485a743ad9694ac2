import { checkReplaceable } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import { ALL_KINDS } from "../pipeline/gather/inputs.js";
import { print } from "../pipeline/print/print.js";
import { read } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import { stopOnErrors } from "../support/diagnostic.js";

/** Unites the annotations of inputs of any kind and prints them in one format. */
export async function convert(args: readonly string[], output: string, settings: Settings): Promise<Result> {
  checkReplaceable(output, [settings.print.format]);
  const inputs = gather(args, ALL_KINDS, settings.gather);
  const { scene, diagnostics } = await read(inputs, settings.read);
  stopOnErrors(diagnostics);
  return { diagnostics, outputs: [{ path: output, content: await print(scene, inputs, settings.print) }] };
}

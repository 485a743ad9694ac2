import { readText } from "../files/text.js";
import { formatJaif } from "../formats/jaif/print/format-jaif.js";
import type { Version } from "../pipeline/apply/edits.js";
import { deliver } from "../pipeline/deliver/deliver.js";
import { checkDestination } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { gather } from "../pipeline/gather/gather.js";
import type { Settings } from "../pipeline/settings.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { eachOrErrors } from "../support/diagnostic.js";

/** Lays JAIFs out in the canonical way. */
export function fmt(args: readonly string[], settings: Settings): Promise<Result> {
  const inputs = gather(args, ["jaif"], settings.gather);
  checkDestination(inputs, settings.deliver);
  const versions = eachOrErrors(inputs, (input): Version => {
    const { name } = input;
    const { bytes, text, encode } = readText(input, settings.gather.encoding);
    const laidOut = encode(formatJaif({ file: name, text }));
    const content = laidOut.equals(bytes) ? undefined : laidOut;
    return { original: input, content, kind: "jaif", place: name };
  });
  const diagnostics: Diagnostic[] = inputs.length > 0 ? [] : [{ severity: "warning", message: "no JAIF was found" }];
  return deliver({ versions, folders: [], reports: [], diagnostics }, settings.deliver);
}

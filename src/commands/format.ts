import { readText } from "../files/text.js";
import { formatJaif } from "../formats/jaif/print/format-jaif.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { collecting, stopOnErrors } from "../support/diagnostic.js";
import { checkDestination, deliver, type Version } from "./edits/edits.js";
import { gatherInputs } from "./inputs/gather.js";
import type { EditOptions, PreviewOptions } from "./job/options.js";
import type { Result } from "./job/result.js";

/** Lays JAIFs out in the canonical way, in place unless there is an `output`. */
export function formatCommand(args: readonly string[], options: EditOptions & PreviewOptions): Promise<Result> {
  const inputs = gatherInputs(args, ["jaif"], options);
  const destination = { ...options, inPlace: options.output === undefined };
  checkDestination(inputs, destination);
  const errors: Diagnostic[] = [];
  const versions = inputs.flatMap((input): Version | [] => {
    const { name } = input;
    const format = (): Version => {
      const { bytes, text, encode } = readText(input, options.encoding);
      const content = encode(formatJaif({ file: name, text }));
      // The bytes are kept, since the input may be a pipe.
      return {
        original: { name, content: bytes },
        content: content.equals(bytes) ? undefined : content,
        kind: "jaif",
        place: name,
      };
    };
    return collecting(errors, format) ?? [];
  });
  stopOnErrors(errors);
  const diagnostics: Diagnostic[] = inputs.length > 0 ? [] : [{ severity: "warning", message: "no JAIF was found" }];
  return deliver({ versions, folders: [], reports: [], diagnostics }, destination, ({ place }) => place);
}

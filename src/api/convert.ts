import { convert as runConversion } from "../commands/convert.js";
import { contentOf } from "../files/output.js";
import { writeFiles } from "../files/write.js";
import { FORMAT_NAMES, type FormatName, formatNamed } from "../formats/formats.js";
import type { EntryReport } from "../pipeline/apply/reports.js";
import { leftOutReports } from "../pipeline/deliver/loss-report.js";
import { settingsOf } from "../pipeline/settings.js";
import { type Diagnostic, InputError } from "../support/diagnostic.js";
import { anyOf } from "../support/wording.js";
import type { FileInput, MemoryFile } from "./library.js";
import type { ExtractOptions } from "./options.js";
import { orElse } from "./or-else.js";

export interface ConvertOptions extends ExtractOptions {
  /** The format to write. */
  readonly to: FormatName;
  /** Write the result to this file, folder or zip. */
  readonly output?: string;
}

export interface ConvertResult {
  /** Under their paths in `output`. Without one, a tree's files are named from its root, and a lone file `annotations.FORMAT`. */
  readonly files: readonly MemoryFile[];
  /** Each annotation that was left out, or could not be mapped. */
  readonly entries: readonly EntryReport[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Unites the annotations of inputs of any kind in one format. Nothing is written unless `output` says where. */
export function convert(files: readonly FileInput[], options: ConvertOptions): Promise<ConvertResult> {
  return orElse({ files: [], entries: [] }, async (): Promise<ConvertResult> => {
    const { to: format, output } = options;
    if (!FORMAT_NAMES.includes(format)) throw InputError.at({}, `\`to\` must be ${anyOf(FORMAT_NAMES)}`);
    const settings = settingsOf({ ...options, format, report: undefined });
    const place = output ?? (formatNamed(format).isTree ? "." : `annotations.${format}`);
    const {
      outputs = [],
      folders,
      diagnostics,
      losses,
    } = await runConversion(files, place, settings, { bundled: true });
    const ofWriting = output === undefined ? [] : await writeFiles(outputs, folders);
    return {
      files: outputs.map((file) => ({
        name: output === undefined ? file.path.replaceAll("\\", "/") : file.path,
        content: "original" in file ? contentOf(file) : file.content,
      })),
      entries: leftOutReports(diagnostics, losses),
      diagnostics: [...diagnostics, ...ofWriting],
    };
  });
}

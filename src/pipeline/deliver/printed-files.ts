// Which files a printed format becomes, by the name of the output.

import path from "node:path";
import { writeArchive } from "../../archive/write-archive.js";
import { bytesOf, statOf } from "../../files/input.js";
import { within } from "../../files/paths.js";
import type { Printed } from "../../formats/codec.js";
import { type FormatName, formatNamed } from "../../formats/formats.js";
import { InputError } from "../../support/diagnostic.js";
import { holdsNoProgram } from "../gather/archived.js";
import type { InputKind } from "../gather/inputs.js";
import { checkReplaceable } from "./destination.js";
import type { Result } from "./result.js";

/** A tree is often kept in a jar. */
function isArchive(output: string, format: FormatName): boolean {
  return (formatNamed(format).isTree ? /\.(zip|jar)$/i : /\.zip$/i).test(output);
}

/** Refuses, before any work is done, to write over a file that may be an input whose option lost its value. */
export function checkOutputs(
  output: string | undefined,
  { format, report }: { readonly format: FormatName; readonly report?: string },
  replaceable: readonly InputKind[] = [format],
): void {
  checkReplaceable(report, []);
  const isOurArchive = output !== undefined && isArchive(output, format) && holdsNoProgram({ name: output });
  if (!isOurArchive) checkReplaceable(output, replaceable);
}

export function outputsOf(
  content: Printed["content"],
  { output, madeFrom }: { readonly output: string; readonly madeFrom?: string },
  format: FormatName,
): Pick<Result, "outputs" | "folders"> {
  const single = (bytes: string | Uint8Array) => ({ outputs: [{ path: output, madeFrom, content: bytes }] });
  const isTree = content instanceof Map;
  const files: [string, string | Uint8Array][] = isTree
    ? [...content].sort(([a], [b]) => (a < b ? -1 : 1))
    : [[`annotations.${format}`, content]];
  if (isArchive(output, format)) return single(writeArchive(files.map(([name, text]) => [name, bytesOf(text)])));
  if (!isTree) return single(content);
  const [first, second] = files;
  if (output === "-") {
    if (!second) return single(first?.[1] ?? "");
    throw InputError.at({}, `the result is ${files.length} files, so name a folder or a zip with --output`);
  }
  const namesTheFile = first && !second && path.posix.basename(first[0]) === path.basename(output);
  if (namesTheFile && !statOf(output)?.isDirectory() && !/[/\\]$/.test(output)) return single(first[1]);
  const outputs = files.map(([name, text]) => ({ path: within(output, name), madeFrom, content: text }));
  return { outputs, folders: [output] };
}

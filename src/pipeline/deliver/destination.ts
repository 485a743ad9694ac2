import path from "node:path";
import { statOf } from "../../files/input.js";
import { identityOf, within } from "../../files/paths.js";
import { InputError } from "../../support/diagnostic.js";
import type { Version } from "../apply/edits.js";
import type { Input, InputKind } from "../gather/inputs.js";
import { kindOfName, nounOf } from "../gather/inputs.js";

/** Where changed programs go, or how they are previewed instead. */
export interface Destination {
  readonly outdir?: string;
  readonly output?: string;
  readonly inPlace?: boolean;
  /** Where a file goes when none of those says. */
  readonly defaultPath: (version: Version) => string;
  /** Whether `inPlace` keeps a backup of each source. */
  readonly backup?: boolean;
  readonly dryRun?: boolean;
  readonly check?: boolean;
  /** The file for the outcome of each entry. */
  readonly report?: string;
}

export function under(folder: string): Destination["defaultPath"] {
  return ({ place }) => within(folder, place);
}

export function hasDestination({ outdir, output, inPlace }: Destination): boolean {
  return outdir !== undefined || output !== undefined || inPlace === true;
}

/** When the name after an option such as `--output` is forgotten, the first input takes its place and must survive. */
export function checkReplaceable(output: string | undefined, kindsWritten: readonly InputKind[]): void {
  const kind = output === undefined || !statOf(output)?.size ? undefined : kindOfName(output);
  if (kind && !kindsWritten.includes(kind)) {
    throw InputError.at({ file: output }, `is ${nounOf(kind)}, and would be replaced by a file of another kind`);
  }
}

/** Where it is not simply that of the input. An annotated source may be saved as an `.ajava` stub. */
const KINDS_WRITTEN: Partial<Record<InputKind, InputKind[]>> = { source: ["source", "astub"], "class name": ["class"] };

/** Refuses destinations that contradict each other or the inputs, before any work is done. */
export function checkDestination(inputs: readonly Input[], destination: Destination): void {
  const { outdir, output, inPlace, dryRun, check, report } = destination;
  checkReplaceable(report, []);
  if ([outdir !== undefined, output !== undefined, inPlace].filter(Boolean).length > 1) {
    throw InputError.at({}, "give only one of --outdir, --output and --in-place");
  }
  if (output !== undefined && (inputs.length > 1 || inputs[0]?.kind === "folder")) {
    throw InputError.at({}, "--output takes a single source, class file or jar; use --outdir for more");
  }
  for (const { kind } of inputs) checkReplaceable(output, KINDS_WRITTEN[kind] ?? [kind]);
  const unwritable = inputs.find((input) => inPlace && !dryRun && !check && input.content !== undefined);
  if (unwritable) throw InputError.at({ file: unwritable.name }, "is not a file, so it cannot be rewritten in place");
}

/** Where the annotations of one input go by default: beside a class file or a source, else in the current folder. */
export function pathNamedAfter({ kind, name, content }: Input, ending: string): string {
  if (kind === "class" || kind === "source") {
    // One that came out of an archive has no folder.
    return (content === undefined ? name : path.basename(name)).replace(/\.\w+$/, ending);
  }
  const stem =
    kind === "archive"
      ? path.parse(name).name
      : path.basename(/(^|[/\\])\.\.?[/\\]*$/.test(name) ? identityOf(name) : name);
  return within(".", stem + ending);
}

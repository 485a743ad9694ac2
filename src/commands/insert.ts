import { identityOf, within } from "../files/paths.js";
import type { OutputFile } from "../files/write.js";
import { type Diagnostic, InputError } from "../support/diagnostic.js";
import { checkDestination, type DefaultPath, under } from "./edits/edits.js";
import { printReport } from "./edits/reports.js";
import {
  ANNOTATION_KINDS,
  checkReplaceable,
  gatherInputs,
  holdsAnnotations,
  type Input,
  PROGRAM_KINDS,
} from "./inputs/gather.js";
import { readAnnotations } from "./inputs/read-annotations.js";
import { deliverInsertion, insertionEdits, type Media } from "./insertion.js";
import type { InsertionSettings } from "./job/options.js";
import type { Result } from "./job/result.js";

interface CommandOptions extends InsertionSettings {
  readonly report?: string;
  readonly convertJaifs?: boolean;
}

const DEFAULT_OUTDIR = "annotated";

function lackOf(inputs: readonly Input[], targets: readonly Input[]): string | undefined {
  if (targets.length === inputs.length) return "none of the files is a JAIF or a stub";
  return targets.length === 0 ? "there is nothing to insert into: all the files are JAIFs or stubs" : undefined;
}

async function insertInputs(
  inputs: readonly Input[],
  media: Media,
  options: CommandOptions,
  defaultPath: DefaultPath,
): Promise<Result> {
  const targets = inputs.filter((input) => !holdsAnnotations(input));
  const lack = lackOf(inputs, targets);
  // Scripts for the Annotation File Utilities pass lists of files, and count on success when one is empty.
  if (lack && media !== "sources") throw InputError.at({}, lack);
  checkReplaceable(options.report, []);
  checkDestination(targets, options);
  const { scene, diagnostics: ofReading } = await readAnnotations(inputs, options);
  const diagnostics: readonly Diagnostic[] = lack ? [{ severity: "warning", message: lack }, ...ofReading] : ofReading;
  if (options.convertJaifs) {
    if (options.dryRun || options.check || options.report !== undefined) {
      throw InputError.at({}, "--convert-jaifs does not go with --dry-run, --check or --report");
    }
    const converted = (await import("./convert.js")).convertJaifs(scene, inputs, options);
    return { ...converted, diagnostics: [...diagnostics, ...converted.diagnostics] };
  }
  const edits = await insertionEdits(scene, targets, media, { ...options, reportsAll: options.report !== undefined });
  const result = await deliverInsertion(edits, options, defaultPath);
  const report: OutputFile[] =
    options.report === undefined ? [] : [{ path: options.report, content: printReport(edits.reports) }];
  return {
    ...result,
    diagnostics: [...diagnostics, ...result.diagnostics],
    outputs: [...(result.outputs ?? []), ...report],
  };
}

/** Inserts all the JAIFs and stubs among the arguments into all the others. */
export function insertCommand(
  args: readonly string[],
  media: "sources" | "all",
  options: CommandOptions,
): Promise<Result> {
  const kinds = [...(media === "sources" ? (["source", "folder"] as const) : PROGRAM_KINDS), ...ANNOTATION_KINDS];
  const inputs = gatherInputs(args, kinds, { ...options, outdir: options.outdir ?? DEFAULT_OUTDIR });
  return insertInputs(inputs, media, options, under(DEFAULT_OUTDIR));
}

/** Classes, folders or jars, and the JAIFs or stubs that follow them on a command line. */
export interface TargetGroup {
  readonly targets: string[];
  readonly annotationFiles: string[];
}

/** Inserts into the classes of each group the annotations of that group's files alone. */
export function insertGroupsCommand(groups: readonly TargetGroup[], options: CommandOptions): Promise<Result> {
  const kinds = [...PROGRAM_KINDS.filter((kind) => kind !== "source"), ...ANNOTATION_KINDS];
  const args = groups.flatMap(({ targets, annotationFiles }) => [...targets, ...annotationFiles]);
  const inputs = gatherInputs(args, kinds, { ...options, outdir: options.outdir ?? DEFAULT_OUTDIR });
  const defaultPath: DefaultPath = (version) => {
    const { kind, original } = version;
    if (kind === "class") return original.name;
    return kind === "class name" ? within(".", `${original.name}.class`) : under(DEFAULT_OUTDIR)(version);
  };
  return insertInputs(
    inputs,
    "classes",
    { ...options, pairing: groups.length > 1 ? pairingOf(groups, inputs) : undefined },
    defaultPath,
  );
}

/** For each target among the inputs, the annotation files that are in a group with it, however either was spelled. */
function pairingOf(groups: readonly TargetGroup[], inputs: readonly Input[]): string[][] {
  const nameOf = new Map(inputs.map(({ name }) => [identityOf(name), name]));
  const paired = new Map(
    inputs.filter((input) => !holdsAnnotations(input)).map(({ name }) => [identityOf(name), [] as string[]]),
  );
  for (const { targets, annotationFiles } of groups) {
    const names = annotationFiles.flatMap((file) => nameOf.get(identityOf(file)) ?? []);
    for (const target of targets) paired.get(identityOf(target))?.push(...names);
  }
  return [...paired.values()];
}

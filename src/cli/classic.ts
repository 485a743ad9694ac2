// The commands that keep the command lines and exit statuses of the Annotation File Utilities. See also anncat.ts.

import { statOf } from "../files/input.js";
import { identityOf, within } from "../files/paths.js";
import type { Version } from "../pipeline/apply/edits.js";
import type { SourceStyle } from "../pipeline/apply/sources/setup.js";
import { under } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { joinResults } from "../pipeline/deliver/result.js";
import { gather, lackIn } from "../pipeline/gather/gather.js";
import type { Input, InputKind } from "../pipeline/gather/inputs.js";
import { ANNOTATION_KINDS, holdsAnnotations, kindOf, kindOfName, PROGRAM_KINDS } from "../pipeline/gather/inputs.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { InputError, stopOnErrors } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import type { Command } from "./command.js";
import { settingsFor } from "./command.js";
import { UsageError } from "./command-line.js";
import type { Flags } from "./flags.js";
import { COMMON_OPTIONS, MAP_OPTIONS, type OptionName, PRINT_MEANINGS } from "./flags.js";

const ANNOTATED = "annotated";
const DEBUG_OPTIONS: readonly OptionName[] = ["debug", "debugScript", "printErrorStack"];

export const EXTRACT_OPTIONS: readonly OptionName[] = [
  "output",
  "format",
  "allMembers",
  "ignoreBridgeMethods",
  "comments",
  "report",
  ...MAP_OPTIONS,
  ...COMMON_OPTIONS,
];

export const extractAnnotations: Command = {
  name: "extract-annotations",
  forms: ["[options] INPUT..."],
  description:
    "Write the annotations of classes or sources as JAIFs, or in another --format. An input is a class name, a class " +
    "file, a source, a folder, or a jar, war, aar or jmod. Without --output, each input gets a file of its own.",
  options: [...EXTRACT_OPTIONS, ...DEBUG_OPTIONS],
  meanings: PRINT_MEANINGS,
  examples: [
    ["--output lib.jaif lib.jar", "All that a jar has, in one file"],
    ["-cp classes shop.Cart", "One class, into shop.Cart.jaif"],
    ["--format astub --output - lib.jar", "The annotated signatures of a jar, in Java syntax"],
  ],
  statuses: { help: 255, usage: 255, error: 1 },
  async run(operands, flags) {
    if (operands.length === 0) throw new UsageError("name a class, a file or a folder to read");
    const stray = operands.find((name) => kindOf({ name }) === undefined);
    if (stray !== undefined) throw new UsageError(`${stray} is not a file, a folder or a class name like shop.Cart`);
    return (await import("../commands/extract.js")).extract(operands, settingsFor(flags));
  },
};

/** Classes, folders or jars, and the annotation files that follow them on a command line. */
interface TargetGroup {
  readonly targets: string[];
  readonly annotationFiles: string[];
}

/** Splits `CLASS JAIF CLASS JAIF` after each run of JAIFs. With the JAIFs in front, they apply to all that follows. */
function groupsOf(operands: readonly string[]): TargetGroup[] {
  const isAnnotationFile = (name: string) => ANNOTATION_KINDS.some((kind) => kind === kindOf({ name }));
  const mayPair = !isAnnotationFile(operands[0] ?? "");
  let group: TargetGroup = { targets: [], annotationFiles: [] };
  const groups = [group];
  for (const name of operands) {
    const list = isAnnotationFile(name) ? "annotationFiles" : "targets";
    if (mayPair && list === "targets" && group.annotationFiles.length > 0) {
      group = { targets: [], annotationFiles: [] };
      groups.push(group);
    }
    group[list].push(name);
  }
  return groups;
}

/** Gives the annotation files that are in a group with a target, however either was spelled. */
function pairingOf(groups: readonly TargetGroup[], inputs: readonly Input[]): (target: Input) => Input[] {
  const inputOf = new Map(inputs.map((input) => [identityOf(input.name), input]));
  const paired = new Map<string, Input[]>();
  for (const { targets, annotationFiles } of groups) {
    const files = annotationFiles.flatMap((file) => inputOf.get(identityOf(file)) ?? []);
    for (const target of targets) obtain(paired, identityOf(target), (): Input[] => []).push(...files);
  }
  const named = new Set([...paired.values()].flat());
  const stray = inputs.find((input) => holdsAnnotations(input) && !named.has(input));
  if (stray) throw new UsageError(`name ${stray.name} itself after the classes that it is for, or use jaif insert`);
  return ({ name }) => [...new Set(paired.get(identityOf(name)))];
}

function classicPathOf(version: Version): string {
  const { kind, original } = version;
  if (kind === "class" && original.content === undefined) return original.name;
  return kind === "class name" ? within(".", `${original.name}.class`) : under(ANNOTATED)(version);
}

export const insertAnnotations: Command = {
  name: "insert-annotations",
  forms: ["[options] CLASS JAIF [CLASS JAIF]...", "[--outdir DIR | --output FILE | --in-place] FOLDER|JAR JAIF..."],
  description:
    "Insert the contents of annotation files into class files. By default a class file is rewritten in place, a " +
    "class name gives ./NAME.class, and a folder or jar goes under annotated/.",
  options: [
    "outdir",
    "output",
    "inPlace",
    "removeSignature",
    "dryRun",
    "check",
    "report",
    ...COMMON_OPTIONS,
    ...DEBUG_OPTIONS,
  ],
  examples: [
    ["classes/shop/Cart.class cart.jaif", "Rewrite one class file"],
    ["--output annotated.jar lib.jar lib.jaif", "Make an annotated copy of a jar"],
  ],
  statuses: { help: 255, usage: 255, error: 1 },
  async run(operands, flags) {
    const groups = groupsOf(operands);
    for (const { targets, annotationFiles } of groups) {
      if (targets.length === 0) throw new UsageError("name a class, a folder or a jar, and a JAIF to insert into it");
      if (annotationFiles.length === 0) throw new UsageError(`no JAIF follows ${targets.join(" ")}`);
    }
    const settings = settingsFor({ ...flags, defaultPath: classicPathOf }, ANNOTATED);
    const kinds = [...PROGRAM_KINDS.filter((kind) => kind !== "source"), ...ANNOTATION_KINDS];
    const args = groups.flatMap(({ targets, annotationFiles }) => [...targets, ...annotationFiles]);
    const inputs = gather(args, kinds, settings.gather);
    stopOnErrors(lackIn(inputs));
    const filesFor = groups.length > 1 ? pairingOf(groups, inputs) : undefined;
    return (await import("../commands/insert.js")).insert(inputs, settings, filesFor);
  },
};

export const SOURCE_INSERTION_OPTIONS: readonly OptionName[] = [
  "outdir",
  "inPlace",
  "backup",
  "abbreviate",
  "comments",
  "omitAnnotation",
  "convertJaifs",
  "dryRun",
  "check",
  "report",
];

/** Inserts into targets of these kinds, or with `--convert-jaifs`, rewrites the JAIFs for them. */
export async function runInsertion(
  operands: readonly string[],
  kinds: readonly InputKind[],
  flags: Flags & SourceStyle,
  whenLacking: Diagnostic["severity"],
): Promise<Result> {
  const settings = settingsFor({ ...flags, backup: flags.backup ?? true }, ANNOTATED);
  const inputs = gather(operands, [...kinds, ...ANNOTATION_KINDS], settings.gather);
  const diagnostics = lackIn(inputs, whenLacking);
  stopOnErrors(diagnostics);
  if (flags.convertJaifs && (flags.dryRun || flags.check || flags.report !== undefined)) {
    throw InputError.at({}, "--convert-jaifs does not go with --dry-run, --check or --report");
  }
  if (flags.convertJaifs && (flags.mapTo || flags.map)) {
    throw InputError.at({}, "--convert-jaifs does not go with --map or --map-to");
  }
  const command = flags.convertJaifs
    ? (await import("../commands/to-ast-paths.js")).toAstPaths
    : (await import("../commands/insert.js")).insert;
  return joinResults({ diagnostics }, await command(inputs, settings));
}

export const insertAnnotationsToSource: Command = {
  name: "insert-annotations-to-source",
  forms: ["[options] JAIF... SOURCE|FOLDER..."],
  description:
    "Insert the contents of annotation files into Java sources. The files may come in any order, and all JAIFs " +
    "apply to all sources. By default the results go under annotated/.",
  options: [...SOURCE_INSERTION_OPTIONS, ...COMMON_OPTIONS, ...DEBUG_OPTIONS],
  examples: [
    ["--in-place lib.jaif src/", "Annotate a source tree, and keep backups"],
    ["--dry-run lib.jaif src/", "Show what would change"],
    ["-cp classes -d out cart.jaif Cart.java", "Place bytecode offsets too, with the help of the class files"],
  ],
  statuses: { help: 0, usage: 255, error: 1 },
  async run(operands, flags) {
    if (operands.length < 2) throw new UsageError("name at least one JAIF, and one source or folder", 1);
    const stray = operands.find((name) => !kindOfName(name) && statOf(name)?.isFile());
    if (stray !== undefined) throw new UsageError(`${stray} is not a source, a JAIF, a stub or a folder`, 1);
    // Scripts for the Annotation File Utilities pass lists of files, and count on success when one is empty.
    return runInsertion(operands, ["source", "folder"], { ...flags, layout: "classic" }, "warning");
  },
};

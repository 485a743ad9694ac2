// The commands that keep the command lines and exit statuses of the Annotation File Utilities. See also anncat.ts.

import { ANNOTATION_KINDS, kindOf, kindOfName } from "../commands/inputs/gather.js";
import type { TargetGroup } from "../commands/insert.js";
import { statOf } from "../files/input.js";
import { type Command, withDefaultClasspath } from "./command.js";
import { UsageError } from "./command-line.js";
import { COMMON_OPTIONS, type OptionName } from "./flags.js";

const DEBUG_OPTIONS: readonly OptionName[] = ["debug", "debugScript", "printErrorStack"];

export const EXTRACT_OPTIONS: readonly OptionName[] = [
  "output",
  "format",
  "allMembers",
  "ignoreBridgeMethods",
  "comments",
  ...COMMON_OPTIONS,
];

export const extractAnnotations: Command = {
  name: "extract-annotations",
  forms: ["[options] INPUT..."],
  description:
    "Write the annotations of classes or sources as JAIFs. An input is a class name, a class file, a source, a " +
    "folder, or a jar, war, aar or jmod. Without --output, each input gets a JAIF of its own.",
  options: [...EXTRACT_OPTIONS, ...DEBUG_OPTIONS],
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
    return (await import("../commands/extract.js")).extractCommand(operands, withDefaultClasspath(flags));
  },
};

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

export const insertAnnotations: Command = {
  name: "insert-annotations",
  forms: ["[options] CLASS JAIF [CLASS JAIF]...", "[--outdir DIR | --output FILE | --in-place] FOLDER|JAR JAIF..."],
  description:
    "Insert the annotations of JAIFs or stubs into class files. By default a class file is rewritten in place, a " +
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
    return (await import("../commands/insert.js")).insertGroupsCommand(groups, withDefaultClasspath(flags));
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

export const insertAnnotationsToSource: Command = {
  name: "insert-annotations-to-source",
  forms: ["[options] JAIF... SOURCE|FOLDER..."],
  description:
    "Insert the annotations of JAIFs or stubs into Java sources. The files may come in any order, and all JAIFs " +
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
    const options = withDefaultClasspath({ ...flags, expectsUtf8: true });
    return (await import("../commands/insert.js")).insertCommand(operands, "sources", options);
  },
};
